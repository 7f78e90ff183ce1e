using CsCheck;
using RatingModels.Studies;
using static RatingModels.Tests.SmallStudy;

namespace RatingModels.Tests;

internal sealed class StudySessionTests : StudyFolder
{
    private StudySession session = null!;

    private SessionState State => session.State;

    [SetUp]
    public void Start() => session = Open(In(Folder));

    [TearDown]
    public void Stop() => session.Dispose();

    [Test]
    public async Task Undo_and_redo_move_the_model_with_the_text()
    {
        await session.Apply("model", AddAge);
        await session.Apply("model", Retitle);
        await session.Apply("model", Retitle);
        Assert.That(State.Changes(), Is.EqualTo(["Added age", "Retitled it"]));

        await session.GoTo(0);
        Assert.That((State.History.Text, State.Fit().Parameters, State.IsUnsaved), Is.EqualTo((Text, 2, false)));
        await session.Redo();
        Assert.That((State.Current.Study.Study.Title, State.Fit().Parameters, State.IsUnsaved), Is.EqualTo(("Small", 3, true)));
        await session.Undo();
        await session.Apply("model", Retitle);
        Assert.That(State.Changes(), Is.EqualTo(["Retitled it"]));
    }

    [Test]
    public async Task A_change_that_is_refused_or_does_not_converge_leaves_the_last_good_model()
    {
        await session.Apply("model", AddAge);
        var good = State;
        foreach (var (edit, reason) in new[] { (Misspell, "'aera'"), (Hurry, "did not converge") })
        {
            await session.Apply("here", edit);
            Assert.That((State.Current, State.History, State.Pending), Is.EqualTo((good.Current, good.History, (string?)null)));
            Assert.That(State.Problems.Select(problem => (problem.Origin, problem.Description)), Is.EqualTo([("here", edit.Description)]));
            Assert.That(State.Problems[0].Reason, Does.Contain(reason));
        }

        await session.Undo();
        Assert.That(State.Problems, Is.Empty);
    }

    [Test]
    public async Task There_is_a_way_back_to_a_file_that_does_not_converge()
    {
        session.Dispose();
        session = Open(Write("study.yaml", Text.Replace("poisson", "poisson\n  max_iterations: 1", StringComparison.Ordinal)));
        await session.Apply("model", Replace("iterations: 1", "iterations: 50", "Waited"));
        Assert.That(State.Fit().Converged);
        await session.Undo();
        Assert.That((State.History.Position, State.Fit().Converged), Is.EqualTo((0, false)));
    }

    [Test]
    public async Task A_newer_change_is_made_on_top_of_an_older_one_and_does_not_wait_for_its_fit()
    {
        var (older, release) = await Held(AddAge);
        Assert.That((State.Pending, State.History.Position), Is.EqualTo(("Added age", 0)));
        await session.Apply("model", Retitle);
        var newer = State;
        release();
        await older;
        Assert.That(State, Is.SameAs(newer));
        Assert.That((State.Current.Study.Study.Title, State.Fit().Parameters, State.Pending), Is.EqualTo(("Little", 3, (string?)null)));
    }

    [TestCase(true)]
    [TestCase(false)]
    public async Task Of_two_changes_in_hand_only_the_one_at_fault_is_refused(bool isFirstAtFault)
    {
        var (older, release) = await Held(isFirstAtFault ? Misspell : Retitle);
        var newer = session.Apply("model", isFirstAtFault ? Retitle : Misspell);
        release();
        await Task.WhenAll(older, newer);
        Assert.That(State.Changes(), Is.EqualTo(["Retitled it"]));
        Assert.That(State.Problems.Select(problem => problem.Description), Is.EqualTo(["Misspelt area"]));
    }

    [TestCase(true)]
    [TestCase(false)]
    public async Task A_save_waits_for_the_fit_and_is_cancelled_with_it(bool cancels)
    {
        var (fit, release) = await Held(AddAge);
        session.Save();
        if (cancels)
            session.Cancel();
        release();
        await fit;
        Assert.That((State.Fit().Parameters, State.Pending, State.IsUnsaved), Is.EqualTo((cancels ? 2 : 3, (string?)null, false)));
        Assert.That(File.ReadAllText(session.Path), Is.EqualTo(State.History.Text));
    }

    [Test]
    public async Task A_change_stops_the_figures_of_the_model_before_it()
    {
        TaskCompletionSource started = new(TaskCreationOptions.RunContinuationsAsynchronously);
        TaskCompletionSource<bool> stopped = new();
        State.Current.Figure("slow", workers =>
        {
            started.SetResult();
            stopped.SetResult(workers.Cancellation.WaitHandle.WaitOne(TimeSpan.FromMinutes(1)));
            return "stale";
        });
        await started.Task;
        await session.Apply("model", AddAge);
        Assert.That(await stopped.Task);
        Assert.That(State.Current.Figure("slow", _ => "fresh").Value, Is.Null.Or.EqualTo("fresh"));
    }

    [Test]
    public async Task Data_that_has_changed_marks_the_figures_until_it_is_read_again()
    {
        Write("cells.csv", Rows);
        session.CheckDisk();
        Assert.That(State.ChangedData, Is.Empty);

        // Now area alone fits exactly.
        Write("cells.csv", Rows.Replace(",20\n", ",10\n", StringComparison.Ordinal).Replace(",40\n", ",30\n", StringComparison.Ordinal));
        session.CheckDisk();
        Assert.That(State.ChangedData, Is.EqualTo(["cells.csv"]));
        await session.Refit();
        session.CheckDisk();
        Assert.That(State.ChangedData, Is.Empty);
        Assert.That(State.Fit().Deviance, Is.Zero.Within(1e-9));
        Assert.That(State.Reference, Is.SameAs(State.Current));

        File.Delete(PathOf("cells.csv"));
        session.CheckDisk();
        await session.Refit();
        Assert.That(State.ChangedData, Is.EqualTo(["cells.csv"]));
        Assert.That(State.Problems.Single().Reason, Does.Contain("there is no file"));
    }

    [Test]
    public async Task Data_that_only_the_review_reads_is_watched_too()
    {
        Write("business.csv", Rows);
        var edit = Replace("points:", "standing_business: {file: business.csv, weight: exposure}\npoints:", "Weighed it");
        await session.Apply("tariff", edit with { NeedsReview = true });
        session.Save();
        Write("business.csv", Rows + "south,old,5,0\n");
        session.CheckDisk();
        Assert.That(State.ChangedData, Is.EqualTo(["business.csv"]));
    }

    // The oracle makes the changes one at a time, in a list.
    [Test]
    public void Changes_that_overtake_each_other_end_as_they_would_have_in_turn() =>
        Gen.Select(Gen.Int[0, 8], Gen.Int[0, 2]).Array[4, 14].ForAll(25, actions =>
        {
            session.Dispose();
            File.Delete(PathOf(".study.yaml.unsaved"));
            session = Open(In(Folder));
            var isTorn = false;
            session.Changed += () => isTorn |= session.State is var seen && seen.Current.Study.Document.Text != seen.History.Text;
            List<string> texts = [Text];
            var (position, saved) = (0, Text);
            List<Task> asked = [];
            foreach (var (action, pause) in actions)
            {
                var edit = action switch
                {
                    0 => AddAge,
                    1 => Replace(" + age", "", "Dropped age"),
                    2 => Replace("# A", "# A 🚗", "Commented"),
                    _ => null,
                };
                if (edit?.Apply(new("", texts[position])).Text is { } text && text != texts[position])
                    texts = [.. texts.Take(++position), text];
                position = Math.Clamp(position + (action == 3 ? -1 : action == 4 ? 1 : 0), 0, texts.Count - 1);
                asked.Add(action switch
                {
                    3 => session.Undo(),
                    4 => session.Redo(),
                    5 => session.Apply("model", StudyEdit.Refused("Refused", "No.")),
                    6 => session.Apply("model", Misspell),
                    7 => session.Refit(),
                    8 => Task.CompletedTask,
                    _ => session.Apply("model", edit!),
                });
                if (action == 8)
                {
                    session.Save();
                    saved = texts[position];
                }

                // What follows a misspelling might undo it, and a save takes whatever is in hand.
                if (action is 6 or 8 || pause == 0)
                    Task.WaitAll(asked);
                else if (pause == 1)
                    Thread.Yield();
            }

            Task.WaitAll(asked);
            Assert.That(State.History.Steps.Select(step => step.Text), Is.EqualTo(texts));
            Assert.That((State.History.Position, State.Pending, isTorn), Is.EqualTo((position, (string?)null, false)));
            Assert.That(State.Fit().Parameters, Is.EqualTo(texts[position].Contains("+ age", StringComparison.Ordinal) ? 3 : 2));
            Assert.That(File.ReadAllText(session.Path), Is.EqualTo(saved));
            session.Dispose();
            session = Open(session.Path);
            Assert.That((State.History.Text, State.IsRecovered), Is.EqualTo((texts[position], texts[position] != saved)));
        });

    // Starts a change whose first attempt stands still until it is released.
    private async Task<(Task Fit, Action Release)> Held(StudyEdit edit)
    {
        TaskCompletionSource started = new(TaskCreationOptions.RunContinuationsAsynchronously), released = new();
        var fit = session.Apply("model", new(edit.Description, (document, policies) =>
        {
            if (started.TrySetResult())
                released.Task.Wait();
            return edit.Make(document, policies);
        }));
        await started.Task;
        return (fit, released.SetResult);
    }
}

using RatingModels.Reports;
using RatingModels.Studies;

namespace RatingModels.Tests;

internal sealed class ResultsWriterTests : StudyFolder
{
    private static readonly StudyEdit Retitle = SmallStudy.Replace("A small", "One small", "Retitle");

    private StudySession session = null!;
    private ResultsWriter writer = null!;

    [SetUp]
    public void Open()
    {
        session = new(SmallBook.Write(Folder), null, Workers.Default);
        writer = new(session);
    }

    [TearDown]
    public void Close() => session.Dispose();

    [Test]
    public async Task Figures_that_are_no_longer_the_study_are_not_written()
    {
        var old = session.State.Current;
        await session.Apply("", Retitle);
        await AssertRefused("out", old, "still being worked out");
    }

    [Test]
    public async Task A_study_that_changed_on_disk_is_neither_overwritten_nor_written_up([Values] bool isEdited)
    {
        if (isEdited)
            await session.Apply("", Retitle);
        await File.AppendAllTextAsync(session.Path, "# Another hand\n");
        await AssertRefused("out", session.State.Current, "changed on disk");
        Assert.That(await File.ReadAllTextAsync(session.Path), Does.EndWith("# Another hand\n"));
    }

    [Test]
    public async Task Data_that_changed_since_the_figures_is_not_written_up()
    {
        await session.Apply("", Retitle with { NeedsReview = true });
        await File.AppendAllTextAsync(PathOf("policies.csv"), "town,33,100,10,9000,7000,250\n");
        await AssertRefused("out", session.State.Current, "policies.csv has changed");
    }

    [Test]
    public async Task A_change_during_the_writing_stops_it()
    {
        writer.Changed += () =>
        {
            if (writer.Last?.Stage == "Writing the tables")
                session.Apply("", Retitle).Wait();
        };
        await AssertRefused("out", session.State.Current, "changed meanwhile");
    }

    [TestCase(" ", "Name a folder")]
    [TestCase("policies.csv", "policies.csv")]
    public async Task A_place_that_is_no_folder_is_refused_before_anything_is_saved(string folder, string reason)
    {
        await session.Apply("", Retitle);
        await AssertRefused(folder, session.State.Current, reason);
        Assert.That(session.State.IsUnsaved);
    }

    private async Task AssertRefused(string folder, Snapshot shown, string reason)
    {
        await writer.Write(folder, shown);
        Assert.That(writer.Last!.Problem, Does.Contain(reason).And.Not.Contain("fault"));
        Assert.That(Directory.GetFiles(Folder, "*.json", SearchOption.AllDirectories), Is.Empty);
    }
}

using System.Runtime.CompilerServices;
using System.Text;
using RatingModels.IO;
using RatingModels.Reports;
using RatingModels.Studies;

namespace RatingModels.Tests;

/// <summary>Counts the files opened and the models fitted, and holds each result to that of a fresh run of the saved text.</summary>
internal sealed class LiveStudyTests : StudyFolder
{
    private const string Policies = "id,area,years,claimed\n1,A,10,Yes\n2,A,20,No\n3,B,10,Yes\n4,B,15,Yes\n5,B,5,No\n";
    private const string Claims = "id,amount\n1,100\n1,300\n3,500\n4,250\n4,900\n";
    private const string Review = """
        version: 1
        policies: {file: policies.csv, exposure: years}
        claims: {file: claims.csv, key: id, amount: amount}
        frequency: {formula: claim_count ~ area, family: poisson}
        claim_types:
          damage:
            cost: {formula: claim_cost ~ 1, family: gamma, exposure: claim_count}
        points: {factors: [area]}

        """;

    private static readonly string ByArea = Changed("claim_cost ~ 1", "claim_cost ~ area");
    private LiveStudy live = new();

    [SetUp]
    public void Start()
    {
        live = new();
        WriteOld("policies.csv", Policies);
        WriteOld("claims.csv", Claims);
    }

    [Test]
    public void Only_the_models_whose_inputs_changed_are_fitted_again()
    {
        Expect(Review, reads: 2, fits: 2);
        Expect(Review + "# A note\ntitle: Another\nexpenses: {per_claim: 10}", reads: 0, fits: 0);
        Expect(ByArea, reads: 0, fits: 1);
        Expect(ByArea.Replace("    cost:", "    cap: 400\n    cost:", StringComparison.Ordinal), reads: 0, fits: 1);
        Expect(Changed("exposure: years", "exposure: years, keep: [id < 5]"), reads: 0, fits: 2);
    }

    [Test]
    public void Models_are_named_and_ordered_by_the_run_that_uses_them()
    {
        const string Plain = "  plain: {}\n", Flat = "  flat: {frequency: {formula: claim_count ~ 1}}\n";
        var first = Expect($"{Review}scenarios:\n{Plain}{Flat}", reads: 2, fits: 3);
        var second = Expect($"{Review}scenarios:\n{Flat}{Plain}", reads: 0, fits: 0);
        Assert.That(first.Models.Select(model => model.Name), Is.EqualTo(["frequency", "damage cost", "frequency (flat)"]));
        Assert.That(second.Models.Select(model => model.Name), Is.EqualTo(["frequency", "damage cost", "frequency (plain)"]));
        Assert.That(second.Models[0].Fit, Is.SameAs(first.Models[2].Fit));
    }

    [Test]
    public void A_file_is_read_again_only_if_its_content_changed()
    {
        Expect(Review, reads: 2, fits: 2);
        Write("claims.csv", Claims);
        Expect(Review, reads: 0, fits: 0);
        Write("claims.csv", Claims.Replace("900", "800", StringComparison.Ordinal));
        Expect(Review, reads: 1, fits: 2);
    }

    [Test]
    public void A_change_within_one_tick_of_the_file_system_is_seen()
    {
        var tick = DateTime.UtcNow.AddHours(1);
        File.SetLastWriteTimeUtc(PathOf("claims.csv"), tick);
        Expect(Review, reads: 2, fits: 2);
        File.SetLastWriteTimeUtc(Write("claims.csv", Claims.Replace("900", "800", StringComparison.Ordinal)), tick);
        Expect(Review, reads: 1, fits: 2);
    }

    [Test]
    public void A_file_that_changes_while_it_is_read_is_not_trusted()
    {
        var path = PathOf("claims.csv");
        Assert.That(new FileReading<string>(path, () => Write("claims.csv", Claims + "5,1\n")).IsCurrent(), Is.False);
    }

    [Test]
    public void A_new_part_is_seen_in_a_folder_and_beside_a_lone_part()
    {
        WriteOld("parts/part-00000.csv", Claims);
        var lone = Changed("claims.csv", "parts/part-00000.csv");
        Expect(lone, reads: 2, fits: 2);
        WriteOld("parts/part-00001.csv", "id,amount\n2,700\n");
        Expect(lone, reads: 1, fits: 2);
        var whole = Changed("claims.csv", "parts");
        Expect(whole, reads: 1, fits: 2);
        Expect(whole, reads: 0, fits: 0);
        WriteOld("parts/part-00002.csv", "id,amount\n5,50\n");
        Expect(whole, reads: 1, fits: 2);
    }

    [Test]
    public void Look_ups_own_tables_business_and_tariffs_are_followed_too()
    {
        WriteOld("zones.csv", "area,zone\nA,north\nB,south\n");
        WriteOld("costs.csv", "paid\n100\n300\n");
        WriteOld("business.csv", "area\nA\nB\nB\n");
        TariffFile.Save(Expect(Review, reads: 2, fits: 2).Proposed.Points.Tariff, PathOf("tariff.json"));
        var text = Changed("claim_cost ~ 1, family: gamma, exposure: claim_count", "paid ~ 1, family: gamma, file: costs.csv")
            + "standing_business: {file: business.csv, look_up: [{file: zones.csv, key: area}]}\nexisting: {tariff: tariff.json}";
        var result = Expect(text, reads: 3, fits: 1);
        Expect(text, reads: 0, fits: 0);
        Write("zones.csv", "area,zone\nA,east\nB,west\n");
        Assert.That(Expect(text, reads: 1, fits: 0).Proposed.Business["zone"].Text(0), Is.EqualTo("east"));
        Write("costs.csv", "paid\n100\n500\n");
        TariffFile.Save(result.Proposed.Points.Tariff, PathOf("tariff.json"));
        Expect(text, reads: 1, fits: 1);
    }

    [Test]
    public void A_model_is_not_kept_when_the_frequency_no_longer_reads_its_yes_and_no()
    {
        WriteOld("own.csv", "area,years,claimed,paid\nA,1,Yes,100\nA,1,No,0\nB,1,Yes,300\nB,1,No,0\n");
        static string With(string frequency) => "version: 1\npolicies: {file: own.csv, exposure: years}\npoints: {factors: [area]}\n"
            + $"claim_types: {{damage: {{cost: {{formula: paid ~ 1, family: gamma, exposure: claimed}}}}}}\nfrequency: {frequency}";
        Expect(With("{formula: claimed ~ 1, family: binomial}"), reads: 1, fits: 2);
        ExpectRefusal(With("{value: 0.5}"));
    }

    [Test]
    public void What_the_last_run_did_not_use_is_let_go()
    {
        var fits = WeakFits(Review);
        Expect(ByArea, reads: 0, fits: 1);
        GC.Collect();
        Assert.That(fits.Select(fit => fit.IsAlive), Is.EqualTo([true, false]));
        Expect(Review, reads: 0, fits: 1);
    }

    [Test]
    public void A_refusal_loses_nothing()
    {
        Expect(Review, reads: 2, fits: 2);
        ExpectRefusal(Changed("claim_count ~ area", "claim_count ~ aria"));
        ExpectRefusal(Review + "nonsense: [");
        File.Move(PathOf("claims.csv"), PathOf("away.csv"));
        ExpectRefusal(Review);
        File.Move(PathOf("away.csv"), PathOf("claims.csv"));
        Expect(Review, reads: 0, fits: 0);
    }

    [Test]
    public void A_run_that_is_cancelled_leaves_what_it_finished([Range(1, 4)] int stage)
    {
        using var stop = new CancellationTokenSource();
        var counter = new Counter { StopAt = stage, Stop = stop };
        var workers = new Workers { Progress = counter, Cancellation = stop.Token };
        Assert.That(() => live.Run(Document(Review), workers), Throws.InstanceOf<OperationCanceledException>());

        // The stages are the two files and the two models, and the one that was stopped is done again.
        Expect(Review, reads: Math.Max(3 - stage, 0), fits: Math.Min(5 - stage, 2));
    }

    [Test]
    public void A_fit_that_is_kept_answers_to_the_latest_run()
    {
        using CancellationTokenSource older = new(), newer = new();
        live.Run(Document(Review), new() { Cancellation = older.Token });
        older.Cancel();
        var fit = live.Run(Document(ByArea), new() { Cancellation = newer.Token }).Models[0].Fit;
        Assert.That(() => fit.AnalysisOfDeviance(), Throws.Nothing);
        newer.Cancel();
        Assert.That(() => fit.AnalysisOfDeviance(), Throws.InstanceOf<OperationCanceledException>());
    }

    [Test]
    public void A_figure_that_was_cancelled_can_be_asked_for_after_the_next_run()
    {
        using var stop = new CancellationTokenSource();
        var fit = live.Run(Document(Review), new() { Cancellation = stop.Token }).Models[0].Fit;
        stop.Cancel();
        Assert.That(() => fit.NullDeviance, Throws.InstanceOf<OperationCanceledException>());
        Expect(Review, reads: 0, fits: 0);
    }

    [Test]
    public void The_folder_of_results_is_that_of_a_fresh_run()
    {
        Expect(Review, reads: 2, fits: 2);
        Expect(ByArea, reads: 0, fits: 1).Save(PathOf("live"));
        StudyFile.Run(PathOf("study.yaml")).Save(PathOf("fresh"));
        Assert.That(File.ReadAllText(PathOf("live/manifest.json")), Is.EqualTo(File.ReadAllText(PathOf("fresh/manifest.json"))));
    }

    [Test]
    public void A_document_is_recorded_as_the_file_that_would_hold_it([Values("utf-8", "utf-16")] string name)
    {
        var path = PathOf("marked.yaml");
        File.WriteAllText(path, Review, Encoding.GetEncoding(name));
        var changed = StudyDocument.Open(path).WithText(ByArea + "# é");
        File.WriteAllText(path, changed.Text, Encoding.GetEncoding(name));
        Assert.That(changed.Saved, Is.EqualTo(InputFile.Of(path)));
        Assert.That(StudyDocument.Open(Write("plain.yaml", Review)).Saved, Is.EqualTo(InputFile.Of(PathOf("plain.yaml"))));
        Assert.That(((MapNode)changed.Root)["frequency"]!.Place.Line, Is.EqualTo(4));
    }

    private static string Changed(string from, string to) => Review.Replace(from, to, StringComparison.Ordinal);

    private static string[] Shown(StudyResult result) =>
    [
        result.ToString(),
        .. result.Warnings.Select(warning => warning.ToString()),
        .. result.Models.Select(model => model.ToString()),
        .. result.Scenarios.Select(scenario => $"{scenario}{string.Join(',', scenario.Models.Select(model => model.Name))}"),
    ];

    private void WriteOld(string name, string text) => File.SetLastWriteTimeUtc(Write(name, text), DateTime.UtcNow.AddHours(-1));

    private StudyDocument Document(string text) => new(PathOf("study.yaml"), text);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private WeakReference[] WeakFits(string text) => [.. live.Run(Document(text)).Models.Select(model => new WeakReference(model.Fit))];

    private StudyResult Expect(string text, int reads, int fits)
    {
        var counter = new Counter();
        var result = live.Run(Document(text), new() { Progress = counter });
        Assert.That((counter.Reads, counter.Fits), Is.EqualTo((reads, fits)), "files read and models fitted");
        var fresh = StudyFile.Run(Write("study.yaml", text));
        Assert.That(Shown(result), Is.EqualTo(Shown(fresh)));
        Assert.That(result.Files, Is.EqualTo(fresh.Files));
        Assert.That(result.Proposed.Premiums.Values, Is.EqualTo(fresh.Proposed.Premiums.Values));
        return result;
    }

    private void ExpectRefusal(string text)
    {
        var fresh = Assert.Throws<RefusalException>(() => StudyFile.Run(Write("study.yaml", text)))!;
        Assert.That(() => live.Run(Document(text)), Throws.TypeOf<RefusalException>().With.Message.EqualTo(fresh.Message));
    }

    private sealed class Counter : IProgress<WorkProgress>
    {
        public int Reads { get; private set; }

        public int Fits { get; private set; }

        public int StopAt { get; init; }

        public CancellationTokenSource? Stop { get; init; }

        public void Report(WorkProgress value)
        {
            Reads += value.Stage.StartsWith("Opening ", StringComparison.Ordinal) ? 1 : 0;
            Fits += value.Stage.EndsWith(": Fitting", StringComparison.Ordinal) ? 1 : 0;
            if (Reads + Fits == StopAt)
                Stop?.Cancel();
        }
    }
}

namespace RatingModels.Benchmarks;

/// <summary>Runs each side in turn, on the same cores, and checks that they find the same fit.</summary>
internal sealed class Comparison(Lazy<Workload> french, Lazy<Workload> wide, Lazy<string> rating, Lazy<string> empty)
{
    private const string Python = "/usr/bin/python3";

    private static readonly string[] CouttsFit =
    [
        "fit", Repository.File("data/coutts-1984/frequency.csv"), "--family", "binomial", "--exposure", "exposure",
        "--formula", "claims ~ cover + car_age + vehicle_group + policyholder_age",
    ];

    private readonly Dictionary<string, Run> warmFits = [];
    private bool passed = true;
    private Run? r;

    /// <summary>Whether all deviances agreed and the yardstick was met. A missed target is shown, and is no failure.</summary>
    public bool Measure(string[] rows, double scale, string chart)
    {
        void When(string row, Action measure) => (rows.Contains(row) ? measure : null)?.Invoke();
        Run R() => r ??= Run.Of(["Rscript", Script("glm.R"), french.Value.File, rows.Contains("drop") ? "drop" : "fit"]);

        var reviews = new Reviews(rating, scale);
        Table.Head();
        When("coutts", Coutts);
        When("wide", () => Fits(wide.Value, (Warm: 20, Fresh: 15, Whole: 8, Megabytes: 500)));
        When("french", () => Fits(french.Value, (Warm: 15, Fresh: 5, Whole: 25, Megabytes: 200), R));
        When("review-coutts", () => reviews.Coutts(R()));
        When("review-french", () => reviews.French(french.Value.File, R()));
        When("review-cells", reviews.Cells);
        When("review-scenarios", reviews.Scenarios);
        When("review-large", () => reviews.Large(millions: 10));
        When("review-tenfold", () => reviews.Large(millions: 100));
        When("drop", () => DropOne(french.Value, R()));
        When("smooth", () => Smooth(french.Value));
        When("build", () => Build(french.Value));
        When("workbench", () => WorkbenchLoop.Measure(rating.Value, french.Value.File));
        When("start", () => WorkbenchStart.Measure(rating.Value, CouttsFit));
        When("vectors", () => Array.ForEach([french.Value, wide.Value], Vectors));
        When("scaling", () => Growth.Measure(scale, chart));
        When("bandwidth", () => Bandwidth.Measure(wide.Value));
        Console.WriteLine();
        When("yardstick", () => passed &= Yardstick.Run());
        return passed;
    }

    private static string Script(string name) => Repository.File($"benchmarks/peers/{name}");

    private static Run Warm(Workload workload, string? switchOff = null) =>
        Run.Of(["dotnet", typeof(Comparison).Assembly.Location, "warm", workload.Name, workload.File], switchOff);

    private Run WarmFit(Workload workload) =>
        warmFits.TryGetValue(workload.Name, out var run) ? run : warmFits[workload.Name] = Warm(workload);

    private Run Agreed(string what, Workload workload, Run run)
    {
        passed &= Timing.Agree($"{what} on {workload.Name}", WarmFit(workload).Deviance, run.Deviance);
        return run;
    }

    private void Fits(Workload workload, (int Warm, int Fresh, int Whole, int Megabytes) target, Func<Run>? byR = null)
    {
        Run Peer(string name) => Agreed(name, workload, Run.Of([Python, Script("fit.py"), name, workload.Name, workload.File]));

        var (name, warm, scikit) = ($"`{workload.Name}`", WarmFit(workload).Fit, Peer("scikit-learn"));
        Table.Speed($"{name}, warm fit", warm, "scikit-learn", scikit.Fit, target.Warm);
        if (Run.Succeeds(Python, "-c", "import glum"))
            Table.Speed($"{name}, warm fit", warm, "glum", Peer("glum").Fit);
        var fresh = Agreed("rating fit", workload, Run.Median(3, [rating.Value, "fit", .. workload.Arguments]));
        Table.Speed($"{name}, fit in a fresh process", fresh.Fit, "scikit-learn", scikit.Fit, target.Fresh);
        var (peer, whole) = byR is null ? ("pandas and scikit-learn", scikit) : ("R", Agreed("R", workload, byR()));
        Table.Speed($"{name}, whole command", fresh.Elapsed, peer, whole.Whole, target.Whole);
        Table.Memory($"{name}, peak memory", fresh, peer, whole, target.Megabytes);
    }

    private void DropOne(Workload workload, Run byR)
    {
        var fit = workload.Spec.Fit(workload.Data);
        var (ours, theirs) = (fit.AnalysisOfDeviance(AnovaType.Drop).Rows, byR.Json["dropped"]!.AsArray());
        foreach (var (index, row) in ours.Index())
            passed &= Timing.Agree($"R without {row.Term}", fit.Deviance!.Value + row.Change, (double)theirs[index]!);
        var seconds = Timing.Best(() => fit.AnalysisOfDeviance(AnovaType.Drop));
        Table.Speed("`french`, drop-one table", seconds, "R's `drop1`", byR.Seconds("further"), 100);
        var command = Run.Median(3, [rating.Value, "anova", .. workload.Arguments, "--type", "drop"]);
        Table.Speed("`french`, drop-one table, whole command", command.Elapsed, "R", byR.Elapsed);
    }

    // The two models differ, so ours is asked to fit at least as closely rather than to agree.
    private void Smooth(Workload workload)
    {
        var smooth = workload with
        {
            Formula = "ClaimNb ~ smooth(DrivAge) + smooth(VehAge) + smooth(BonusMalus) + smooth(Density) + VehBrand + VehGas + Region"
                + " + factor(VehPower)",
        };
        var ours = Run.Median(3, [rating.Value, "fit", .. smooth.Arguments]);
        var theirs = Run.Of(["Rscript", Script("bam.R"), workload.File]);
        Table.Speed("`french` with four smooth terms, fit in a fresh process", ours.Fit, "mgcv's `bam`", theirs.Fit, 8);
        Table.NoHigher("`french` with four smooth terms, deviance", ours.Deviance, "mgcv's `bam`", theirs.Deviance);
    }

    private void Build(Workload workload)
    {
        var learning = PeersCommand.Artifact("learning.csv");
        Run.Of([Python, Script("learning.py"), workload.File, learning]);
        var ours = Run.Median(3,
            [rating.Value, "build", learning, "--response", "ClaimNb", "--exposure", "Exposure", "--family", "poisson", "--json"]);
        var theirs = Run.Of([Python, Script("boost.py"), learning]);
        Table.Speed("`french`, whole `rating build`", ours.Elapsed, "tuned XGBoost", theirs.Fit, 20);
        Table.Memory("`french`, peak memory of `rating build`", ours, "tuned XGBoost", theirs, 500);
    }

    private void Coutts()
    {
        var ours = Run.Median(7, [rating.Value, .. CouttsFit]).Elapsed;
        var idle = Run.Median(7, [empty.Value]).Elapsed;
        Table.Row("Coutts's 120 cells, whole command", ours, "an empty .NET program", idle, Invariant($"+{ours - idle:F2} s"), "+0.25 s",
            ours - idle <= 0.25);
    }

    private void Vectors(Workload workload)
    {
        foreach (var (mode, name, bits) in new[] { ("AVX-512", "DOTNET_EnableAVX512", 256), ("vectors", "DOTNET_EnableHWIntrinsic", 0) })
        {
            var run = Agreed($"A fit without {mode}", workload, Warm(workload, name));
            if ((int)run.Json["bits"]! > bits)
                throw new InvalidOperationException($"{name}=0 did not switch off {mode}.");
            Table.Speed($"`{workload.Name}`, warm fit without {mode}", run.Fit, "ours with all instructions", WarmFit(workload).Fit);
        }
    }
}

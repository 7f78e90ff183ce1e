namespace RatingModels.Benchmarks;

/// <summary>The Markdown table of results. Each row is printed as soon as it is measured.</summary>
internal static class Table
{
    public static void Head() => Console.WriteLine("| Work | Ours | Beside | Theirs | Ratio | Target | |\n|---|--:|---|--:|--:|---|---|");

    public static void Row(string work, double ours, string other, double theirs, string ratio, string target = "", bool? met = null) =>
        Console.WriteLine($"| {work} | {Time(ours)} | {other} | {Time(theirs)} | {ratio} | {target} | {Verdict(met)} |");

    public static void Speed(string work, double ours, string peer, double theirs, double? target = null) => Row(
        work, ours, peer, theirs, Invariant($"{theirs / ours:F1} ×"), target is null ? "" : Invariant($"{target} ×"),
        target is null ? null : theirs / ours >= target);

    public static void Memory(string work, Run ours, string peer, Run theirs, int most) => Console.WriteLine(
        Invariant($"| {work} | {ours.Megabytes:F0} MB | {peer} | {theirs.Megabytes:0 MB} | {theirs.Megabytes / ours.Megabytes:0.0 ×} | ")
        + Invariant($"{most} MB | {Verdict(ours.Megabytes <= most)} |"));

    public static void Footprint(string work, Run ours, int most) => Console.WriteLine(
        Invariant($"| {work} | {ours.Megabytes:F0} MB, {Time(ours.Elapsed)} | | | {ours.Megabytes / most:F2} × the target | ")
        + Invariant($"{most} MB | {Verdict(ours.Megabytes <= most)} |"));

    public static void MemoryGrowth(string work, double later, string other, double earlier, double? most = null) => Console.WriteLine(
        Invariant($"| {work} | {later:F0} MB | {other} | {earlier:F0} MB | {later / earlier:F2} × | ")
        + (most is null ? " | |" : Invariant($"at most {most} × | {Verdict(later <= most * earlier)} |")));

    public static void NoHigher(string work, double ours, string peer, double theirs) =>
        Console.WriteLine(Invariant($"| {work} | {ours:N1} | {peer} | {theirs:N1} | | no higher | {Verdict(ours <= theirs)} |"));

    private static string Time(double seconds) =>
        seconds < 1 ? Invariant($"{1000 * seconds:F1} ms") : Invariant($"{seconds:F2} s");

    private static string Verdict(bool? met) => met switch { true => "met", false => "**missed**", null => "" };
}

namespace RatingModels.Workbench;

/// <summary>One of the figures by which a change is judged, and the words for a fall or a rise in it.</summary>
internal sealed record Measure(string Name, string Fall, string Rise)
{
    public const string Better = "better", Worse = "worse";

    public static Measure Parameters { get; } = new("Parameters", "fewer", "more")
    {
        FormatOf = figure => CellFormat.Fixed(double.IsInteger(figure.Value ?? 0) && double.IsInteger(figure.Reference ?? 0) ? 0 : 1),
    };

    public static Measure Deviance { get; } = new("Deviance", Better, Worse);

    public static Measure Aic { get; } = new("AIC", Better, Worse);

    public static Measure HeldOutDeviance { get; } = new("Held-out deviance", Better, Worse);

    public static Measure Gini { get; } = new("Held-out Gini", Worse, Better) { FormatOf = _ => CellFormat.Fixed(4) };

    private Func<Compared, CellFormat> FormatOf { get; init; } = figure => Math.Abs(figure.Value ?? 0) switch
    {
        >= 1e7 => CellFormat.Count,
        >= 100 => CellFormat.Fixed(1),
        >= 0.1 => CellFormat.Fixed(3),
        _ => CellFormat.Fixed(6),
    };

    public string Value(Compared figure) => figure.Value is { } value ? FormatOf(figure).Show(value) : "none";

    /// <summary>The word for the difference; null if there is none, or it is too small to be shown.</summary>
    public string? Verdict(Compared figure) => figure.Difference is { } difference && Size(figure) != FormatOf(figure).Show(0)
        ? difference < 0 ? Fall : Rise
        : null;

    public string Difference(Compared figure) => figure.Value is null ? ""
        : figure.Difference is null ? "not compared"
        : Verdict(figure) is { } verdict ? $"{Sign(figure)}{Size(figure)} {verdict}"
        : "same";

    // "Fewer" and "more" give the direction themselves; "better" and "worse" do not.
    private string Sign(Compared figure) => Fall is not (Better or Worse) ? "" : figure.Difference < 0 ? "−" : "+";

    private string Size(Compared figure) => FormatOf(figure).Show(Math.Abs(figure.Difference ?? 0));
}

namespace RatingModels.Reports;

/// <summary>What changed between two folders of results: their inputs, settings, totals and proposed tariffs.</summary>
public sealed class ReviewChanges : Result
{
    private ReviewChanges(SavedReview old, SavedReview now, Dataset? risks, string? weight, params Warning[] further)
    {
        Inputs = Differences(old.Inputs, now.Inputs);
        Settings = Array.FindAll(Differences(old.Settings, now.Settings), FlatSettings.IsChange);
        Totals = [.. now.Totals.Keys.Union(old.Totals.Keys).Select(name => new FigureChange(name, Total(old, name), Total(now, name)))];
        Tariff = TariffChanges.Between(old.Tariff, now.Tariff, risks, weight);
        Warnings = [.. old.Warnings.Union(now.Warnings), .. Tariff.Warnings, .. further];
    }

    /// <summary>The files that were read by one run only, or whose content differs, each by its size and the start of its hash.</summary>
    internal IReadOnlyList<TextChange> Inputs { get; }

    /// <summary>The settings that differ, the product's version among them.</summary>
    internal IReadOnlyList<TextChange> Settings { get; }

    /// <summary>The totals of the data, the build-up and the income of each proposed scenario, changed or not.</summary>
    internal IReadOnlyList<FigureChange> Totals { get; }

    /// <summary>What changed in the proposed tariff. That is a folder's rate manual if it has one, and otherwise its points.</summary>
    public TariffChanges Tariff { get; }

    /// <summary>Whether anything differs.</summary>
    public bool HasChanges => Inputs.Count + Settings.Count > 0 || Tariff.HasChanges || Totals.Any(total => total.Kind != ChangeKind.Same);

    /// <summary>Compares two folders that <see cref="ReviewFolder.Save"/> wrote.</summary>
    /// <param name="oldFolder">The earlier results.</param>
    /// <param name="newFolder">The later.</param>
    /// <param name="risks">Risks to price by both tariffs, if any.</param>
    /// <param name="weight">Their column of standing business; without it each row counts once.</param>
    /// <exception cref="RefusalException">A folder holds no results, or a tariff cannot price a risk.</exception>
    public static ReviewChanges Between(string oldFolder, string newFolder, Dataset? risks = null, string? weight = null) =>
        Between(new SavedReview(oldFolder), new SavedReview(newFolder), risks, weight);

    /// <summary>
    /// Compares a study's result with a folder of earlier ones, as if it were saved too. The risks are its standing business;
    /// if the earlier tariff cannot price that, a warning says so and only the relativities are compared.
    /// </summary>
    /// <exception cref="RefusalException">The folder holds no results.</exception>
    public static ReviewChanges Since(string oldFolder, StudyResult result)
    {
        const string Weight = "(standing business)";
        var old = new SavedReview(oldFolder);
        var (business, weights) = result.Proposed.Experience.Business;
        var scratch = Directory.CreateTempSubdirectory("rating-");
        try
        {
            ReviewFolder.SaveOutline(result, scratch.FullName);
            var now = new SavedReview(scratch.FullName);
            var byPolicy = Attempt.To(() => Between(old, now, business.With(new NumberColumn(Weight, weights)), Weight));
            return byPolicy.Value ?? new(old, now, null, null, new Warning("not-shown", $"No policy is compared. {byPolicy.WhyNot}"));
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() =>
    [
        TextChange.Table("changes-inputs", "Input files", "File", Inputs),
        TextChange.Table("changes-settings", "Settings", "Setting", Settings),
        FigureChange.Table("changes-totals", "Totals", Totals, total => total is { } figure && double.IsInteger(figure)
            ? CellFormat.Count
            : CellFormat.Significant(5)),
        .. Tariff.ToTables(),
    ];

    internal static ReviewChanges Between(SavedReview old, SavedReview now, Dataset? risks, string? weight) => new(old, now, risks, weight);

    private static double? Total(SavedReview review, string name) => review.Totals.TryGetValue(name, out var total) ? total : null;

    private static TextChange[] Differences(IReadOnlyDictionary<string, string> old, IReadOnlyDictionary<string, string> now) =>
    [
        .. now.Keys.Union(old.Keys).Select(name => new TextChange(name, old.GetValueOrDefault(name), now.GetValueOrDefault(name)))
            .Where(change => change.Old != change.New),
    ];
}

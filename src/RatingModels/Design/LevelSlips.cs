namespace RatingModels;

/// <summary>Finds levels that typing or a spreadsheet has spoilt, and writes the term that mends them. It looks at no rows.</summary>
internal static class LevelSlips
{
    private const int MostMends = 30;

    public static IEnumerable<Warning> Of(Variable variable, IReadOnlyList<string> levels)
    {
        if (variable.Rule.Bands is not null)
            return [];
        var alike = Alike(levels);
        var dated = DatedBands.Find(levels);
        return alike.Count + dated.Count == 0 ? [] : Describe(variable, alike, dated);
    }

    /// <summary>Warns of the labels that are spelt nearly alike, among those by which a column groups or joins rows.</summary>
    public static IEnumerable<Warning> AlikeAmong(string column, IEnumerable<string> labels) =>
        Alike([.. labels.Distinct()]) is { Count: > 0 } alike ? [KeptApart(column, alike, null)] : [];

    /// <summary>The same for whole columns of a table.</summary>
    public static IEnumerable<Warning> AlikeIn(Dataset data, params IEnumerable<string> columns) => columns
        .Where(column => !data[column].IsNumeric)
        .SelectMany(column => AlikeAmong(column, Enumerable.Range(0, data.RowCount).Select(data[column].Text)));

    // Each later spelling, with the first.
    private static Dictionary<string, string> Alike(IReadOnlyList<string> levels)
    {
        var (first, alike) = (new Dictionary<string, string>(), new Dictionary<string, string>());
        foreach (var level in levels)
        {
            // A space can decide whether a dash is a sign, so neither key finds all that the other does.
            var close = LabelKeys.WithoutSpaces(level);
            var loose = close.All(char.IsLetterOrDigit) ? close : LabelKeys.WithoutPunctuation(level);
            var earlier = first.GetValueOrDefault(close) ?? first.GetValueOrDefault(loose);
            if (earlier is not null)
                alike[level] = earlier;
            first.TryAdd(close, earlier ?? level);
            first.TryAdd(loose, earlier ?? level);
        }

        return alike;
    }

    /// <summary>Whether a warning is of a slip, which is a fault of the data and not of any one model.</summary>
    public static bool IsSlip(Warning warning) => warning.Code is "alike-levels" or "date-levels";

    /// <summary>The warnings without repeats. A slip's remedy names the term, so slips are compared without it.</summary>
    public static IEnumerable<Warning> OnceEach(IEnumerable<Warning> warnings) =>
        warnings.DistinctBy(warning => (warning.Code, warning.Finding ?? warning.Message));

    private static IEnumerable<Warning> Describe(Variable variable, Dictionary<string, string> alike, Dictionary<string, string> dated)
    {
        var mends = dated.Concat(alike.Where(pair => !dated.ContainsKey(pair.Key))).ToList();
        var remedy = variable.Unmerged is null
            ? null
            : $"write this for {variable.Text}{(mends.Count > MostMends ? ", and run again for the rest" : "")}:\n"
                + Merged(variable, mends.Take(MostMends).ToDictionary()).Text;
        if (alike.Count > 0)
            yield return KeptApart(variable.Column, alike, remedy);
        if (dated.Count > 0)
        {
            yield return Slip("date-levels", $"'{variable.Column}' has levels that look like bands which a spreadsheet turned into dates: "
                + $"{Names.List(dated.Select(pair => $"'{pair.Key}' for {pair.Value}"))}. If so", remedy);
        }
    }

    private static Warning KeptApart(string column, Dictionary<string, string> alike, string? remedy) =>
        Slip("alike-levels", $"'{column}' has levels that differ only by case, spaces, punctuation or width, and are kept apart: "
            + $"{Names.List(alike.Select(pair => $"'{pair.Value}' and '{pair.Key}'"))}. If they are the same", remedy);

    // Where no term can mend a slip, the file must be.
    private static Warning Slip(string code, string finding, string? remedy) => remedy is null
        ? new(code, $"{finding}, correct them in the file.")
        : new(code, $"{finding}, {remedy}") { Finding = finding };

    // The groups that the variable has already are kept.
    private static MergedVariable Merged(Variable variable, Dictionary<string, string> mends)
    {
        var groupOf = variable.Rule.Groups.ToDictionary(pair => pair.Key, pair => mends.GetValueOrDefault(pair.Value, pair.Value));
        foreach (var (slip, level) in mends.Where(mend => !variable.Rule.Groups.Values.Contains(mend.Key)))
            groupOf.TryAdd(slip, level);
        return new(variable.Unmerged!,
            [.. groupOf.GroupBy(pair => pair.Value, pair => pair.Key).Select(group => (group.Key, (IReadOnlyList<string>)[.. group]))]);
    }
}

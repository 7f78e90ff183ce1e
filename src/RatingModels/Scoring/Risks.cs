namespace RatingModels;

/// <summary>Reads the rows of new data as a model learnt to read them, whatever type their columns seem to have now.</summary>
internal sealed class Risks(Dataset data, RowNotes notes)
{
    public const string UnclearRemedy = "It may stand for one of them, so it is not priced as a new level. Write it as that one is.";

    public Dataset Data => data;

    public RowNotes Notes => notes;

    /// <summary>Each row's value; a row that has none is refused.</summary>
    public double[] Numbers(Expression source)
    {
        var rule = new LevelRule(source);
        rule.RequireKnownIn(data, $"The values of {source.Text}");
        Screen(rule);
        return source.Evaluate(data);
    }

    /// <summary>Each row's exposure or weight.</summary>
    public double[] Volumes(string column)
    {
        var values = Numbers(new ColumnValue(column));
        return Array.FindIndex(values, value => value < 0) is >= 0 and var row
            ? throw data.Refusal(row, column, "is negative, which an exposure or a weight cannot be. Correct it, or take the row out.")
            : values;
    }

    public double[] Values(CurvePredictor curve)
    {
        var source = curve.Variable.Source;
        var basis = curve.Basis;
        var values = Numbers(source);
        var doubt = new Doubt(
            "extrapolated",
            Invariant($"{source.Text} outside the range that was fitted, {basis.Lowest:G7} to {basis.Highest:G7}"),
            "The curve is carried on where no data supports it. To hold it level there, fit it with cap().");
        notes.Add(doubt, data, row => values[row] < basis.Lowest || values[row] > basis.Highest, row => data[source.Column].Text(row));
        return values;
    }

    /// <summary>Each row's level. One that is unseen takes the fallback, or is refused with the remedy if there is none.</summary>
    /// <remarks>A value that is unclear is refused even so, unless it is <paramref name="lenient"/>.</remarks>
    public Codes Levels(Placement factor, Fallback? fallback, string remedy, bool lenient = false)
    {
        var (given, isBanded) = Labels(factor);
        int[] levels = [.. given.Levels.Select(factor.Matcher.Find)];
        bool IsUnclear(string label) => !lenient && factor.IsUnclear(label);
        bool[] isRefused =
            [.. given.Levels.Select((label, code) => levels[code] == LevelMatcher.Unseen && (fallback is null || IsUnclear(label)))];
        string Label(int row) => given.Levels[given.Codes[row]];
        if (isRefused.Contains(true))
        {
            var row = Enumerable.Range(0, data.RowCount).First(row => isRefused[given.Codes[row]]);
            var label = Label(row);
            var problem = factor.GapAt(label) ?? $"{WhyUnseen(factor, label, isBanded)} {(IsUnclear(label) ? UnclearRemedy : remedy)}";
            throw data.Refusal(row, factor.Rule.Source.Column, problem);
        }

        if (fallback is null)
            return Renumber(given.Codes, levels, factor.Levels.Count);
        var doubt = new Doubt(fallback.Code, $"an unseen level of '{factor.Name}'", fallback.Advice);
        notes.Add(doubt, data, row => levels[given.Codes[row]] == LevelMatcher.Unseen, Label, levels.Contains(LevelMatcher.Unseen));
        return Renumber(
            given.Codes,
            [.. levels.Select(found => found == LevelMatcher.Unseen ? fallback.Level : found)],
            Math.Max(factor.Levels.Count, fallback.Level + 1));
    }

    private static string WhyUnseen(Placement factor, string label, bool isBanded)
    {
        var isBlank = label == Factor.Missing;
        var problem = isBanded && isBlank ? "is no number, and no row was without one in the fit."
            : isBanded ? $"falls in the band {label}, which had no rows in the fit."
            : $"is not a known level of '{factor.Name}'. {(isBlank ? "" : Names.Suggest(label, factor.Levels))}";
        return $"{problem.TrimEnd()} The levels are: {Names.List(factor.Levels, 12)}.";
    }

    // The business that was fitted has the very levels of the fit, and its codes then serve as they are.
    private static Codes Renumber(Codes codes, int[] levels, int range) =>
        codes.Range == range && levels.SequenceEqual(Enumerable.Range(0, range)) ? codes : codes.Map(levels, range);

    // Each row's value or band. A question may have a mixture of numbers and labels for its answers.
    private (Factor Given, bool IsBanded) Labels(Placement factor)
    {
        factor.Rule.RequireKnownIn(data, $"The levels of '{factor.Name}'");
        var rule = factor.Rule.Ungrouped;
        if (factor.IsQuestion && rule.TakesNumbers && !new ColumnValue(factor.Name).IsFinite(data))
        {
            var column = data[factor.Name];
            var labels = column.Numbers().Select((number, row) => double.IsFinite(number) ? factor.Label(number)
                : rule.Refuses(number, column, row) ? column.Text(row)
                : Factor.Missing);
            return (new LevelRule(new ColumnValue(factor.Name)).Read(factor.Name, data.With(Column.OfText(factor.Name, labels))), false);
        }

        if (rule.TakesNumbers)
            Screen(rule);
        return (rule.Read(factor.Name, data), rule.Bands is not null);
    }

    private void Screen(LevelRule rule)
    {
        if (rule.Refused(data) is [var row, ..])
            throw data.Refusal(row, rule.Source.Column, $"{rule.Source.Problem(data, row)} Correct it, or take the row out.");
    }
}

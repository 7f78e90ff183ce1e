namespace RatingModels;

/// <summary>Makes a factor of any column or variable, so that rows can be tabulated by it. No row is left without a level.</summary>
internal sealed class Grouping(Dataset data, double[] weight)
{
    private const int MostValues = 20, BandCount = 10;

    /// <summary>The bands that were chosen, in words.</summary>
    public List<string> Notes { get; } = [];

    public List<Warning> Warnings { get; } = [];

    /// <summary>Reads a list of columns and formula terms, with commas between them. A bare name needs no backticks.</summary>
    public static List<Variable> Parse(string list) =>
    [
        .. TermList.Split(list).DefaultIfEmpty("").SelectMany(item => item.Length == 0 || item.AsSpan().ContainsAny("(`:")
            ? Formula.ParseTerms(item).SelectMany(term => term.Variables)
            : [new PlainVariable(new ColumnValue(item))]).Distinct(),
    ];

    public Factor Read(Variable variable)
    {
        variable = variable.AsKnownIn(data);
        variable.RequireKnownIn(data);
        var isUncut = variable.IsPlain || variable.IsCurve;
        var name = isUncut && variable.Source is not ColumnValue ? variable.Source.Text : variable.Column;
        if (!variable.NeedsNumbers(data))
            return Checked(variable, name);
        var values = variable.Source.Evaluate(data);
        var known = values.AreFinite() ? values : Array.FindAll(values, double.IsFinite);
        if (known.Length == 0)
            throw data.Refusal(0, variable.Column, $"gives no number for {variable.Text}, nor does any other row. Name the column alone.");
        if (isUncut && known.Few(MostValues) is null)
        {
            Notes.Add(Invariant($"'{name}' has over {MostValues} values, so it is cut into bands of about equal size. ")
                + $"Choose others with band(), or every value with factor({variable.Source.Text}).");
            variable = new BandVariable(variable.Source, new Bands(Edges(values)));
        }

        var factor = Checked(variable, name);
        return known.Length == values.Length ? factor : WithMissing(factor, values, variable.Source);
    }

    // The number with the fewest digits in a range.
    private static double Roundest(double lowest, double highest)
    {
        for (var decimals = -15; decimals <= 15 && lowest < highest; decimals++)
        {
            var unit = Math.Pow(10, Math.Abs(decimals));
            var middle = (lowest + highest) / 2;
            var round = decimals < 0 ? Math.Round(middle / unit) * unit : Math.Round(middle * unit) / unit;
            if (round >= lowest && round <= highest)
                return round + 0.0;
        }

        return highest;
    }

    private Factor Checked(Variable variable, string name)
    {
        var factor = RuleOf(variable).Read(name, data);
        LevelRule.RequireFewLevels(name, factor.Levels.Count);
        Warnings.AddRange([.. LevelSlips.Of(variable, factor.Levels).Except(Warnings)]);
        return factor;
    }

    // A penalised number has the bands that a model would learn from the same rows.
    private LevelRule RuleOf(Variable variable) => variable is PenalisedFactor { Inner.IsPlain: true } && variable.NeedsNumbers(data)
        && variable.Learn(variable.Column, data, weight).Predictor is FactorPredictor learnt
            ? learnt.Placement.Rule with { KeepsEmptyBands = false }
            : variable.Rule;

    private double[] Edges(double[] values)
    {
        var rows = RowLoops.Where(values.Length, row => double.IsFinite(values[row]));
        var distinct = new DistinctNumbers(values.Subset(rows));
        var sorted = distinct.Rising;
        var below = distinct.WeightUpTo(weight.Subset(rows));

        // A band opens above the least value, however much of the exposure has that.
        var second = Array.Find(sorted, value => value > sorted[0]);
        double After(double bands)
        {
            var at = Array.BinarySearch(below, below[^1] * bands / BandCount);
            return Math.Max(second, sorted[at < 0 ? ~at : at]);
        }

        return [.. Enumerable.Range(1, BandCount - 1).Select(band => Roundest(After(band - 0.15), After(band + 0.15))).Distinct()];
    }

    private Factor WithMissing(Factor factor, double[] values, Expression source)
    {
        var column = data[source.Column];
        var codes = new Codes(values.Length, factor.Levels.Count + 1);
        for (var row = 0; row < values.Length; row++)
            codes[row] = double.IsFinite(values[row]) ? factor.Codes[row] : factor.Levels.Count;
        var odd = Enumerable.Range(0, values.Length).Where(row => !double.IsFinite(values[row]) && column.Text(row).Length > 0).ToList();
        if (odd.Count > 0)
        {
            var count = data.CountOf(odd);
            Warnings.Add(new("no-number", Invariant($"{count:N0} rows have no number for {source.Text}, and stand with any blanks ")
                + $"under {Factor.Missing}. The first is '{column.Text(odd[0])}' on {data.Place(odd[0])}."));
        }

        List<string> labels = [.. factor.Levels, Factor.Missing];
        var position = labels.Index().GroupBy(label => label.Item).ToDictionary(same => same.Key, same => same.Last().Index);
        return Factor.Sorted(factor.Name, labels, codes, Comparer<string>.Create((x, y) => position[x] - position[y]));
    }
}

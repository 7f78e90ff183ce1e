namespace RatingModels;

/// <summary>
/// The rows that a tariff is made for, checked: each has a premium and a weight above 0, and every level has some weight.
/// </summary>
internal sealed class StandingBusiness
{
    // More than this is an identifier or a measurement, not something to print in a table.
    private const int MostLevels = 5000;

    public StandingBusiness(PointsSpec spec, Dataset data)
    {
        var premium = data[spec.Premium];
        FactorNames = [.. spec.Factors.Select(name => data[name].Name)];
        if (FactorNames.Count == 0)
            throw new RefusalException("No factors are named. Name the columns that get points.");
        if (FactorNames.Append(premium.Name).CountBy(name => name).FirstOrDefault(count => count.Value > 1).Key is { } twice)
            throw new RefusalException($"'{twice}' is named twice among the factors and the premium. Name it once.") { Column = twice };

        var weights = spec.Weight is null ? RowArrays.Filled(data.RowCount, 1) : data[spec.Weight].Numbers();
        var premiums = premium.Numbers();
        for (var row = 0; row < weights.Length; row++)
        {
            if (!double.IsFinite(weights[row]))
                throw data.Refusal(row, spec.Weight!, "is not a number. Give the row's standing business, or 0.");
            if (weights[row] < 0)
                throw data.Refusal(row, spec.Weight!, "is negative. Give the row's standing business, or 0.");
            if (weights[row] > 0 && !double.IsFinite(premiums[row]))
                throw data.Refusal(row, premium.Name, "is not a number. Correct it, or remove the row.");
            if (weights[row] > 0 && premiums[row] <= 0)
                throw data.Refusal(row, premium.Name, "is not above 0, so it has no points. Correct it, or remove the row.");
        }

        int[] kept = [.. Enumerable.Range(0, weights.Length).Where(row => weights[row] > 0)];
        if (kept.Length == 0)
            throw new RefusalException($"{data.Source}: no row has any weight. Check the file and the column.") { File = data.Source };
        foreach (var name in FactorNames)
            CheckLevels(data, data[name].ToFactor(name), weights);

        var isWhole = kept.Length == weights.Length;
        Data = isWhole ? data : data.Keep(spec.Columns).Select(kept);
        (Premiums, Weights) = isWhole ? (premiums, weights) : (premiums.Select(kept), weights.Select(kept));
        Warnings = isWhole ? [] : [LeftOut(data, weights, spec.Weight!)];
    }

    public Dataset Data { get; }

    /// <summary>The factors as the table spells them.</summary>
    public IReadOnlyList<string> FactorNames { get; }

    public double[] Premiums { get; }

    public double[] Weights { get; }

    public IReadOnlyList<Warning> Warnings { get; }

    private static Warning LeftOut(Dataset data, double[] weights, string column)
    {
        var rows = Enumerable.Range(0, weights.Length).Where(row => weights[row] == 0).ToList();
        return new("rows-excluded", Invariant($"{rows.Count:N0} of {weights.Length:N0} rows have no {column} and are left out ")
            + $"({Names.List(rows.Select(data.Place), 3)}).");
    }

    private static void CheckLevels(Dataset data, Factor factor, double[] weights)
    {
        if (factor.Levels.Count > MostLevels)
        {
            var problem =
                Invariant($"its {factor.Levels.Count:N0} levels are over the limit of {MostLevels:N0}. Group them, or leave it out.");
            throw new RefusalException($"{data.Source}, column '{factor.Name}': {problem}") { File = data.Source, Column = factor.Name };
        }

        var totals = factor.Codes.Sum(weights);
        for (var row = 0; row < weights.Length; row++)
        {
            if (totals[factor.Codes[row]] == 0 && factor.Levels[factor.Codes[row]] != Factor.Missing)
                throw data.Refusal(row, factor.Name, "is a level with no weight. Give it some, merge it, or remove its rows.");
        }
    }
}

using MathNet.Numerics.Distributions;

namespace RatingModels.Studies;

/// <summary>What is made of one column: a term, or nothing, and why.</summary>
internal sealed record FactorGuess(string Column, Variable? Term, string Reason);

/// <summary>Guesses which of an extract's other columns are rating factors.</summary>
internal sealed class FactorGuesses
{
    public const int MostLevels = 60;
    private const int ClaimsForEachParameter = 5;
    private readonly Dataset table;
    private readonly double[] exposure, claims;
    private readonly double[]? costs;
    private readonly Banding banding;
    private readonly Objections objections;
    private readonly List<(Variable Term, Factor Factor)> chosen = [];

    public FactorGuesses(Dataset policies, Roles roles)
    {
        var years = roles.Exposure.Numbers();
        int[] usable = [.. Enumerable.Range(0, years.Length).Where(row => years[row] > 0 && roles.Counts[row] >= 0)];
        if (!usable.Any(row => roles.Counts[row] > 0))
        {
            throw new RefusalException($"{policies.Source}: no row has both exposure and a claim, so there is nothing to price. "
                + "Check the columns of exposure and claims, and the keys of any claims file.")
            { File = policies.Source };
        }

        table = usable.Length == years.Length ? policies : policies.Select(usable);
        (exposure, claims, costs) = (years.Select(usable), roles.Counts.Select(usable), roles.Costs?.Select(usable));

        // A level needs claims that have a cost, or a model of costs could not price it.
        banding = new Banding(exposure, costs is null ? claims : RowArrays.Make(claims.Length, row => costs[row] > 0 ? claims[row] : 0));
        objections = new Objections(table, exposure, claims);
        List<FactorGuess> all =
        [
            .. policies.Columns.Index().Where(column => !roles.Takes(column.Item)).Select(column => Guess(table.Columns[column.Index])),
        ];
        Plan = new StarterPlan(all, costs is null ? [] : CostTerms());
    }

    public StarterPlan Plan { get; }

    /// <summary>The terms by which the mean cost plainly differs: one way at a time, under a gamma variance, at the 0.1% level.</summary>
    private List<Variable> CostTerms()
    {
        int[] rows = [.. Enumerable.Range(0, claims.Length).Where(row => claims[row] > 0 && costs![row] >= 0)];
        var (counts, amounts) = (claims.Select(rows), costs!.Select(rows));
        var mean = amounts.Total() / counts.Total();
        double Spread(double[] totals, double[] sizes) =>
            totals.Zip(sizes, (total, size) => size > 0 ? size * Math.Pow(total / size / mean - 1, 2) : 0).Sum();
        var all = Spread(amounts, counts);
        bool Matters(Factor factor)
        {
            var codes = factor.Codes.Select(rows);
            var (between, used, left) =
                (Spread(codes.Sum(amounts), codes.Sum(counts)), factor.Levels.Count - 1, rows.Length - factor.Levels.Count);
            return left > 0 && between / used / ((all - between) / left) is > 0 and var ratio
                && FisherSnedecor.CDF(used, left, ratio) > 0.999;
        }

        return [.. chosen.Where(factor => Matters(factor.Factor)).Select(factor => factor.Term)];
    }

    private FactorGuess Guess(Column column)
    {
        FactorGuess LeftOut(string reason) => new(column.Name, null, reason);
        var levels = column.ToFactor(column.Name);
        if (objections.To(column, levels) is { } objection)
            return LeftOut(objection);
        var gaps = column.IsNumeric ? column.Numbers().Count(double.IsNaN) : 0;
        var isLabels = !column.IsNumeric || gaps > 0 && levels.Levels.Count <= Banding.FewValues || column.Suggests(Headings.Location);
        if (isLabels && levels.Levels.Count > MostLevels)
            return LeftOut(Invariant($"{levels.Levels.Count:N0} levels; group them, or add it as credible()"));
        if (!isLabels && gaps > 0.01 * column.Length)
            return LeftOut(Invariant($"{gaps:N0} rows have no number"));
        if ((isLabels ? banding.Merge(column, levels) : banding.Cut(column)) is not { } term)
            return LeftOut("too few claims outside one level");
        var factor = term.Rule.Read(column.Name, table);
        if (chosen.Find(earlier => Foretells(earlier.Factor, factor) || Foretells(factor, earlier.Factor)).Term is { } twin)
            return LeftOut($"says much the same as {twin.Column}");
        var parameters = chosen.Sum(earlier => earlier.Factor.Levels.Count - 1) + factor.Levels.Count;
        if (chosen.Count > 0 && parameters * ClaimsForEachParameter > claims.Total())
            return LeftOut("too few claims for another factor");
        chosen.Add((term, factor));
        return new FactorGuess(column.Name, term, term.Rule switch
        {
            { Bands: not null } when levels.Levels.Count <= Banding.FewValues =>
                Invariant($"values with under {banding.Fewest} claims join a neighbour"),
            { Bands: not null } => "round bands",
            { Groups.Count: > 0 } => Invariant($"levels with under {banding.Fewest} claims merged"),
            _ => Invariant($"{factor.Levels.Count} levels"),
        });
    }

    // Goodman and Kruskal's lambda: knowing the one saves nine tenths of the errors in guessing the other.
    private bool Foretells(Factor known, Factor guessed)
    {
        var joint = known.Levels.Select(_ => new double[guessed.Levels.Count]).ToArray();
        for (var row = 0; row < exposure.Length; row++)
            joint[known.Codes[row]][guessed.Codes[row]] += exposure[row];
        var all = exposure.Total();
        return all - joint.Sum(sizes => sizes.Max()) < 0.1 * (all - guessed.Codes.Sum(exposure).Max());
    }
}

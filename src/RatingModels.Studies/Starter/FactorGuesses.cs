using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace RatingModels.Studies;

/// <summary>What is made of one column: a term, or nothing, and why.</summary>
internal sealed record FactorGuess(string Column, Variable? Term, string Reason);

/// <summary>Guesses which of an extract's other columns are rating factors.</summary>
internal sealed class FactorGuesses
{
    private const int MostLevels = 60, ClaimsForEachParameter = 5;
    private readonly Dataset table;
    private readonly double[] exposure, claims;
    private readonly double[]? costs;
    private readonly Banding banding;
    private readonly List<(Variable Term, Factor Factor)> chosen = [];

    public FactorGuesses(Dataset policies, Roles roles, Workers workers)
    {
        var years = roles.Exposure.Numbers();
        int[] usable = [.. Enumerable.Range(0, years.Length).Where(row => years[row] > 0 && roles.Counts[row] >= 0)];
        table = usable.Length == years.Length ? policies : policies.Select(usable);
        (exposure, claims, costs) = (years.Select(usable), roles.Counts.Select(usable), roles.Costs?.Select(usable));

        // A level needs claims that have a cost, or a model of costs could not price it.
        banding = new Banding(exposure, costs is null ? claims : RowArrays.Make(claims.Length, row => costs[row] > 0 ? claims[row] : 0));
        List<FactorGuess> all =
        [
            .. policies.Columns.Index()
                .Where(column => column.Item != roles.Exposure && column.Item != roles.Count && column.Item != roles.Cost)
                .Where(column => roles.Key is null || !Names.Match(column.Item.Name, roles.Key))
                .Select(column => Guess(table.Columns[column.Index])),
        ];
        var tangled = Tangled(workers);
        chosen.RemoveAll(factor => tangled.Contains(factor.Term));
        All = all.ConvertAll(guess =>
            tangled.Contains(guess.Term!) ? new(guess.Column, null, "cannot be told apart from the factors before it") : guess);
    }

    public IReadOnlyList<FactorGuess> All { get; }

    public IReadOnlyList<Variable> Terms => [.. chosen.Select(factor => factor.Term)];

    /// <summary>The terms by which the mean cost plainly differs: one way at a time, under a gamma variance, at the 0.1% level.</summary>
    public IReadOnlyList<Variable> CostTerms()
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

    // Factors that are sound in pairs may still overlap, or pick out rows without claims, together. Only a fit shows that.
    private List<Variable> Tangled(Workers workers)
    {
        var data = table.With(new NumberColumn("(claims)", claims)).With(new NumberColumn("(exposure)", exposure));
        bool Fits(IEnumerable<Variable> terms) =>
            new ModelSpec($"`(claims)` ~ {string.Join(" + ", terms.Select(term => term.Text))}", Family.Poisson)
            {
                Exposure = "(exposure)",
                BadRows = BadRows.Exclude,
            }.Fit(data, workers).Warnings.All(warning => warning.Code is not ("separation" or "aliased"));
        var tangled = new List<Variable>();
        if (chosen.Count > 1 && !Fits(Terms))
        {
            for (var count = 2; count <= chosen.Count; count++)
            {
                if (!Fits(Terms.Take(count).Except(tangled)))
                    tangled.Add(Terms[count - 1]);
            }
        }

        return tangled;
    }

    private FactorGuess Guess(Column column)
    {
        FactorGuess LeftOut(string reason) => new(column.Name, null, reason);
        var levels = column.ToFactor(column.Name);
        if (Objection(column, levels) is { } objection)
            return LeftOut(objection);
        var gaps = column.IsNumeric ? column.Numbers().Count(double.IsNaN) : 0;
        var isLabels = !column.IsNumeric || gaps > 0 && levels.Levels.Count <= Banding.FewValues || column.Suggests(Headings.Location);
        if (isLabels && levels.Levels.Count > MostLevels)
            return LeftOut(Invariant($"{levels.Levels.Count:N0} levels; group them, or add it as credible()"));
        if (!isLabels && gaps > 0.01 * column.Length)
            return LeftOut(Invariant($"{gaps:N0} rows have no number"));
        if ((isLabels ? banding.Merge(column, levels) : banding.Cut(column)) is not { } term)
            return LeftOut("too few claims outside one level");
        var factor = FactorPredictor.Read(term, column.Name, table);
        if (chosen.Find(earlier => Foretells(earlier.Factor, factor) || Foretells(factor, earlier.Factor)).Term is { } twin)
            return LeftOut($"says much the same as {twin.Column}");
        var parameters = chosen.Sum(earlier => earlier.Factor.Levels.Count - 1) + factor.Levels.Count;
        if (chosen.Count > 0 && parameters * ClaimsForEachParameter > claims.Total())
            return LeftOut("too few claims for another factor");
        chosen.Add((term, factor));
        return new FactorGuess(column.Name, term, term switch
        {
            BandVariable when levels.Levels.Count <= Banding.FewValues =>
                Invariant($"values with under {banding.Fewest} claims join a neighbour"),
            BandVariable => "round bands",
            MergedVariable => Invariant($"levels with under {banding.Fewest} claims merged"),
            _ => Invariant($"{factor.Levels.Count} levels"),
        });
    }

    private string? Objection(Column column, Factor levels) =>
        column.Name.Length == 0 || table.Columns.Count(other => Names.Match(other.Name, column.Name)) > 1 ? "no name of its own"
        : levels.Levels.Count < 2 ? "the same in every row"
        : column.Suggests(Headings.Period) ? "a time, not a feature of the risk"
        : IsIdentifier(column, levels) ? "an identifier"
        : FollowsClaims(levels) || column.Suggests($"{Headings.Claim}|incurred|severity") && !column.Suggests(Headings.History)
            ? "an outcome of the claims"
        : column.Suggests(Headings.Premium) && column.IsNumeric ? "a price or a rate, not a feature of the risk"
        : FollowsExposure(column) ? "another form of the exposure"
        : null;

    private bool IsIdentifier(Column column, Factor levels) => column.Suggests(Headings.Identifier)
        ? levels.Levels.Count > Math.Min(MostLevels, table.RowCount - 1)
        : levels.Levels.Count == table.RowCount && table.RowCount > MostLevels
            && (!column.IsNumeric || column.Numbers().All(double.IsInteger));

    // Such a column has one value wherever there is no claim, and seldom that value where there is one.
    private bool FollowsClaims(Factor levels)
    {
        var without = levels.Codes.Sum(RowArrays.Make(claims.Length, row => claims[row] == 0 ? 1 : 0));
        var with = levels.Codes.Sum(claims);
        var usual = Array.IndexOf(without, without.Max());
        return without.Total() >= 10 && without[usual] >= 0.98 * without.Total() && with[usual] < 0.8 * with.Total();
    }

    private bool FollowsExposure(Column column) => column.IsNumeric && table.RowCount > Banding.FewValues
        && new[] { exposure,
            Array.ConvertAll(exposure, Math.Log) }.Any(form => Math.Abs(Correlation.Pearson(form, column.Numbers())) > 0.95);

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

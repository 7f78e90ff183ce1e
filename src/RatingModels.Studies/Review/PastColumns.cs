namespace RatingModels.Studies;

/// <summary>Sorts the columns of the past policies by their use, and gives each the levels that it is tabulated by.</summary>
internal sealed class PastColumns(PastExperience past, Tariff tariff)
{
    private readonly Dictionary<Column, Factor> factors = [];

    /// <summary>The columns that the tariff rates on.</summary>
    public List<Column> Rated => field ??= Present(tariff.Factors.Select(factor => factor.Name));

    /// <summary>The columns that a frequency or a cost depends on, rated or held.</summary>
    public List<Column> Modelled => field ??= Present(past.Rated.Raters
        .SelectMany(rater => rater.Columns.Concat(rater.Source.Where.Keys))
        .Concat(past.Rated.Models.SelectMany(fitted => fitted.Fit.Spec.Formula.Variables).Select(variable => variable.Column)));

    /// <summary>The columns that no model reads and that have no other part in the study, each with why it is not tried, or null.</summary>
    public List<(Column Column, string? Objection)> Unused => field ??= past.Table.Condensation is null ? FindUnused() : [];

    /// <summary>What the tariff would charge the policies.</summary>
    public PastPremiums Premiums => field ??= PastPremiums.By(tariff, past.Table, "The proposed tariff");

    public Factor Years => field ??= AsFactor(PastYears.Of(past.Scenario.Policies, past.Table));

    public Factor Levels(Column column) => factors.TryGetValue(column, out var known) ? known : factors[column] = Read(column);

    /// <summary>The levels of a column's name, or of a term such as <c>band(age, 25, 35)</c>.</summary>
    public Factor Levels(string by) => past.Table.Has(by) ? Levels(past.Table[by]) : new Grouping(past.Table, past.Exposure).Read(Term(by));

    public LossRatios LossRatios(Factor by) =>
        new(past, past.Cost.Needed, Premiums, by) { IsRated = Rated.Exists(column => Names.Match(column.Name, by.Name)) };

    public static Variable Term(string by) => Grouping.Parse(by) is [var only]
        ? only
        : throw new RefusalException($"Loss ratios are by one column or term, and '{by}' has several. Name each apart.") { Value = by };

    public static Factor Grouped(Dataset table, double[] weights, string column) =>
        new Grouping(table, weights).Read(new PlainVariable(new ColumnValue(column)));

    private static Factor AsFactor(Column column) => column.ToFactor(column.Name);

    private List<Column> Present(IEnumerable<string?> names) =>
        [.. names.OfType<string>().Where(past.Table.Has).Select(name => past.Table[name]).Distinct()];

    // A rated column has the tariff's own levels, unless the past has others too, or it is rated by a curve.
    private Factor Read(Column column)
    {
        var rated = tariff.Factors.FirstOrDefault(factor => Names.Match(factor.Name, column.Name)
            && !PastPremiums.Curves(tariff).Any(curve => curve.Factor == factor));
        var own = rated is null ? null
            : Attempt.To(() => new Factor(rated.Name, rated.Levels, rated.LevelsOf(new Risks(past.Table, new()), fallback: null))).Value;
        return own ?? Grouped(past.Table, past.Exposure, column.Name);
    }

    private List<(Column, string?)> FindUnused()
    {
        var policies = past.Scenario.Policies;
        var cover = policies.Cover;
        string?[] roles =
        [
            policies.Exposure, policies.KeyColumn, policies.Year, policies.ClaimCount, past.Scenario.Existing?.Column,
            cover?.Start, cover?.End, cover?.Cancelled, PolicyRows.FromColumn, PolicyRows.ToColumn, Claims.AllColumn,
            .. cover?.Shared.Concat(cover.Earned) ?? [],
            .. past.Rated.Models.SelectMany(fitted => fitted.Fit.Spec.Columns),
            .. past.Rated.Raters.Select(rater => rater.Observed?.Column),
        ];
        var taken = roles.OfType<string>().Concat(Modelled.Select(column => column.Name)).Select(Names.Key).ToHashSet();
        var objections = new Objections(past.Table, past.Exposure, ClaimCounts());
        string? Objection(Column column)
        {
            var levels = AsFactor(column);
            return objections.To(column, levels)
                ?? (column.IsNumeric && Headings.Exposure[..2].Any(column.Suggests) ? "an exposure, not a feature of the risk" : null)
                ?? (!column.IsNumeric && levels.Levels.Count > Objections.ManyLevels ? Invariant($"{levels.Levels.Count:N0} levels")
                : Attempt.To(() => Levels(column)).WhyNot);
        }
        return [.. past.Table.Columns.Where(column => !taken.Contains(Names.Key(column.Name)))
            .Select(column => (column, Objection(column)))];
    }

    // Columns that follow the claims are told by which rows have any.
    private double[] ClaimCounts()
    {
        if (past.Scenario.Policies.Claims is not null)
            return past.Table[Claims.AllColumn].Numbers();
        var counts = new double[past.Exposure.Length];
        var observed = past.Rated.Raters.Select(rater => rater.Observed).OfType<Observed>();
        foreach (var column in observed.Where(column => column.Data is null && column.IsIn(past.Table)))
        {
            var totals = column.Totals(past.Table);
            counts = RowArrays.Make(counts.Length, row => totals[row] > 0 ? 1 : counts[row]);
        }
        return counts;
    }
}

using System.Globalization;

namespace RatingModels.Studies;

/// <summary>A table or query as a manifest records it: where it is, and its totals as they were read.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Address">Where it is.</param>
/// <param name="Sql">How its database is spoken to.</param>
/// <param name="Rows">The rows that it has, less any that are totals.</param>
internal sealed record DatabaseInput(string Name, TableAddress Address, Sql Sql, long Rows)
{
    public double? Exposure { get; private init; }

    public double? Claims { get; private init; }

    public double? Amount { get; private init; }

    /// <summary>The same with the totals of whichever columns a study sums in it.</summary>
    public DatabaseInput WithTotals(Study study, DataSource source, Dataset table)
    {
        if (study.Scenarios.FirstOrDefault(scenario => scenario.Policies.Data == source) is { } past)
        {
            var policies = past.Policies;
            var frequencies = past.ClaimTypes.Select(type => type.Frequency ?? past.Frequency).SelectMany(each => each?.Sources ?? []);
            return this with
            {
                Exposure = Total(table, [policies.Exposure]),
                Claims = Total(table, policies.ClaimCount is { } count ? [count] : SummedBy(frequencies)),
                Amount = Total(table, SummedBy(past.ClaimTypes.SelectMany(type => type.Cost))),
            };
        }

        if (study.Scenarios.Select(scenario => scenario.Policies.Claims).FirstOrDefault(claims => claims?.Data == source) is { } paid)
            return this with { Claims = paid.Id.Count == 0 ? Rows : Distinct(table, paid.Id), Amount = Total(table, [paid.Amount]) };
        var business = study.Scenarios.Select(scenario => scenario.StandingBusiness).FirstOrDefault(each => each?.Data == source);
        return business?.Weight is { } weight ? this with { Exposure = Total(table, [weight]) } : this;
    }

    // A response that has a weight is an average, whose sum means nothing.
    private static IEnumerable<string> SummedBy(IEnumerable<RateSource> sources) =>
        from model in sources.OfType<ModelSource>()
        where model is { Data: null, Spec.Weight: null }
        select model.Spec.Formula.Response.Column;

    // Twelve figures, since the last bits of a sum follow the order in which a database takes the rows.
    private static double? Total(Dataset table, IEnumerable<string> names)
    {
        var columns = names.Where(table.Has).Select(name => table[name]).Distinct().ToList();
        if (columns.Count == 0 || columns.Exists(column => !column.IsNumeric || column.Ambiguity is not null))
            return null;
        var total = columns.Sum(column => Array.FindAll(column.Numbers(), double.IsFinite).Total());
        return double.Parse(total.ToString("G12", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture).Defined();
    }

    private static double? Distinct(Dataset table, IReadOnlyList<string> names)
    {
        if (!names.All(table.Has))
            return null;
        var columns = names.Select(name => table[name]).ToList();
        return Enumerable.Range(0, table.RowCount).DistinctBy(row => string.Join('\0', columns.Select(column => column.Text(row)))).Count();
    }
}

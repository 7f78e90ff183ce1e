using System.Globalization;

namespace RatingModels.Studies;

/// <summary>A table or query as a manifest records it: where it is, and its totals as they were read.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Address">Where it is.</param>
/// <param name="Sql">How its database is spoken to.</param>
/// <param name="Rows">The rows that it has, less any that are totals.</param>
/// <param name="Exposure">Its exposure or weight, if the study sums one.</param>
/// <param name="Claims">Likewise its claims.</param>
/// <param name="Amount">Likewise their cost.</param>
internal sealed record DatabaseInput(string Name, TableAddress Address, Sql Sql, long Rows, double? Exposure, double? Claims,
    double? Amount)
{
    public static DatabaseInput Of(DatabaseSource source, Study study, Sql sql, IEnumerable<Dataset> parts)
    {
        var sums = Sums(study, source.Data);
        var rows = 0L;
        double?[] totals = [0, 0, 0];
        foreach (var part in parts)
        {
            rows += part.CountOfAll();
            totals = [.. totals.Zip(sums, (total, sum) => total + sum(part))];
        }

        return new(source.Name, source.Data.Address!, sql, rows, Rounded(totals[0]), Rounded(totals[1]), Rounded(totals[2]));
    }

    /// <summary>What gives the exposure, the claims and the amount of some of a source's rows.</summary>
    private static Func<Dataset, double?>[] Sums(Study study, DataSource source)
    {
        if (study.Scenarios.FirstOrDefault(scenario => scenario.Policies.Data == source) is { } past)
        {
            var policies = past.Policies;
            var frequencies = past.ClaimTypes.Select(type => type.Frequency ?? past.Frequency).SelectMany(each => each?.Sources ?? []);
            return
            [
                Total(policies.Exposure),
                Total(policies.ClaimCount is { } count ? [count] : SummedBy(frequencies)),
                Total(SummedBy(past.ClaimTypes.SelectMany(type => type.Cost))),
            ];
        }

        if (study.Scenarios.Select(scenario => scenario.Policies.Claims).FirstOrDefault(claims => claims?.Data == source) is { } paid)
            return [Total(), table => paid.Id.Count == 0 ? table.RowCount : Distinct(table, paid.Id), Total(paid.Amount)];
        var business = study.Scenarios.Select(scenario => scenario.StandingBusiness).FirstOrDefault(each => each?.Data == source);
        return [business?.Weight is { } weight ? Total(weight) : Total(), Total(), Total()];
    }

    // A response that has a weight is an average, whose sum means nothing.
    private static IEnumerable<string> SummedBy(IEnumerable<RateSource> sources) =>
        from model in sources.OfType<ModelSource>()
        where model is { Data: null, Spec.Weight: null }
        select model.Spec.Formula.Response.Column;

    private static Func<Dataset, double?> Total(params IEnumerable<string> names) => table =>
    {
        var columns = names.Where(table.Has).Select(name => table[name]).Distinct().ToList();
        return columns.Count > 0 && columns.TrueForAll(KeyParts.AreNumbers)
            ? columns.Sum(column => column.Numbers().KnownTotal())
            : null;
    };

    // The last bits of a sum follow the order in which a database takes the rows.
    private static double? Rounded(double? total) =>
        total is null ? null : double.Parse(Invariant($"{total:G12}"), CultureInfo.InvariantCulture).Defined();

    private static double? Distinct(Dataset table, IReadOnlyList<string> names)
    {
        if (!names.All(table.Has))
            return null;
        var columns = names.Select(name => table[name]).ToList();
        return Enumerable.Range(0, table.RowCount).DistinctBy(row => string.Join('\0', columns.Select(column => column.Text(row)))).Count();
    }
}

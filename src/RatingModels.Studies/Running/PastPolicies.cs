namespace RatingModels.Studies;

/// <summary>The policy rows that have exposure, less any that a model of their exposure was told to leave out.</summary>
/// <param name="Table">Those rows.</param>
/// <param name="Exposure">Each one's exposure.</param>
/// <param name="IsKept">For each row of the prepared policies, whether it is among them.</param>
internal sealed record PastPolicies(Dataset Table, double[] Exposure, bool[] IsKept)
{
    public static PastPolicies Of(Policies spec, Portfolio portfolio, RatedScenario rated, SharedWork work)
    {
        var policies = portfolio.Table;
        var exposure = policies[spec.Exposure].Numbers();
        var isKept = Array.ConvertAll(exposure, years => years != 0);
        foreach (var fitted in rated.Models.Where(fitted => Names.Match(fitted.Fit.Spec.Volume.Column ?? "", spec.Exposure)))
        {
            foreach (var row in PolicyRowsLeftOut(fitted, spec, policies, work))
                isKept[row] = false;
        }
        var rows = policies.RowsWhere(row => isKept[row]);
        if (RowLoops.First(exposure.Length, row => isKept[row] && !(exposure[row] > 0)) is >= 0 and var bad)
            throw policies.Refusal(bad, spec.Exposure, "is no exposure. Give a number of 0 or more.");
        return new(policies.Subset(rows), exposure.Subset(rows), isKept);
    }

    // A model's own table has a say only if it is the very table of the policies, whose prepared rows keep their lines.
    private static IEnumerable<int> PolicyRowsLeftOut(FittedSource fitted, Policies spec, Dataset policies, SharedWork work)
    {
        if (fitted.Observed.Data is not { } data)
            return fitted.LeftOut();
        if (policies.Condensation is not null)
            return [];
        var table = work.Read(data);
        if (table != work.Read(spec.Data))
            return [];
        var lines = fitted.LeftOut().Select(table.Line).ToHashSet();
        return Enumerable.Range(0, policies.RowCount).Where(row => lines.Contains(policies.Line(row)));
    }
}

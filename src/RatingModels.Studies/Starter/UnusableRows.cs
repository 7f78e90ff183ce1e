namespace RatingModels.Studies;

/// <summary>The policy rows that a draft's models must be told to leave out.</summary>
internal sealed class UnusableRows(Dataset policies, Roles roles, StarterPlan plan)
{
    private readonly double[] exposure = roles.Exposure.Numbers(), counts = roles.Counts;

    public List<int> OfFrequency() =>
        Rows(plan.Terms, row => !(exposure[row] >= 0 && counts[row] >= 0) || exposure[row] == 0 && counts[row] > 0);

    public List<int> OfCost() => roles.Costs is not { } costs ? []
        : Rows(plan.CostTerms, row => counts[row] == 0 ? Math.Abs(costs[row]) > 0 : !(counts[row] > 0 && costs[row] >= 0));

    /// <summary>Those of either model that have a claim or a cost.</summary>
    public List<int> WithClaims() =>
        [.. OfFrequency().Union(OfCost()).Where(row => Math.Abs(counts[row]) > 0 || Math.Abs(roles.Costs?[row] ?? 0) > 0).Order()];

    private List<int> Rows(IReadOnlyList<Variable> terms, Func<int, bool> isBad)
    {
        var numbers = terms.Where(term => term.NeedsNumbers(policies)).Select(term => (term.Rule, Column: policies[term.Column])).ToList();
        bool LacksNumber(int row) => numbers.Exists(term => term.Rule.Refuses(term.Column.Number(row), term.Column, row));
        return [.. Enumerable.Range(0, policies.RowCount).Where(row => isBad(row) || LacksNumber(row))];
    }
}

namespace RatingModels.Studies;

/// <summary>What a run keeps of its past policies for a reviewer's exhibits. Nothing is worked out until one of them asks.</summary>
internal sealed class PastExperience(
    Scenario scenario, PastPolicies past, PastAccounts accounts, ScenarioPricing pricing, Business business, SharedWork work)
{
    public Scenario Scenario => scenario;

    public Dataset Table => past.Table;

    public double[] Exposure => past.Exposure;

    public Portfolio Portfolio => accounts.Portfolio;

    public RatedScenario Rated => accounts.Rated;

    public Business Business => business;

    public SharedWork Work => work;

    /// <summary>The row of each among all the prepared policies.</summary>
    public int[] Rows => field ??= Portfolio.Table.RowsWhere(row => past.IsKept[row]);

    public Attempt<PastCost> Cost => field ??= Attempt.To(new PastCosting(this, accounts, pricing).Total);

    /// <summary>What each would pay today for a unit of exposure.</summary>
    public Attempt<PastPremiums> Existing => field ??= Attempt.To(() => PastPremiums.Today(scenario, Table, work));
}

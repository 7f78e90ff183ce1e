using RatingModels.Studies;

namespace RatingModels.Tests.Studies;

internal sealed class ModelProposalTests : StudyFolder
{
    private const string Study = """
        version: 2
        policies: {file: policies.csv, exposure: years, year: year}
        frequency: {formula: claims ~ factor(year), family: poisson, hold: {year: 2023}}
        claim_types:
          all:
            cost: {formula: amount ~ 1, exposure: claims, family: gamma}
            cap: 5000
        expenses: {share_of_premium: 25%}
        rates: {factors: [fuel]}
        """;

    private FittedStudy study = null!;

    [SetUp]
    public void Fit()
    {
        var rows = ColumnBook.Policies.Select(policy => FormattableString.Invariant(
            $"{policy.Years},{policy.Claims},{policy.Claims * policy.Value},{(policy.Claims > 0 ? policy.Value : (double?)null)},")
            + FormattableString.Invariant($"{policy.Age},{policy.Year},{policy.Fuel},{(policy.Age < 30 ? "male" : "female")}"));
        Write("policies.csv", string.Join('\n', rows.Prepend("years,claims,amount,average,age,year,fuel,sex")));
        study = new LiveStudy().Fit(StudyDocument.Open(Write("study.yaml", Study)), Workers.Default);
    }

    [Test]
    public void It_finds_the_age_keeps_the_held_year_and_leaves_what_the_law_may_forbid()
    {
        var proposal = ModelProposal.Of(study.Scenario, study.Models[0], 6, Workers.Default);
        Assert.That(proposal.Formula.Columns, Is.SupersetOf(["age", "year"]).And.No.Member("sex").And.No.Member("amount"));
    }

    [Test]
    public void A_cost_is_not_explained_by_its_own_average()
    {
        var proposal = ModelProposal.Of(study.Scenario, study.Models[1], null, Workers.Default);
        Assert.That(proposal.Verdicts.Single(verdict => verdict.Column == "average").Reason, Does.Contain("outcome"));
        Assert.That(proposal.Formula.Columns, Has.No.Member("average"));
    }

    [Test]
    public void It_can_be_cancelled() => Assert.That(
        () => ModelProposal.Of(study.Scenario, study.Models[0], null, new() { Cancellation = new(canceled: true) }),
        Throws.InstanceOf<OperationCanceledException>());
}

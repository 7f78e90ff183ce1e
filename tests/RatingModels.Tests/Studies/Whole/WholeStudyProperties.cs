using CsCheck;
using RatingModels.Studies;

namespace RatingModels.Tests;

internal sealed class WholeStudyProperties : StudyFolder
{
    private static readonly Gen<(DrawnBook Book, DrawnStudy Study, Random Random)> Reviews = Gen.Int.Select(seed =>
    {
        var random = new Random(seed);
        return (DrawnBook.Draw(random) with { IsPaidInParts = random.Next(2) == 0 }, DrawnStudy.Draw(random), random);
    });

    [Test]
    public void The_risk_premium_is_that_of_plain_arithmetic_and_every_step_to_the_income_is_a_line() => Reviews.ForAll(60, review =>
    {
        var result = Run(review.Book, review.Study);
        var yaml = review.Study.Yaml(review.Book);
        Assert.That(result.Premiums.Average.RiskPremium, Is.EqualTo(review.Study.RiskPremium(review.Book)).Within(1e-4).Percent, yaml);
        var read = review.Book.Policies.SelectMany(policy => policy.Claims).Sum(claim => claim.Paid) + 777;
        Assert.That(result.Income.Lines[0].Amount, Is.EqualTo(read).Within(1e-6), yaml);
        Assert.That(result.Income.Lines.Sum(line => line.Amount), Is.EqualTo(result.Points.TariffTotal).Within(1e-4).Percent, yaml);
        Assert.That(result.Warnings.Select(warning => warning.Code), Has.None.AnyOf("income-not-reconciled", "dates-disagree"), yaml);
    });

    [Test]
    public void It_does_not_change_when_rows_are_shuffled_or_split_or_costs_are_indexed_to_another_date() => Reviews.ForAll(20, review =>
    {
        var (book, study, random) = review;
        double[] others =
        [
            Run(book.Shuffled(random), study).Premiums.Average.RiskPremium,
            Run(book.SplitInTwo(), study).Premiums.Average.RiskPremium,
            Run(book, study with { IndexedTo = 2025 }).Premiums.Average.RiskPremium,
        ];
        Assert.That(others, Is.All.EqualTo(study.RiskPremium(book)).Within(1e-4).Percent, study.Yaml(book));
    });

    [TestCase(Mistake.IndexOverlap, "2024-01-01.*2022-01-01.*counted twice")]
    [TestCase(Mistake.IdleTrend, "line 5.*No claim type takes the shared frequency.*trend")]
    [TestCase(Mistake.CostOfOwnClaims, "injury cost gives.*give the type a frequency of its own")]
    [TestCase(Mistake.WeightOnTotal, "'claim_cost' is a total.*'exposure' in place of 'weight'")]
    [TestCase(Mistake.ClaimsTwice, "repeat")]
    [TestCase(Mistake.ExpenseWithoutFrequency, "per_claim.*pure premium of injury")]
    public void A_planted_mistake_is_named(Mistake mistake, string naming) => Reviews.ForAll(5, review =>
    {
        string said;
        try
        {
            said = string.Join('\n', Run(review.Book, review.Study.Plant(mistake)).Warnings.Select(warning => warning.Message));
        }
        catch (RefusalException refusal)
        {
            said = refusal.Message;
        }
        Assert.That(said, Does.Match(naming));
    });

    private ScenarioResult Run(DrawnBook book, DrawnStudy study)
    {
        Write("policies.csv", book.PoliciesCsv());
        Write("claims.csv",
            "claim_id,policy,kind,paid\n" + book.ClaimRows() + (study.Mistake == Mistake.ClaimsTwice ? book.ClaimRows() : ""));
        Write("business.csv", DrawnStudy.BusinessCsv);
        return StudyFile.Run(Write("study.yaml", study.Yaml(book))).Proposed;
    }
}

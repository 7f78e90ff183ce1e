using RatingModels.IO;

namespace RatingModels.Tests;

public class FleetRatingTests
{
    private static readonly FleetSpec Spec =
        new("fleet", "year") { Exposure = "n", Response = "cost", Book = FleetBook.FromColumn("book") };

    [TestCase(1800, 0.19)]
    [TestCase(225, 0.04)]
    public void The_book_rate_gives_the_papers_discounts(double size, double discount) => Assert.That(
        1 - (Spec with { Credibility = new BookCredibility(2000) }).Rate(Fleets((size, 75, 45))).Fleets[0].Modification,
        Is.EqualTo(discount).Within(0.005));

    [TestCase(Fairing.Scaled, 500, 0.4)]
    [TestCase(Fairing.Quadratic, 500, 0.25)]
    [TestCase(Fairing.Scaled, 3000, 1)]
    public void Fairing_gives_the_papers_weights(Fairing fairing, double size, double z) =>
        Assert.That(new BookCredibility(2000, 2000, fairing).Z(size), Is.EqualTo(z).Within(1e-12));

    [TestCase(5, 0, 87.0, 18.6)]
    [TestCase(3, 4, 87.0, 18.6)]
    [TestCase(30, 0, 81.6, 67.4)]
    public void A_prior_gives_the_papers_estimate_and_variance(double spread, double bookError, double estimate, double variance)
    {
        var prior = new PriorCredibility(new Dictionary<string,
            UnderwriterPrior>
        { ["0"] = new(0.89, spread / 100) })
        { BookError = bookError / 100 };
        var fleet = (Spec with { Credibility = prior, Deviation = 270 }).Rate(Fleets((1000, 100, 81))).Fleets[0];
        Assert.That(fleet.Premium / 1000, Is.EqualTo(estimate).Within(0.05));
        Assert.That(Math.Pow((fleet.Upper - fleet.Premium) / 1.6448536 / 1000, 2), Is.EqualTo(variance).Within(0.05));
    }

    [Test]
    public void Warnings_on_the_table_of_priors_reach_the_rating()
    {
        var warning = new Warning("doubt", "The reader had a doubt.");
        var priors = new Dataset(Column.OfText("fleet", ["0"]), Column.OfNumbers("mean", [1]), Column.OfNumbers("spread", [0.1]))
        {
            Warnings = [warning],
        };
        var spec = Spec with { Credibility = new PriorCredibility(priors, "fleet"), Deviation = 270 };
        Assert.That(spec.Rate(Fleets((1000, 100, 81))).Warnings, Does.Contain(warning));
    }

    // K² = (3² + 1²) / 2 − 100² / (100 × 10²) = 4, so Z = 400 / (400 + 100).
    [Test]
    public void Calibration_takes_out_the_noise()
    {
        var priors = new Dictionary<string, UnderwriterPrior> { ["0"] = new(1, 0.1), ["1"] = new(1, 0.1) };
        var spec = Spec with { Credibility = new PriorCredibility(priors) { Calibrate = true }, Deviation = 100 };
        Assert.That(spec.Rate(Fleets((100, 100, 130), (100, 100, 90))).Fleets[0].Z, Is.EqualTo(0.8).Within(1e-12));
    }

    [Test]
    public void Answers_are_placed_on_a_normal_curve()
    {
        var prior = UnderwriterPrior.Read(new(Column.OfText("fleet", ["A", "A"]), Column.OfNumbers("level", [0.9, 1.5]),
            Column.OfText("side", ["below", "Above"]), Column.OfText("answer", ["Very surprised", "0.05"])), "fleet")["A"];
        Assert.That(prior.Mean, Is.EqualTo(1.2).Within(1e-9));
        Assert.That(prior.Spread, Is.EqualTo(0.3 / 1.6448536).Within(1e-7));
    }

    [Test]
    public void Without_a_book_the_rates_are_those_of_actuars_cm()
    {
        var data = Extract.Read(Repository.File("data/examples/fleets.csv"));
        var fleets = (Spec with { Exposure = "vehicles", Book = null }).Rate(data).Fleets;
        double[] expected = [225.90567140, 315.41176154, 472.85468414, 210.30652386, 288.03121997, 513.65018993];
        Assert.That(fleets.Select((fleet, at) => fleet.Premium / data["vehicles"].Number((3 * at) + 2)), Is.EqualTo(expected).Within(1e-6));
    }

    [Test]
    public void Curtailing_shares_the_excess_among_the_fleets()
    {
        var claims = new Dataset(Column.OfText("fleet", ["0"]), Column.OfText("year", ["1.0"]), Column.OfNumbers("amount", [700]));
        var rating = (Spec with { Limit = 100, Credibility = new BookCredibility(10) }).Rate(Fleets((10, 50, 100), (10, 50, 20)), claims);
        double[] expected = [800, 400];
        Assert.That(rating.Fleets.Select(fleet => fleet.Cost), Is.EqualTo(expected));
    }

    [Test]
    public void Book_premium_stands_for_exposure() => Assert.That(
        (Spec with { Exposure = null, Credibility = new BookCredibility(1500) }).Rate(Fleets((10, 50, 100))).Fleets[0].Z, Is.EqualTo(0.25));

    // The model's frequencies are 0.1 and 0.4, so three cars to a van average 0.175.
    [Test]
    public void A_frequency_model_needs_a_cost_per_claim()
    {
        var vehicles = new Dataset(Column.OfText("fleet", ["0", "0"]), Column.OfText("kind", ["car", "van"]),
            Column.OfNumbers("years", [30, 10]), Column.OfNumbers("claims", [3, 4]));
        var model = new ModelSpec("claims ~ kind", Family.Poisson) { Exposure = "years" }.Fit(vehicles).Model;
        Assert.Throws<RefusalException>(() => FleetBook.FromModels([model], vehicles));
        var spec = Spec with { Book = FleetBook.FromModels([model], vehicles, 1000), Credibility = new BookCredibility(2000) };
        Assert.That(spec.Rate(Fleets((20, 1, 100))).Fleets[0].BookPremium, Is.EqualTo(3500).Within(1e-4));
    }

    [TestCase(20, 40, -0.04)]
    [TestCase(21, 75, 0)]
    [TestCase(150, 55, -0.08)]
    [TestCase(801, 111, 0.28)]
    public void The_papers_scale_is_applied(double size, double cost, double change)
    {
        var scale = CommercialScale.Read(Extract.Read(Repository.File("data/hey-fleets/scale.csv")));
        var fleet = (Spec with { Credibility = scale.AsCredibility() }).Rate(Fleets((size, 100, cost))).Fleets[0];
        Assert.That(fleet.Modification - 1, Is.EqualTo(change).Within(1e-12));
    }

    [TestCase(600, -0.19)]
    [TestCase(75, -0.04)]
    public void A_generated_scale_has_the_papers_discounts(double size, double change) =>
        Assert.That(CommercialScale.Generate(new(2000), 0.75).Adjustment(size, 0.45), Is.EqualTo(change).Within(0.005));

    [TestCase("--book-size -1", "above 0")]
    [TestCase("--probability 90", "between 0 and 1")]
    [TestCase("--cap 5000", "--claims")]
    [TestCase("--calibrate", "--priors")]
    [TestCase("--book-size 2000", "--book")]
    [TestCase("--book book --loss-ratio 75", "0.75")]
    [TestCase("--renewal 2030", "2030")]
    public void Impossible_options_are_refused(string options, string reason)
    {
        var run = Rating.Run(["fleet", "data/examples/fleets.csv", "--exposure", "vehicles", "--response", "cost", .. options.Split(' ')]);
        Assert.That(run.Output, Is.Empty);
        Assert.That(run.Error, Does.Contain(reason));
    }

    private static Dataset Fleets(params (double Size, double BookRate, double CostRate)[] fleets) => new(
        Column.OfNumbers("fleet", fleets.Select((_, at) => (double)at)), Column.OfNumbers("year", fleets.Select(_ => 1.0)),
        Column.OfNumbers("n", fleets.Select(fleet => fleet.Size)),
            Column.OfNumbers("book", fleets.Select(fleet => fleet.Size * fleet.BookRate)),
        Column.OfNumbers("cost", fleets.Select(fleet => fleet.Size * fleet.CostRate)));
}

using static RatingModels.Cli.ExperienceVerbs;

namespace RatingModels.Cli;

internal static class RetroVerb
{
    private enum Distribution
    {
        Lognormal,
        Gamma,
        Pareto,
    }

    public static Verb Create()
    {
        var verb = new Verb("retro", "Price a retrospective plan, and check that it balances.",
            "rating retro --claims data/examples/risk-claims.csv --amount amount --expected-claims 40 --minimum 60000 --maximum 160000 " +
            "--expenses 15000 --handling 0.1 --losses 90000");
        var count = verb.Number("--expected-claims", "N", "The expected number of claims");
        var theta = verb.Number("--theta", "THETA", "For negative binomial counts, of variance N + N²/THETA; Poisson by default");
        var data = new DataOptions(verb, "A CSV file of claims, whose sizes are the distribution", "--claims");
        var amount = verb.Text("--amount", "COLUMN", "The size of each claim in that file");
        var distribution = verb.Choice<Distribution>("--distribution", "Without a file, the distribution of sizes");
        var mean = verb.Number("--mean", "AMOUNT", "Its mean");
        var cv = verb.Number("--cv", "C", "Its coefficient of variation");
        var minimum = verb.Number("--minimum", "LOSSES", "The least losses charged for; 0 by default");
        var maximum = verb.Number("--maximum", "LOSSES", "The most losses charged for");
        var manual = verb.Number("--ratios-to", "PREMIUM", "Read the minimum and maximum as loss ratios to this manual premium");
        var expenses = verb.Number("--expenses", "AMOUNT", "The expenses other than those of claims");
        var profit = verb.Number("--profit", "AMOUNT", "The provision for profit and contingencies");
        var handling = verb.Rate("--handling", "The cost of handling claims as a share of them, as 0.1", "J");
        var z = verb.Rate("--z", "The credibility of the period's losses; 1 by default", "Z");
        var charge = verb.Number("--charge", "AMOUNT", "A quoted insurance charge, to use and check");
        var losses = verb.Number("--losses", "AMOUNT", "The period's actual losses, to settle the premium");
        var output = new OutputOptions(verb);
        return verb.Does(call =>
        {
            var (least, most) = (minimum(call) ?? 0, maximum(call) ?? throw Missing("--maximum"));
            var plan = (manual(call) is { } premium ? RetroPlan.OfLossRatios(least, most, premium) : new(least, most)) with
            {
                Expenses = expenses(call) ?? 0,
                Profit = profit(call) ?? 0,
                Handling = handling(call) ?? 0,
                Credibility = z(call) ?? 1,
                QuotedCharge = charge(call),
            };
            var total = new AggregateLoss(count(call) ?? throw Missing("--expected-claims"), Sizes(call), theta(call));
            var retro = plan.Price(total, losses(call));
            return output.Print(call, retro, json => json
                .Add("expected_losses", total.Mean).Add("minimum", plan.Minimum).Add("maximum", plan.Maximum)
                .Add("chance_of_minimum", retro.ChanceOfMinimum).Add("chance_of_maximum", retro.ChanceOfMaximum)
                .Add("excess", retro.Excess).Add("saving", retro.Saving).Add("charge", retro.Charge)
                .Add("minimum_premium", retro.PremiumAt(plan.Minimum)).Add("maximum_premium", retro.PremiumAt(plan.Maximum))
                .Add("expected_premium", retro.ExpectedPremium).Add("fixed_premium", retro.FixedPremium)
                .Add("balances", retro.Balances).Add("premium", retro.Premium));
        });

        ClaimSizes Sizes(Call call) => (data.Path(call), amount(call), distribution(call), mean(call), cv(call)) switch
        {
            (not "", { } column, Distribution.Lognormal, null, null) => ClaimSizes.Listed(data.Read(call, [column]), column),
            ("", null, Distribution.Lognormal, { } size, { } spread) => ClaimSizes.Lognormal(size, spread),
            ("", null, Distribution.Gamma, { } size, { } spread) => ClaimSizes.Gamma(size, spread),
            ("", null, Distribution.Pareto, { } size, { } spread) => ClaimSizes.Lomax(size, spread),
            _ => throw new RefusalException("Give the sizes of claims either by --claims and --amount, or by --mean and --cv."),
        };
    }
}

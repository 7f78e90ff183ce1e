namespace RatingModels.Cli;

internal static class CurtailVerb
{
    public static Verb Create()
    {
        var verb = new Verb("curtail", "Show what cutting off large claims at each limit costs and gains.",
            "rating curtail data/hey-fleets/claim-sizes.csv --upper up_to --claim-count claims --amount cost --limits 1000,2500",
            "rating curtail --pareto 34,10000");
        var amount = verb.Text("--amount", "COLUMN", "Each claim's cost, or each band's total; 'amount' by default");
        var upper = verb.Text("--upper", "COLUMN", "For grouped claims, each band's upper edge; the last may be blank");
        var count = verb.Text("--claim-count", "COLUMN", "For grouped claims, the number in each band");
        var pareto = verb.Numbers("--pareto", "SMALLEST,LARGEST", "A Pareto curve between two sizes");
        var lognormal = verb.Numbers("--lognormal", "MEAN,CV", "A lognormal curve");
        var limits = verb.Numbers("--limits", "A,B,...", "The limits; by default 1 to 100 times the mean claim");
        var frequency = verb.Number("--frequency", "F", "Claims per vehicle-year, for the variance of its cost");
        var probability = verb.Rate("--probability", "The confidence for the claims needed; 0.9 by default", "P");
        var tolerance = verb.Rate("--tolerance", "The accuracy for the claims needed; 0.05 by default", "K");
        var data = new DataOptions(verb, "A file of single or grouped claims, unless a distribution is given", optional: true);
        var output = new OutputOptions(verb);
        return verb.Does(call =>
        {
            FleetOptions.Needs(call, ("--upper", "--claim-count"), ("--claim-count", "--upper"));
            FleetOptions.AtMostOne(call, "--pareto", "--lognormal", "--upper");
            var cost = amount(call) ?? "amount";
            var sizes = (data.IsGiven(call), pareto(call), lognormal(call)) switch
            {
                (true, null, null) => upper(call) is { } edges
                    ? ClaimSizes.Grouped(data.Read(call), edges, count(call)!, cost)
                    : ClaimSizes.Listed(data.Read(call), cost),
                (false, [var smallest, var largest], null) => ClaimSizes.Pareto(smallest, largest),
                (false, null, [var mean, var variation]) => ClaimSizes.Lognormal(mean, variation),
                _ => throw new RefusalException("Give one file of claims, or --pareto SMALLEST,LARGEST, or --lognormal MEAN,CV."),
            };
            var result = sizes.Curtail(limits(call), frequency(call), probability(call) ?? 0.9, tolerance(call) ?? 0.05);
            return output.Print(call, result, json => json.Add("limits", result.Curve, (row, at) => row
                .Add("limit", at.Limit).Add("mean", at.Mean).Add("second_moment", at.SecondMoment).Add("grossing_up", at.GrossingUp)
                .Add("variability", at.Variability).Add("variance", at.Variance).Add("claims_needed", at.ClaimsNeeded)));
        });
    }
}

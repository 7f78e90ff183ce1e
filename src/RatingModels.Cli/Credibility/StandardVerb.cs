namespace RatingModels.Cli;

internal static class StandardVerb
{
    public static Verb Create()
    {
        var verb = new Verb("standard", "Find the claims needed for full credibility, and the credibility of fewer.",
            "rating credibility standard --probability 0.9 --tolerance 0.05 --claim-count 300");
        var probability = verb.Rate("--probability", "The chance of staying within the tolerance, as 0.9", "P");
        verb.Options[^1].Required = true;
        var tolerance = verb.Rate("--tolerance", "The departure allowed either way, as 0.05", "K");
        verb.Options[^1].Required = true;
        var basis = verb.Choice<StandardBasis>("--basis", "The figure to keep steady");
        var variation = verb.Number("--cv", "C", "The coefficient of variation of claim sizes");
        var data = new DataOptions(verb, "Instead of --cv, fit a lognormal to this file of single claims", "--claims");
        var amount = verb.Text("--amount", "COLUMN", "The file's column of sizes; 'amount' by default");
        var shift = verb.Number("--shift", "AMOUNT", "Take this off each size before its logarithm; 0 by default");
        var trend = verb.Number("--trend-ratio", "R", "For a trend between two averages whose volumes are as 1 to R");
        var claims = verb.Number("--claim-count", "N", "Also give the credibility of so many claims by each rule");
        var k = verb.Number("--k", "K", "The K of n / (n + K); half the standard by default");
        var output = new OutputOptions(verb);
        return verb.Does(call =>
        {
            if (!data.IsGiven(call) && (amount(call) is not null || shift(call) is not null))
                throw new RefusalException("--amount and --shift describe a file of claims. Name it with --claims.");
            if (claims(call) is null && k(call) is not null)
                throw new RefusalException("--k is for partial credibility. Give the number of claims with --claim-count.");
            var standard = new StandardSpec(probability(call)!.Value, tolerance(call)!.Value)
            {
                Basis = basis(call),
                Variation = variation(call),
                TrendRatio = trend(call),
                Sizes = data.IsGiven(call) ? LognormalSizes.Fit(data.Read(call), amount(call) ?? "amount", shift(call) ?? 0) : null,
            }.Calculate();
            if (claims(call) is { } observed)
                standard = standard.Weigh(observed, k(call));
            return output.Print(call, standard, json => Describe(json, standard));
        });
    }

    private static void Describe(JsonFields json, CredibilityStandard standard)
    {
        json.Add("claims", standard.Claims).Add("basis", standard.Spec.Basis).Add("deviate", standard.Deviate)
            .Add("partial", standard.Partial, (row, partial) => row.Add("rule", partial.Scale.Rule).Add("z", partial.Z));
        if (standard.Spec.Sizes is { } sizes)
        {
            json.Add("sizes", fit => fit.Add("log_mean", sizes.LogMean).Add("log_deviation", sizes.LogDeviation)
                .Add("shift", sizes.Shift).Add("mean", sizes.Mean).Add("cv", sizes.Variation));
        }
    }
}

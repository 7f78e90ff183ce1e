namespace RatingModels.Cli;

internal static class CountsVerb
{
    public static Verb Create()
    {
        var verb = new Verb("counts", "Fit claim counts as Poisson and negative binomial, and derive a merit scale.",
            "rating credibility counts data/examples/claim-counts.csv --response claims --weight drivers");
        var response = verb.Required("--response", "COLUMN", "Each risk's number of claims");
        var weight = verb.Text("--weight", "COLUMN", "The number of risks that a row stands for; 1 by default");
        var exposure = verb.Text("--exposure", "COLUMN", "The years for which each one risk was observed; 1 by default");
        var method = verb.Choice<CountMethod>("--method", "How to estimate the shape");
        var longest = verb.Whole("--up-to", "YEARS", "The most years in the scale; 5 by default");
        var data = new DataOptions(verb, "A CSV file of policies, or of risks by number of claims");
        var output = new OutputOptions(verb);
        return verb.Does(call =>
        {
            var fit = new CountSpec(response(call))
            {
                Weight = weight(call),
                Exposure = exposure(call),
                Method = method(call),
                Years = longest(call) ?? 5,
            }.Fit(data.Read(call));
            return output.Print(call, fit, json => json
                .Add("frequency", fit.NegativeBinomial.Frequency).Add("shape", fit.NegativeBinomial.Shape)
                .Add("poisson_frequency", fit.Poisson.Frequency).Add("likelihood_ratio", fit.LikelihoodRatio).Add("p", fit.PValue)
                .Add("counts", fit.Counts, (row, count) => row.Add("claims", count.Claims).Add("observed", count.Observed)
                    .Add("poisson", count.Poisson).Add("negative_binomial", count.NegativeBinomial))
                .Add("scale", fit.Scale, (row, step) => row
                    .Add("years", step.Years).Add("claims", step.Claims).Add("modification", step.Modification)));
        });
    }
}

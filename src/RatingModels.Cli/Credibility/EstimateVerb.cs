namespace RatingModels.Cli;

internal static class EstimateVerb
{
    public static Verb Create()
    {
        var verb = new Verb("estimate", "Estimate each group's credibility and mean from the data.",
            "rating credibility estimate data/examples/schemes.csv --group scheme --response cost --exposure car_years");
        var group = verb.Required("--group", "COLUMN", "The groups; nested columns, outermost first, as region,scheme");
        var experience = new ResponseOptions(verb);
        var collective = verb.Choice<CollectiveMean>("--collective", "The mean to shrink towards");
        var estimator = verb.Choice<VarianceEstimator>("--estimator", "The estimator of the variance between groups");
        var trend = verb.Text("--trend", "COLUMN", "The times, for regression credibility of a line in them");
        var at = verb.Number("--at", "TIME", "With --trend, the time to estimate for; 1 after the last by default");
        var intercept = verb.Choice<TrendIntercept>("--intercept", "With --trend, where a line's level is measured");
        var data = new DataOptions(verb, "A CSV file with a row for each group and period");
        var output = new OutputOptions(verb);
        return verb.Does(call =>
        {
            if (trend(call) is null && (at(call) is not null || intercept(call) != default))
                throw new RefusalException("--at and --intercept describe a trend. Name its column with --trend.");
            var groups = TermList.Columns(group(call));
            var spec = new CredibilitySpec(experience.Response(call), groups)
            {
                Exposure = experience.Exposure(call),
                Weight = experience.Weight(call),
                Collective = collective(call),
                Estimator = estimator(call),
            };
            var table = data.Read(call, experience.Columns(call, [.. groups, trend(call)]));
            return trend(call) is { } time
                ? Print(call, output, spec.EstimateTrends(table, time, at(call), intercept(call)))
                : Print(call, output, spec.Estimate(table));
        });
    }

    private static int Print(Call call, OutputOptions output, CredibilityEstimates fit) => output.Print(call, fit, json =>
        Describe(json.Add("within", fit.Within).Add("collective", fit.Collective), fit.Tiers[^1])
            .Add("outer_tiers", fit.Tiers.SkipLast(1), (row, tier) => Describe(row, tier)));

    private static JsonFields Describe(JsonFields json, CredibilityTier tier) => json
        .Add("column", tier.Column).Add("between", tier.Between)
        .Add("groups", tier.Groups, (row, group) => row
            .Add("group", group.Path[^1]).Add("parents", group.Path.SkipLast(1), (parent, name) => parent.Add("group", name))
            .Add("weight", group.Weight).Add("mean", group.Mean).Add("z", group.Z).Add("estimate", group.Estimate));

    private static int Print(Call call, OutputOptions output, CredibilityTrends fit) => output.Print(call, fit, json => json
        .Add("at", fit.At).Add("within", fit.Within).Add("between", Matrix(fit.Between))
        .Add("collective", fit.Collective.Estimate).Add("collective_slope", fit.Collective.Slope)
        .Add("groups", fit.Groups, (row, group) => row
            .Add("group", group.Group).Add("weight", group.Weight).Add("own_estimate", group.Own?.Estimate)
            .Add("own_slope", group.Own?.Slope)
            .Add("z", Matrix(group.Z)).Add("estimate", group.Credible.Estimate).Add("slope", group.Credible.Slope)));

    private static Action<JsonFields> Matrix(IReadOnlyList<double> cells) => json =>
        json.Add("level", cells[0]).Add("level_slope", cells[1]).Add("slope_level", cells[2]).Add("slope", cells[3]);
}

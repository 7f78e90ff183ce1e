namespace RatingModels.Studies;

/// <summary>Lists a scenario's sources.</summary>
internal static class ScenarioSources
{
    public static Dictionary<ModelAddress, RateSource> Sources(this Scenario scenario)
    {
        static IEnumerable<(ModelAddress, RateSource)> Among(IReadOnlyList<RateSource>? sources, string? type, RateKind kind) =>
            (sources ?? []).Select((source, position) => (new ModelAddress(type, kind, position), source));
        return Among(scenario.Frequency?.Sources, null, RateKind.Frequency).Concat(scenario.ClaimTypes.SelectMany(type =>
            Among(type.Frequency?.Sources, type.Name, RateKind.Frequency)
                .Concat(Among(type.Cost, type.Name, type.IsPurePremium ? RateKind.PurePremium : RateKind.CostOfClaim)))).ToDictionary();
    }

    public static Dictionary<ModelAddress, ModelSpec> Models(this Scenario scenario) => scenario.Sources()
        .Where(source => source.Value is ModelSource).ToDictionary(source => source.Key, source => ((ModelSource)source.Value).Spec);
}

namespace RatingModels.Studies;

/// <summary>Says why a scenario needs rows that have no claims one by one, as a clause; null where their sums will do.</summary>
internal static class RowNeeds
{
    public static string? OfPolicies(Scenario scenario)
    {
        var policies = scenario.Policies;
        var costs = scenario.ClaimTypes.Where(type => !type.IsPurePremium).SelectMany(type => type.Cost).ToList();
        var ofModels = scenario.AllSources.OfType<ModelSource>().Select(model =>
            model.Data is null ? Of(model.Spec, policies, isCostOfClaim: costs.Contains(model))
            : model.Data == policies.Data ? "a model names their file as its own"
            : null);
        var isBusiness = scenario.StandingBusiness is not { } business || business.Data == policies.Data;
        return ofModels.FirstOrDefault(need => need is not null) ?? (isBusiness ? OfBusiness(scenario) : null);
    }

    public static string? OfBusiness(Scenario scenario) =>
        (scenario.Existing?.Column ?? scenario.Points.ExistingPremium ?? scenario.Rates?.ExistingPremium) is { } column
            ? $"each row has its own premium today, in '{column}'"
            : null;

    /// <summary>A model's exposure or weight, unless that is the policies' exposure.</summary>
    public static string? CountOfClaims(ModelSpec spec, Policies policies) =>
        (spec.Exposure ?? spec.Weight) is { } volume && !Names.Match(volume, policies.Exposure) ? volume : null;

    private static string? Of(ModelSpec spec, Policies policies, bool isCostOfClaim)
    {
        if (CellSums.ObstacleToCondensing(spec) is { } obstacle)
            return obstacle;
        var response = spec.Formula.Response.Column;
        if (CountOfClaims(spec, policies) is { } volume)
            return isCostOfClaim ? null : $"the model of '{response}' is over '{volume}', which is not their exposure";
        if (spec.Weight is not null || ResponseKind.IsNamedAverage(response))
            return $"whether '{response}' is an average or a total is checked against each row's exposure";
        return spec.Family.Range == ResponseRange.Any ? $"the {spec.Family} likelihood depends on each row's own exposure" : null;
    }
}

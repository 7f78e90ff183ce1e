namespace RatingModels.Studies;

/// <summary>Finds an overall level that is chosen for only one of a scenario's two tariffs.</summary>
internal static class LevelChecks
{
    public static IEnumerable<Warning> Warnings(Scenario scenario)
    {
        if (!scenario.HasPoints || scenario.Rates is not { } rates)
            return [];
        return (rates.OverallLevel == OverallLevel.Indicated, scenario.Points.OverallLevel == OverallLevel.Indicated) switch
        {
            (false, true) => [OneSided("rates", rates.OverallLevel, "points")],
            (true, false) => [OneSided("points", scenario.Points.OverallLevel, "rates")],
            _ => [],
        };
    }

    private static Warning OneSided(string chosen, OverallLevel level, string other) => new("levels-differ",
        $"The {chosen} are set for {level.Description}, but the {other} stay at the full indication. "
        + $"Give '{(level.Change is null ? "loss_ratio" : "change")}' under '{other}' too, if both are to bring in the same.");
}

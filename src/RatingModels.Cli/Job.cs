using System.CommandLine;

namespace RatingModels.Cli;

/// <summary>A job of the user's, with the verbs that do it.</summary>
internal sealed record Job(string Title, params Command[] Verbs)
{
    /// <summary>Every verb, in the order that the help lists them.</summary>
    public static Job[] All() =>
    [
        new("Start here", SampleVerb.Create(), InitVerb.Create(), OpenVerb.Create(), RunVerb.Create(), QuoteVerb.Create()),
        new("Get the data ready", ProfileVerb.Create(), PrepareVerb.Create(), ExampleVerb.Create()),
        new("Fit and choose models", FitVerb.Create(), BuildVerb.Create(), SelectVerb.Create(), CompareVerb.Create()),
        new("Check a model", AnovaVerb.Create(), TableVerb.Create(), DiagnoseVerb.Create(), ValidateVerb.Create()),
        new("Set rates and put them to use",
            IndicateVerb.Create(), PointsVerb.Create(), ConvertVerb.Create(), DiffVerb.Create(), ScoreVerb.Create(), SqlVerb.Create()),
        new("Rate on a risk's own experience",
            CredibilityVerbs.Create(), ExperienceVerbs.Create(), RetroVerb.Create(), FleetVerb.Create(), CurtailVerb.Create(),
            ScaleVerb.Create()),
        new("Monitor the results", SurplusVerb.Create(), EarnVerb.Create(), CensusVerb.Create()),
    ];
}

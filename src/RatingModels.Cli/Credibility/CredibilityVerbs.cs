using System.CommandLine;

namespace RatingModels.Cli;

internal static class CredibilityVerbs
{
    public static Command Create() => new("credibility", "Weigh a class's, a driver's or a risk's own claims against the book.")
    {
        StandardVerb.Create(),
        ReviseVerb.Create(),
        ModifyVerb.Create(),
        MeritVerb.Create(),
        CountsVerb.Create(),
        EstimateVerb.Create(),
    };
}

using static RatingModels.Studies.Scalars;

namespace RatingModels.Studies;

/// <summary>The keys at the top of a study file that say what its report shows a reviewer. No scenario changes them.</summary>
internal sealed class ReviewKeys(Section section)
{
    private readonly Key<HoldOut> holdOut =
        section.Add("hold_out", HoldOutShape(), "The policies on which the premium is tested: a share, 20% by default; years; or false.");

    private readonly Key<IReadOnlyList<string>> lossRatios =
        section.Add("loss_ratios", Terms, "Further columns or terms by which the report gives loss ratios.");

    private readonly Key<string> lastReview =
        section.Add("last_review", FilePath.Select(Results), "The folder of an earlier run, since which the report gives the changes.");

    public string[] Names => [holdOut.Name, lossRatios.Name, lastReview.Name];

    public Study Apply(Entries given, Study study) => study with
    {
        HoldOut = given.Has(holdOut) ? given.Get(holdOut) : null,
        LossRatios = given.Get(lossRatios, []),
        LastReview = given.Has(lastReview) ? given.Get(lastReview) : null,
    };

    private static string Results(string folder) => File.Exists(Path.Combine(folder, "manifest.json"))
        ? folder
        : throw new RefusalException(
            $"{folder} is not a folder of results, as it has no manifest.json. Name one that a study was run into.");

    private static Shape<HoldOut> HoldOutShape()
    {
        var section = new Section("hold_out");
        var years = section.Add("years", Whole.List(), "The accident years to hold out, in place of a share.");
        var random = section.Sets<HoldOut>()
            .Add("share", Rate, "The share of the policies; 20% by default.", (split, share) => split with { Share = share })
            .Add("seed", Whole, "Picks them; 1 by default.", (split, seed) => split with { Seed = seed });
        var full = section.Builds(given => (given.Map["share"] ?? given.Map["seed"]) is not null || !given.Has(years)
            ? random.Apply(given, new HoldOut())
            : new HoldOut { Years = given.Get(years) });
        static bool IsWord(Node node) => node is TextNode { Text: [var first, ..] } && char.IsLetter(first);
        return Rate.Select(share => new HoldOut { Share = share })
            .Or(IsWord, Flag.Select(isOn => isOn ? new() : HoldOut.None))
            .Or(node => node is MapNode, full);
    }
}

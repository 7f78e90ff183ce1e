using RatingModels.IO;

namespace RatingModels.Cli;

/// <summary>The options that separate a tariff's tables and constrain its points.</summary>
internal sealed class TariffOptions(Verb verb)
{
    private readonly Setting<string?> separator = verb.Text("--separate-by", "FACTOR", "Make separate tables for each of its levels");
    private readonly Setting<string[]> pins = verb.Repeated("--pin", "FACTOR=LEVEL:N", "Hold a level at N points (repeatable)");
    private readonly Setting<string[]> rising = verb.Repeated("--rising", "FACTOR", "Keep its points rising in level order (repeatable)");
    private readonly Setting<string[]> falling = verb.Repeated("--falling", "FACTOR", "Keep its points falling (repeatable)");
    private readonly Setting<int?> within = verb.Whole("--within", "N", "Keep every level within N points of the existing tariff's");
    private readonly Setting<string?> existing = verb.Text("--existing", "FILE", "Today's tariff, for --within");
    private readonly Setting<double?> minimum = verb.Number("--minimum-premium", "AMOUNT", "The least that any risk pays");

    public PointsSpec Apply(Call call, PointsSpec spec) => spec with
    {
        SeparateBy = separator(call),
        Pinned = [.. pins(call).Select(PinnedPoints.Parse)],
        Rising = rising(call),
        Falling = falling(call),
        Within = (existing(call), within(call)) switch
        {
            (null, null) => null,
            ({ } path, { } points) => new(TariffFile.Load(call.Input(path)), points),
            _ => throw new RefusalException("--within and --existing go together. Give both, as in --within 3 --existing tariff.json."),
        },
        MinimumPremium = minimum(call),
    };
}

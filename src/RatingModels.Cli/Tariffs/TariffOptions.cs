namespace RatingModels.Cli;

/// <summary>The options that separate a tariff's tables, constrain its points and set its overall level.</summary>
internal sealed class TariffOptions(Verb verb)
{
    private readonly Setting<string?> separator = verb.Text("--separate-by", "FACTOR", "Make separate tables for each of its levels");
    private readonly Setting<string[]> pins = verb.Repeated("--pin", "FACTOR=LEVEL:N", "Hold a level at N points (repeatable)");
    private readonly Setting<string[]> rising = verb.Repeated("--rising", "FACTOR", "Keep its points rising in level order (repeatable)");
    private readonly Setting<string[]> falling = verb.Repeated("--falling", "FACTOR", "Keep its points falling (repeatable)");
    private readonly Setting<int?> within = verb.Whole("--within", "N", "Keep every level within N points of the existing tariff's");
    private readonly ExistingOptions existing = new(verb, "for --within, --change and the indicated change");
    private readonly Setting<double?> minimum = verb.Number("--minimum-premium", "AMOUNT", "The least that any risk pays");
    private readonly Setting<double?> change = verb.Rate("--change", "The change on today's income, as 0.08 or 8%");
    private readonly Setting<double?> lossRatio = verb.Rate("--loss-ratio", "The expected claims over the income, as 0.65, instead");
    private readonly Setting<string?> claims = verb.Text("--expected-claims", "COLUMN", "Each risk's cost of claims, for --loss-ratio");

    public PointsSpec Apply(Call call, PointsSpec spec)
    {
        var level = new OverallLevel { Change = change(call), LossRatio = lossRatio(call) };
        var today = existing.Read(call);
        if (level.Change is not null && today is null)
            throw new RefusalException("--change needs today's premiums. Give --existing FILE or --existing-premium COLUMN.");
        if ((level.LossRatio is null) != (claims(call) is null))
            throw new RefusalException("--loss-ratio and --expected-claims go together. Give both.");

        // A limit in points needs only the levels that both tariffs have, so it does not ask today's to price every risk.
        var isForLimitAlone = within(call) is not null && level.Change is null;
        return spec with
        {
            SeparateBy = separator(call),
            Pinned = [.. pins(call).Select(PinnedPoints.Parse)],
            Rising = rising(call),
            Falling = falling(call),
            Within = within(call) is not { } points ? null : new(today?.Tariff ?? throw new RefusalException(
                "--within and --existing go together. Give both, as in --within 3 --existing tariff.json."), points),
            MinimumPremium = minimum(call),
            OverallLevel = level,
            ExistingTariff = isForLimitAlone ? null : today?.Tariff,
            ExistingPremium = today?.Column,
            ExpectedClaims = claims(call),
        };
    }
}

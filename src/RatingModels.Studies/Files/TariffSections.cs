using static RatingModels.Studies.Scalars;

namespace RatingModels.Studies;

/// <summary>The sections of a study file about the proposed tariff and the existing one.</summary>
internal static class TariffSections
{
    /// <summary>The points, once today's premiums are known, as a change and a limit are set against those.</summary>
    public static Shape<Func<Existing?, PointsSpec>> Points()
    {
        var section = new Section("points");
        var factors = section.Add("factors", Terms, "The columns or terms that get points.");
        var settings = section.Sets<PointsSpec>()
            .Add("step", Number, "What a point multiplies the premium by; 1.0325 by default.", (spec, step) => spec with { Step = step })
            .Add("method", Choice("method for points", Method.Wls, Method.Owls), "How exact points are fitted; wls by default.",
                (spec, method) => spec with { Method = method })
            .Add("rounding", Choice<Rounding>("rounding"), "How they are made whole; best by default.",
                (spec, rule) => spec with { Rounding = rule })
            .Add("money_unit", Number, "What premiums are rounded to; 0.01 by default.", (spec, unit) => spec with { MoneyUnit = unit })
            .Add("separate_by", ColumnName, "A factor whose levels each get their own tables.", (spec, by) => spec with { SeparateBy = by })
            .Add("pin", ByLevel(Whole, PinnedPoints.Parse, (factor, level, points) => new(factor, level, points)),
                "Points to hold, as {FACTOR: {LEVEL: POINTS}}.", (spec, pins) => spec with { Pinned = pins })
            .Add("rising", ColumnName.List(), "Factors whose points must not fall.", (spec, names) => spec with { Rising = names })
            .Add("falling", ColumnName.List(), "Factors whose points must not rise.", (spec, names) => spec with { Falling = names })
            .Add("minimum_premium", Number, "The least that any risk pays.", (spec, least) => spec with { MinimumPremium = least });
        var level = new LevelKeys(section);
        var within = section.Add(
            "within",
            Whole.Select(points => (int)Require.NotNegative(points, "A limit in points")),
            "The most points by which a level may move from the existing tariff.");
        return section.Builds<Func<Existing?, PointsSpec>>(given =>
        {
            var spec = settings.Apply(given, new PointsSpec("", given.Get(factors)));
            var most = given.Get(within, 0);
            var levelFor = level.Read(given);
            PointsLimit Limit(Existing? existing) => existing?.TariffPath is { } path
                ? new(TariffFile.Load(path) as PointsTariff ?? throw new RefusalException("today's tariff is a rate manual, which has no "
                    + "points to stay near. Convert it with 'rating convert', or use 'limit' under 'rates'."), most)
                : throw new RefusalException("a limit needs today's points. Name their file as 'tariff' under 'existing'.");
            return existing => spec with
            {
                OverallLevel = levelFor(existing),
                Within = given.Has(within) ? given.PlaceOf(within).Check(() => Limit(existing)) : null,
            };
        });
    }

    public static Shape<Existing> Existing()
    {
        var section = new Section("existing");
        var tariff = section.Add("tariff", FilePath, "The file of today's tariff.");
        var premium = section.Add("premium", ColumnName, "The standing business's column of today's premiums, for each unit of weight.");
        var settings = section.Sets<Existing>()
            .Add("cap", Cap(), "The limits on changes at renewal.", (today, cap) => today with { Cap = cap });
        return section.Builds(given => settings.Apply(given, given.OneOf(tariff.Name, premium.Name) == tariff.Name
            ? new Existing { TariffPath = given.Get(tariff) }
            : new Existing { Column = given.Get(premium) }));
    }

    private static Shape<RenewalCap> Cap()
    {
        var section = new Section("renewal_cap");
        var settings = section.Sets<RenewalCap>()
            .Add("rise", Rate, "The largest rise, as 20%.", (cap, rise) => cap with { Rise = rise })
            .Add("fall", Rate, "The largest fall, as 10%.", (cap, fall) => cap with { Fall = fall });
        return section.Builds(given => settings.Apply(given, new RenewalCap()));
    }
}

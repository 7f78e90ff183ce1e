using static RatingModels.Studies.Scalars;

namespace RatingModels.Studies;

/// <summary>The keys that set the overall level, which either form of tariff has.</summary>
internal sealed class LevelKeys(Section section)
{
    private const string Change = "change";

    private readonly Settings<OverallLevel> settings = section.Sets<OverallLevel>()
        .Add(Change, Rate, "The change on today's income, as 8%; the full indication by default.",
            (level, change) => level with { Change = change })
        .Add("loss_ratio", Rate, "The expected claims over the income, as 65%, instead of a change.",
            (level, ratio) => level with { LossRatio = ratio });

    /// <summary>The level, once today's premiums are known, as a change is set against those.</summary>
    public Func<Existing?, OverallLevel> Read(Entries given)
    {
        var level = settings.Apply(given, OverallLevel.Indicated);
        return existing => level.Change is null || existing is not null
            ? level
            : throw given.Map[Change]!.Place.Refusal("a change needs today's premiums. Give their 'tariff' or 'premium' under 'existing'.");
    }
}

namespace RatingModels.Studies;

/// <summary>Today's premiums, against which the proposed tariff is set. Exactly one of the three sources is given.</summary>
public sealed record Existing
{
    /// <summary>The file of today's tariff.</summary>
    public string? TariffPath { get; init; }

    /// <summary>Today's tariff, already in memory.</summary>
    public Tariff? Tariff { get; init; }

    /// <summary>The standing business's column of today's premiums, for each unit of weight. A blank is not known.</summary>
    public string? Column { get; init; }

    /// <summary>The limits on changes at renewal; none unless set.</summary>
    public RenewalCap? Cap { get; init; }

    internal ImpactSpec ToSpec(SharedWork work) => (TariffPath, Tariff, Column) switch
    {
        ({ } path, null, null) => new(work.ReadTariff(path)) { Cap = Cap },
        (null, { } tariff, null) => new(tariff) { Cap = Cap },
        (null, null, { } column) => new(column) { Cap = Cap },
        _ => throw TodaysPremiums.NotOneSource(),
    };
}

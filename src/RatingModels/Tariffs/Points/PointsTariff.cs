namespace RatingModels;

/// <summary>The tables whose points are added, and the table that converts their total, for one part of the business.</summary>
internal sealed record Schedule(IReadOnlyList<PointsTable> Tables, ConversionTable Conversion);

/// <summary>Coutts's form of tariff: a risk's points are added up, and their total is looked up.</summary>
internal sealed class PointsTariff : Tariff
{
    public PointsTariff(IReadOnlyList<TariffFactor> factors, IReadOnlyList<Schedule> schedules, TariffFactor? separatedBy = null)
        : base(factors)
    {
        Schedules = schedules;
        SeparatedBy = separatedBy;
        MinimumPremium = schedules[0].Conversion.MinimumPremium;
    }

    /// <summary>One schedule for all the business, or one for each level of <see cref="SeparatedBy"/>.</summary>
    public IReadOnlyList<Schedule> Schedules { get; }

    public TariffFactor? SeparatedBy { get; }

    internal override double MoneyUnit => Schedules[0].Conversion.MoneyUnit;

    private protected override IPricer NewPricer(UnseenLevels unseen) => new PointsPricer(this, unseen);
}

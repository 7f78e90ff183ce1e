namespace RatingModels;

/// <summary>How to write a tariff in the other form. One that already has the form is kept as it is.</summary>
public sealed record TariffConversionSpec
{
    /// <summary>What one point multiplies the premium by; Coutts's 1.0325 unless set.</summary>
    public double Step { get; init => field = PointsSpec.RequireStep(value); } = PointsSpec.UsualStep;

    /// <summary>
    /// The tables of points to fit on risks, written as for <see cref="PointsSpec"/>; the manual's own unless set. A factor that is only
    /// named keeps the manual's bands and groups. A curve needs bands, as in <c>band(value, 15000, 20000)</c>.
    /// </summary>
    public IReadOnlyList<string> Factors { get; init => field = new ValueList<string>(value); } = ValueList<string>.Empty;

    /// <summary>The risks' column of standing business; if none is set, each row counts once.</summary>
    public string? Weight { get; init; }

    /// <summary>Writes points as a rate manual that charges the same. Any risks are priced by both, as a check.</summary>
    public TariffConversion ToManual(Tariff tariff, Dataset? risks = null)
    {
        if (tariff is not PointsTariff points)
            return new(tariff, tariff, risks, Weight, []);
        var written = new PointsAsManual(points);
        List<Warning> warnings = written.Doubtful.Count == 0 ? [] :
        [
            new("conversion-rounding", $"At a total of {Names.List(written.Doubtful)} points the premium is on the edge of its rounding, "
                + $"and the manual may differ by {written.Manual.MoneyFormat.Show(points.MoneyUnit)}. All other premiums are the same."),
        ];
        return new(tariff, written.Manual, risks, Weight, warnings) { IsExact = warnings.Count == 0 };
    }

    /// <summary>
    /// Approximates a rate manual by points. With risks, the points are fitted to their premiums and earn the same. Without, the manual
    /// must have one peril, no curve and no fee, and each table is rounded.
    /// </summary>
    /// <exception cref="RefusalException">The manual needs risks or bands, or has a rate that points cannot hold.</exception>
    public TariffConversion ToPoints(Tariff tariff, Dataset? risks = null, Workers? workers = null)
    {
        if (tariff is not RateManual manual)
            return new(tariff, tariff, risks, Weight, []);
        if (manual.Factors.Count == 0)
            throw new RefusalException("The manual has no tables, so there is nothing to give points to.");
        if (risks is not null)
        {
            var fitted = new FittedPoints(manual, risks, this, workers ?? Workers.Default);
            return new(manual, fitted.Tariff, risks, Weight, [.. Losses(manual, fitted.Factors), .. fitted.Warnings]) { IsExact = false };
        }

        var obstacle = manual.Perils.Count > 1 ? "The manual adds up several perils"
            : manual.Fee > 0 ? "The manual adds a fee"
            : manual.Perils[0].Curves is [var curve, ..] ? $"The manual rates '{curve.Factor.Name}' by its amount"
            : Factors.Count > 0 ? "The factors are chosen"
            : null;
        if (obstacle is not null)
            throw new RefusalException($"{obstacle}, so the points must be fitted to its premiums. Give a file of risks to fit them on.");
        PointsFactor[] factors = [.. manual.Factors.Select(factor => new PointsFactor(manual, factor))];
        var rounded = new RoundedPoints(manual, factors, Step);
        return new(manual, rounded.Tariff, null, null, Losses(manual, factors))
        {
            Bounds = (rounded.LowestError, rounded.HighestError),
            IsExact = false,
        };
    }

    private static IEnumerable<Warning> Losses(RateManual manual, IEnumerable<PointsFactor> factors)
    {
        foreach (var factor in factors.Where(factor => factor.Closed.Count > 0))
        {
            yield return new("gaps-closed", Invariant($"The manual has no rate for a value of '{factor.Own.Name}' such as ")
                + Invariant($"{factor.Closed[0].Low + 0.5}, between its bands. The points price it with the band below."));
        }

        if ((manual.EffectiveFrom ?? manual.EffectiveTo) is not null)
            yield return new("dates-dropped", "Points have no effective dates, so the manual's are left out.");
    }
}

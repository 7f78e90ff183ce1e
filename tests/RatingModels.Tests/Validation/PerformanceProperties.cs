using CsCheck;

namespace RatingModels.Tests;

public class PerformanceProperties
{
    private static readonly Gen<(double Response, double Weight, double Rate)[]> Rows =
        Gen.Select(Gen.Int[0, 4], Gen.Double[0.1, 3], Gen.Int[1, 6], (claims, weight, rate) => (claims / weight, weight, rate / 7.0))
            .Array[2, 60].Where(rows => rows.Any(row => row.Item1 > 0));

    // The index is also the chance that a claim is rated above a unit of exposure, less the chance that it is rated below.
    [Test]
    public void Gini_is_the_balance_of_concordant_pairs() => Rows.ForAll(200, rows =>
    {
        var pairs = rows.Sum(one => rows.Sum(other => one.Response * one.Weight * other.Weight * Math.Sign(one.Rate - other.Rate)));
        Assert.That(Measure(rows).Gini,
            Is.EqualTo(pairs / rows.Sum(row => row.Response * row.Weight) / rows.Sum(row => row.Weight)).Within(1e-12));
    });

    [Test]
    public void Lift_accounts_for_every_row_and_ignores_their_order() => Rows.ForAll(200, rows =>
    {
        var (bands, reversed) = (Measure(rows).Lift(4), Measure([.. Enumerable.Reverse(rows)]).Lift(4));
        Assert.That(bands.Select(band => band.Actual), Is.EqualTo(reversed.Select(band => band.Actual)).Within(1e-12));
        Assert.That(bands.Select(band => band.Expected), Is.Ordered);
        Assert.That(bands.Sum(band => band.Actual * band.Exposure), Is.EqualTo(rows.Sum(row => row.Response * row.Weight)).Within(1e-9));
    });

    [Test]
    public void Bands_are_of_equal_exposure_and_not_of_equal_rows() =>
        Assert.That(Measure([(0, 1, 1), (3, 2, 2), (5, 3, 3)]).Lift(2),
            Is.EqualTo(new LiftBand[] { new(1, 3, 2, 5 / 3.0, null), new(2, 3, 5, 3, null) }));

    [Test]
    public void Double_lift_ranks_by_the_ratio_and_takes_rounding_for_a_tie()
    {
        var (model, rival) = (Measure([(1, 1, 0.3), (3, 1, 0.1 + 0.2), (5, 1, 4)]), Measure([(1, 1, 0.1), (3, 1, 0.1), (5, 1, 8)]));
        Assert.That(model.DoubleLift(rival, 3).Select(band => (band.Actual, band.Rival)), Is.EqualTo([(5, 8), (2, 0.1)]));
    }

    private static Performance Measure((double Response, double Weight, double Rate)[] rows) =>
        new(Family.Poisson, [.. rows.Select(row => row.Response)], [.. rows.Select(row => row.Weight)], [.. rows.Select(row => row.Rate)]);
}

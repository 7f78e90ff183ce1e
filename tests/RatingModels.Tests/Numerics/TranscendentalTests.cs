namespace RatingModels.Tests;

internal sealed class TranscendentalTests
{
    [Test]
    public void Exp_is_within_two_units_in_the_last_place()
    {
        var random = new Random(1);
        double[] points = [0, -708, 708, .. Enumerable.Range(0, 50_000)
            .Select(_ => (random.NextDouble() - 0.5) * Math.Pow(10, 3.1 - 8 * random.NextDouble()))];
        var values = points.ToArray();
        Transcendental.Exp(values);
        Assert.That(values, Is.EqualTo(Array.ConvertAll(points, Math.Exp)).Within(2).Ulps);
    }

    [Test]
    public void Log_is_within_two_units_in_the_last_place()
    {
        var random = new Random(2);
        double[] points = [1, 1e-300, 1e300, .. Enumerable.Range(0, 50_000)
            .Select(_ => Math.Exp((random.NextDouble() - 0.5) * Math.Pow(10, 3.1 - 12 * random.NextDouble())))];
        var values = points.ToArray();
        Transcendental.Log(values);
        Assert.That(values, Is.EqualTo(Array.ConvertAll(points, point => Math.Log(point))).Within(2).Ulps);
    }

    [Test]
    public void What_has_no_log_gives_no_number([Values(0, -1, double.NaN, double.PositiveInfinity)] double point)
    {
        var values = RowArrays.Filled(19, point);
        Transcendental.Log(values);
        Assert.That(values.Where(double.IsFinite), Is.Empty);
    }
}

using static System.FormattableString;

namespace RatingModels.Tests;

/// <summary>A portfolio in towns near 60° north, where a degree of longitude is half as long as one of latitude.</summary>
internal static class Towns
{
    public const int Count = 25;

    public static (double Long, double Lat)[] Points { get; } = Scatter(new Random(3), Count);

    /// <summary>Four rows for each town. Claims rise to the east, and the first town has none.</summary>
    public static string Csv { get; } = Draw(new Random(5));

    public static (double Long, double Lat)[] Scatter(Random random, int count) =>
        [.. Enumerable.Range(0, count)
            .Select(_ => (Math.Round(10 + (2 * random.NextDouble()), 6), Math.Round(60 + random.NextDouble(), 6)))];

    /// <summary>Delaunay's definition, tried on every three points: no other lies within their circle.</summary>
    public static List<(int, int)> Sides((double Long, double Lat)[] points)
    {
        var shrinkage = Math.Cos(points.Average(point => point.Lat) * Math.PI / 180);
        bool IsEmpty(int a, int b, int c)
        {
            (double X, double Y) From(int index) => (shrinkage * (points[index].Long - points[a].Long), points[index].Lat - points[a].Lat);
            var (p, q) = (From(b), From(c));
            var twiceArea = 2 * ((p.X * q.Y) - (p.Y * q.X));
            var x = ((q.Y * ((p.X * p.X) + (p.Y * p.Y))) - (p.Y * ((q.X * q.X) + (q.Y * q.Y)))) / twiceArea;
            var y = ((p.X * ((q.X * q.X) + (q.Y * q.Y))) - (q.X * ((p.X * p.X) + (p.Y * p.Y)))) / twiceArea;
            return Enumerable.Range(0, points.Length).Except([a, b, c]).Select(From)
                .All(other => double.Hypot(other.X - x, other.Y - y) > double.Hypot(x, y));
        }
        var sides =
            from a in Enumerable.Range(0, points.Length)
            from b in Enumerable.Range(0, a)
            from c in Enumerable.Range(0, b)
            where IsEmpty(a, b, c)
            from side in new[] { (b, a), (c, a), (c, b) }
            select side;
        return [.. sides.Distinct().Order()];
    }

    private static string Draw(Random random) => "town,long,lat,cover,year,years,claims,cost\n" + string.Concat(
        from town in Points.Index()
        from row in Enumerable.Range(0, 4)
        let years = 20 + random.Next(60)
        let rate = 0.1 * Math.Exp(town.Item.Long - 11 + (0.3 * (row % 2)))
        let claims = town.Index == 0 ? 0 : Enumerable.Range(0, 10 * years).Count(_ => random.NextDouble() < rate / 10)
        select Invariant(
            $"T{town.Index},{town.Item.Long},{town.Item.Lat},{"AB"[row % 2]},2021,{years},{claims},{claims * random.Next(800, 1200)}\n"));
}

namespace RatingModels;

/// <summary>Where a level of a factor is.</summary>
internal readonly record struct Site(int Level, double Longitude, double Latitude)
{
    public bool IsInDegrees => Math.Abs(Longitude) <= 360 && Math.Abs(Latitude) <= 90;
}

/// <summary>
/// Places on a flat map, on which a degree of longitude is as long as it is at their mean latitude. Coordinates that cannot be degrees
/// are those of a grid, and are taken as they are.
/// </summary>
internal sealed class PlaceMap
{
    public static readonly string[] SavedKeys = ["longitudes", "latitudes", "unlocated"];

    private const int MostPairs = 1_000_000, NearestTried = 24;

    private readonly double meridian;
    private readonly PlanePoint[] points;
    private readonly int[][] levelsAt;

    public PlaceMap(IReadOnlyList<Site> sites)
    {
        Sites = sites;
        IsInDegrees = sites.All(site => site.IsInDegrees);
        if (IsInDegrees && sites.Count > 0)
        {
            // The mean direction, which serves across the date line too.
            var angles = sites.Select(site => double.DegreesToRadians(site.Longitude)).ToList();
            meridian = Math.Round(double.RadiansToDegrees(Math.Atan2(angles.Sum(Math.Sin), angles.Sum(Math.Cos))));
            Shrinkage = Math.Cos(double.DegreesToRadians(sites.Average(site => site.Latitude)));
        }
        var shared = sites.GroupBy(site => Project(site.Longitude, site.Latitude), site => site.Level).ToList();
        points = [.. shared.Select(group => group.Key)];
        levelsAt = [.. shared.Select(group => group.ToArray())];
    }

    /// <summary>The levels that have coordinates, in order.</summary>
    public IReadOnlyList<Site> Sites { get; }

    public bool IsInDegrees { get; }

    /// <summary>The length of a unit of longitude, in units of latitude.</summary>
    public double Shrinkage { get; } = 1;

    /// <summary>The distance across the box that holds the places.</summary>
    public double Diagonal => field > 0 ? field : field = double.Hypot(
        points.Max(point => point.X) - points.Min(point => point.X), points.Max(point => point.Y) - points.Min(point => point.Y));

    public static PlaceMap Load(IPartReader saved, IReadOnlyList<string> levels)
    {
        var unlocated = (saved.Has("unlocated") ? saved.Labels("unlocated") : []).ToHashSet();
        var located = Enumerable.Range(0, levels.Count).Where(level => !unlocated.Contains(levels[level])).ToList();
        var longitudes = saved.Numbers("longitudes", located.Count);
        var latitudes = saved.Numbers("latitudes", located.Count);
        return new([.. located.Select((level, index) => new Site(level, longitudes[index], latitudes[index]))]);
    }

    public void Save(IPartWriter parts, IReadOnlyList<string> levels)
    {
        if (Sites.Count < levels.Count)
            parts.Labels("unlocated", [.. levels.Except(Sites.Select(site => levels[site.Level]))]);
        parts.Numbers("longitudes", [.. Sites.Select(site => site.Longitude)]);
        parts.Numbers("latitudes", [.. Sites.Select(site => site.Latitude)]);
    }

    public IEnumerable<Warning> Warnings(Factor places) => Sites.Where(site => !site.IsInDegrees).Take(1).Select(site => new Warning(
        "not-degrees",
        Invariant(
            $"{places.Name} {places.Levels[site.Level]} is at {site.Longitude}, {site.Latitude}, which is no longitude and latitude. ")
        + "So all the coordinates are taken as distances east and north on a grid. If they are degrees, correct it."));

    public PlaceMap Renumber(Func<int, int> levelOf) =>
        new([.. Sites.Select(site => site with { Level = levelOf(site.Level) }).OrderBy(site => site.Level)]);

    public PlanePoint Project(double longitude, double latitude) =>
        new((IsInDegrees ? Shrinkage * Math.IEEERemainder(longitude - meridian, 360) : longitude) + 0.0, latitude + 0.0);

    /// <summary>The levels that are neighbours: those at one point, and those at the two ends of a side of the triangulation.</summary>
    public List<(int First, int Second)> Pairs(string name)
    {
        var within = from levels in levelsAt from first in levels from second in levels where first < second select (first, second);
        var between =
            from side in Triangulation.Sides(points)
            from first in levelsAt[side.First]
            from second in levelsAt[side.Second]
            select (first, second);
        var pairs = within.Concat(between).Take(MostPairs + 1).ToList();
        return pairs.Count <= MostPairs ? pairs : throw new RefusalException(
            Invariant($"As many as {levelsAt.Max(levels => levels.Length):N0} places of '{name}' share one point, which makes over ")
            + Invariant($"{MostPairs:N0} pairs of neighbours. Give each place its own coordinates, or use larger places."))
        { Column = name };
    }

    /// <summary>
    /// The levels at a point, or else those that a place there would have for neighbours. It has none if it is further from them all than
    /// the map is wide.
    /// </summary>
    public int[] Around(double longitude, double latitude)
    {
        var point = Project(longitude, latitude);
        var nearest = Nearest(point);
        if (nearest.Count == 0 || points[nearest[0]].SquaredDistance(point) > Diagonal * Diagonal)
            return [];
        if (points[nearest[0]].SquaredDistance(point) <= 1e-14 * Diagonal * Diagonal)
            return levelsAt[nearest[0]];
        var sides = Triangulation.Sides([point, .. nearest.Select(index => points[index])]);
        return [.. sides.Where(side => side.First == 0).SelectMany(side => levelsAt[nearest[side.Second - 1]]).Order()];
    }

    private List<int> Nearest(PlanePoint point)
    {
        var furthestFirst = new PriorityQueue<int, double>();
        var reach = double.PositiveInfinity;
        for (var index = 0; index < points.Length; index++)
        {
            var distance = points[index].SquaredDistance(point);
            if (distance >= reach)
                continue;
            furthestFirst.Enqueue(index, -distance);
            if (furthestFirst.Count > NearestTried)
                reach = points[furthestFirst.Dequeue()].SquaredDistance(point);
        }
        return [.. furthestFirst.UnorderedItems.OrderByDescending(item => item.Priority).Select(item => item.Element)];
    }
}

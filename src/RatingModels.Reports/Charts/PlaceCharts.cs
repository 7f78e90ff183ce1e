namespace RatingModels.Reports;

/// <summary>The maps of <c>spatial</c> terms that have coordinates.</summary>
internal static class PlaceCharts
{
    private const int Steps = 7, MostPlaces = 2_500, Squares = 60;

    /// <summary>Each term's places, in even steps of their effects.</summary>
    public static IEnumerable<Chart> Relativities(ModelFit fit) => Mapped(fit).Select(factor =>
    {
        var effects = Levels(fit, factor).Select(level => level.Estimate).ToList();
        var known = factor.Map!.Sites.Select(site => effects[site.Level]).OfType<double>().Order().ToList();

        // The ends are open, so that a few extreme places do not leave all the others one colour.
        var lowest = known[known.Count / 50];
        var highest = known[^(1 + (known.Count / 50))];
        var format = fit.Spec.Link.HasRelativities ? CellFormat.Fixed(2) : CellFormat.Significant(2);
        string Show(double effect) => format.Show(fit.Spec.Link.HasRelativities ? Math.Exp(effect) : effect);
        double[] edges = Show(lowest) == Show(highest) ? []
            : [.. Enumerable.Range(1, Steps - 1).Select(step => double.Lerp(lowest, highest, (double)step / Steps)).DistinctBy(Show)];
        string[] classes = edges.Length == 0 ? [Show(lowest)] : [$"below {Show(edges[0])}", .. edges.Select(edge => $"{Show(edge)}+")];
        return Map($"Map of {factor.Name}", fit, factor, classes,
            level => effects[level] is { } effect ? edges.Count(edge => effect >= edge) : null);
    });

    public static IEnumerable<Chart> Zones(RatingZones zones)
    {
        var zoneOf = zones.Zones.SelectMany(zone => zone.Places, (zone, place) => (place, (int?)zone.Number - 1)).ToDictionary();
        string[] classes = [.. zones.Zones.Select(zone => Invariant($"{zone.Number}"))];
        return Mapped(zones.Fit).Select(factor =>
            Map($"Zones of {factor.Name}", zones.Fit, factor, classes, level => zoneOf.GetValueOrDefault(factor.Levels[level])));
    }

    /// <summary>The tariff's rating groups of each place that one of the models has on a map.</summary>
    public static IEnumerable<Chart> Zones(Tariff tariff, IEnumerable<ModelFit> fits) =>
        from grouped in tariff.Factors
        where grouped.Groups.Count > 0
        from model in fits.SelectMany(Mapped, (fit, factor) => (Fit: fit, Factor: factor))
            .Where(model => Names.Match(model.Factor.Variable.Column, grouped.Name))
            .OrderByDescending(model => model.Factor.Width).Take(1)
        select Map($"Zones of {grouped.Name}", model.Fit, model.Factor, grouped.Levels,
            level => ZoneOf(grouped, model.Factor.Levels[level]));

    // A place in no group may be a level of its own, take the default, or have no rate.
    private static int? ZoneOf(TariffFactor grouped, string place)
    {
        var zone = grouped.Groups.GetValueOrDefault(place) ?? (grouped.Levels.Contains(place) ? place : grouped.DefaultLevel);
        return zone is null ? null : Factor.Find(grouped.Name, grouped.Levels, zone);
    }

    private static IEnumerable<SpatialPredictor> Mapped(ModelFit fit) =>
        fit.Solution.Layout.Predictors.OfType<SpatialPredictor>().Where(factor => factor.Map is { Sites.Count: > 0 });

    private static List<Coefficient> Levels(ModelFit fit, SpatialPredictor factor) =>
        [.. fit.Coefficients.Where(level => level.Term == factor.Name)];

    private static MapChart Map(string title, ModelFit fit, SpatialPredictor factor, IReadOnlyList<string> classes, Func<int, int?> classOf)
    {
        var levels = Levels(fit, factor);
        var all = factor.Map!.Sites.Where(site => classOf(site.Level) is not null).OrderByDescending(site => levels[site.Level].Exposure)
            .Select(site => (Point: factor.Map.Project(site.Longitude, site.Latitude), Class: classOf(site.Level)!.Value)).ToList();
        var side = all.Count <= MostPlaces ? 0 : factor.Map.Diagonal / Squares / Math.Sqrt(2);
        PlanePoint Square(PlanePoint point) => side == 0 ? point : new(Math.Floor(point.X / side), Math.Floor(point.Y / side));
        var shown = all.DistinctBy(place => Square(place.Point)).ToList();
        return new(title, shown, classes)
        {
            Note = "Each place colours the ground nearest to it, and north is up."
                + (shown.Count < all.Count ? " Of places that are close together, the largest is shown." : ""),
        };
    }
}

namespace RatingModels;

/// <summary>Places of like relativity, which need not touch.</summary>
/// <param name="Number">From 1, for the lowest.</param>
/// <param name="Places">Its places.</param>
/// <param name="Estimate">The mean of their effects on the link's scale, weighted by exposure.</param>
/// <param name="Relativity">That as a multiple, under a link that has relativities.</param>
/// <param name="Exposure">Their exposure or weight.</param>
public sealed record RatingZone(int Number, IReadOnlyList<string> Places, double Estimate, double? Relativity, double Exposure);

/// <summary>The places of a <c>spatial</c> term in a few rating zones, with the look-up table from place to zone.</summary>
public sealed class RatingZones : Result
{
    private const int MostZones = 100;

    private readonly List<Coefficient> places;

    private RatingZones(ModelFit fit, SpatialPredictor factor, int count)
    {
        Fit = fit;
        Factor = factor;
        places =
            [.. fit.Coefficients.Where(level => level.Term == factor.Name && level is { Estimate: not null, Level: not PlaceGraph.Hub })];
        double[] estimates = [.. places.Select(place => place.Estimate!.Value)];
        var effects = new LevelEffects(places.ConvertAll(place => place.Level!), estimates, [.. places.Select(place => place.Exposure)]);
        var groups = RatingGroups.Of(factor.Name, effects, count).Factor;
        var members = places.ToLookup(place => groups.Groups[place.Level!]);
        Zones = [.. groups.Levels.Select((group, index) => Zone(index + 1, [.. members[group]]))];
        if (Zones.Count < count)
        {
            var message = Invariant($"The relativities of '{factor.Name}' fall into {Zones.Count} of the {count} zones asked for.");
            Warnings = [new("fewer-zones", message)];
        }
    }

    /// <summary>The zones, from the lowest relativity to the highest.</summary>
    public IReadOnlyList<RatingZone> Zones { get; }

    internal ModelFit Fit { get; }

    internal SpatialPredictor Factor { get; }

    /// <summary>Groups the places of a fit into at most <paramref name="count"/> zones, each place in the one nearest its effect.</summary>
    /// <exception cref="RefusalException">The fit has not just one <c>spatial</c> term, or the count is not from 2 to 100.</exception>
    public static RatingZones Of(ModelFit fit, int count)
    {
        Check(fit.Spec.Formula, count);
        return new(fit, fit.Solution.Layout.Predictors.OfType<SpatialPredictor>().Single(), count);
    }

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables()
    {
        var zoneOf = Zones.SelectMany(zone => zone.Places, (zone, place) => (place, zone.Number)).ToDictionary();
        ResultColumn effect = new(FitTables.EffectHeading(Fit.Spec.Link), CellFormat.Fixed(3));
        return
        [
            new("zones", $"Rating zones of {Factor.Name}",
                [new("Zone", CellFormat.Count), new("Places", CellFormat.Count), new(Fit.Spec.Volume.Heading, CellFormat.Count), effect],
                Zones.Select(ResultCell[] (zone) => [zone.Number, zone.Places.Count, zone.Exposure, zone.Relativity ?? zone.Estimate]))
            {
                Notes = ["A zone has the mean effect of its places, which need not touch. The model keeps each place's own."],
            },
            new("zone-look-up", "The zone of each place", [new("Place"), new("Zone", CellFormat.Count), effect with { Header = "Its own" }],
                places.Select(ResultCell[] (place) => [place.Level, zoneOf[place.Level!], place.Relativity ?? place.Estimate])),
        ];
    }

    /// <summary>Refuses what cannot be zoned, before any time is spent on a fit.</summary>
    internal static void Check(Formula formula, int count)
    {
        if (count is < 2 or > MostZones)
            throw new RefusalException(Invariant($"Places cannot be put into {count} zones. Ask for 2 to {MostZones}."));
        if (formula.Variables.OfType<SpatialVariable>().Count() != 1)
            throw new RefusalException("Zones need a formula with one spatial term, such as spatial(postcode, long, lat).");
    }

    private RatingZone Zone(int number, List<Coefficient> members)
    {
        var exposure = members.Sum(place => place.Exposure);
        var estimate = members.Sum(place => place.Exposure * place.Estimate!.Value) / exposure;
        var relativity = Fit.Spec.Link.HasRelativities ? Math.Exp(estimate) : default(double?);
        return new(number, members.ConvertAll(place => place.Level!), estimate, relativity, exposure);
    }
}

/// <summary>A fit and its zones, to be shown together.</summary>
internal sealed class ZonedFit : Result
{
    public ZonedFit(RatingZones zones)
    {
        Zones = zones;
        Warnings = [.. zones.Fit.Warnings, .. zones.Warnings];
    }

    public RatingZones Zones { get; }

    public override IReadOnlyList<ResultTable> ToTables() => [.. Zones.Fit.ToTables(), .. Zones.ToTables()];
}

namespace RatingModels.Studies;

/// <summary>A place on a map.</summary>
/// <param name="Label">Its name.</param>
/// <param name="Level">Its level in the model, which may be a zone.</param>
/// <param name="Point">Where it is, with north up.</param>
/// <param name="Outcome">Its totals.</param>
/// <param name="Value">Its relativity, or its effect under a link that has none.</param>
internal sealed record MappedPlace(string Label, string Level, PlanePoint Point, Outcome Outcome, double Value);

/// <summary>A column of places, the largest first and no two at one point.</summary>
internal sealed record PlaceFigure(IReadOnlyList<MappedPlace> Places, int LeftOut)
{
    private const int MostPlaces = 2_500;

    /// <summary>The columns that say where its places are: those of its term, or else those whose headings suggest it.</summary>
    public static CoordinateColumns? CoordinatesOf(ModelFit fit, string column) =>
        fit.Spec.Formula.Variables.OfType<SpatialVariable>().FirstOrDefault(places => places.IsOf(column))?.Coordinates
        ?? (FactorGuesses.PlaceAmong([.. fit.Data.Table.Columns]) is { } place && Names.Match(place.Column, column)
            ? new(new(place.Longitude), new(place.Latitude))
            : null);

    public static PlaceFigure Of(ModelFit fit, string column)
    {
        var effect = ColumnEffect.Of(fit, column);
        var values = effect.Values;
        var places = new Factor(column, [.. Enumerable.Range(0, values.Count).Select(values.Label)], values.Codes);
        var sites = CoordinatesOf(fit, column)!.Read(places, fit.Data.Table).Sites;
        var map = new PlaceMap([.. sites.Where(site => double.IsFinite(site.Longitude + site.Latitude))]);
        MappedPlace Place(Site site) => new(
            places.Levels[site.Level],
            effect.Terms.Factor?.Levels[effect.LevelOf(site.Level)] ?? places.Levels[site.Level],
            map.Project(site.Longitude, site.Latitude),
            effect.Outcomes[site.Level],
            effect.Shown(effect.Effects[site.Level]));
        var shown = map.Sites.Where(site => effect.Outcomes[site.Level].Exposure > 0).Select(Place)
            .OrderByDescending(place => place.Outcome.Exposure).DistinctBy(place => place.Point).Take(MostPlaces).ToList();
        return shown.Count > 0
            ? new(shown, effect.Used.Length - shown.Count)
            : throw new RefusalException($"No place of '{column}' has coordinates. Give each its longitude and latitude.");
    }
}

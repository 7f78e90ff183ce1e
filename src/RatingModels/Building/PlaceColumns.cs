namespace RatingModels;

/// <summary>A column of places, such as postcodes, with the columns that say where each lies.</summary>
/// <param name="Column">The places.</param>
/// <param name="Longitude">Each row's longitude.</param>
/// <param name="Latitude">Each row's latitude.</param>
public sealed record PlaceColumns(string Column, string Longitude, string Latitude)
{
    internal string[] All => [Column, Longitude, Latitude];

    /// <summary>Reads <c>COLUMN=LONG,LAT</c>.</summary>
    internal static PlaceColumns Parse(string text) => TermList.Pair(text) is ([_, ..] column, var rest)
        && rest.Split(',', StringSplitOptions.TrimEntries) is [[_, ..] longitude, [_, ..] latitude]
            ? new(column, longitude, latitude)
            : throw new RefusalException($"'{text}' does not name a place. Write COLUMN=LONG,LAT, as in postcode=long,lat.")
            { Value = text };
}

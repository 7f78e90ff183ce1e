namespace RatingModels.IO;

/// <summary>Tells whether rows start with the names that R's <c>write.table</c> gives them, which have no heading.</summary>
internal static class RowNames
{
    /// <summary>Whether the rows surely have names. Anything less sure is refused as a long row, lest the columns slip.</summary>
    public static bool AreIn(TopRow header, List<TopRow> data) =>
        IsOneLonger(header, data)
        && data.DistinctBy(row => row.Fields[0]).Count() == data.Count
        && (header.StartsQuoted
            ? data.TrueForAll(row => row.StartsQuoted) && (HasLastValues(header, data) || EndsQuoted(data) || QuotesOnlyItsNumber(data))
            : header.Fields.Length > 1 && IsNumbered(data) && HasLastValues(header, data));

    /// <summary>Whether the rows could either have names and an empty last column, or end in a spare delimiter.</summary>
    public static bool AreInDoubt(TopRow header, List<TopRow> data) =>
        IsOneLonger(header, data) && !HasLastValues(header, data) && IsNumbered(data) && !EndsQuoted(data);

    private static bool IsOneLonger(TopRow header, List<TopRow> data) =>
        data.Count > 0 && data.TrueForAll(row => row.Fields.Length == header.Fields.Length + 1);

    private static bool HasLastValues(TopRow header, List<TopRow> data) => data.Exists(row => row.Extent > header.Fields.Length);

    // An empty text is written in quotes, as what follows a spare delimiter is not.
    private static bool EndsQuoted(List<TopRow> data) => data.Exists(row => row.Text.AsSpan().TrimEnd().EndsWith('"'));

    // R puts quotes round a row's number, and round no other.
    private static bool QuotesOnlyItsNumber(List<TopRow> data) =>
        IsNumbered(data) && data.Exists(row => row.Text.Count('"') < 2 * row.Filled);

    // A subset of R's rows keeps its numbers, which are then known by their quotes.
    private static bool IsNumbered(List<TopRow> data) => data.Index().All(one => one.Item.StartsQuoted
        ? one.Item.Fields[0] is [not '0', ..] name && name.All(char.IsAsciiDigit)
        : one.Item.Fields[0] == Invariant($"{one.Index + 1}"));
}

namespace RatingModels.IO;

/// <summary>Tells whether rows start with the names that R's <c>write.table</c> gives them, which have no heading.</summary>
internal static class RowNames
{
    public const string Remedy = "give each field a heading (in R, write the file with row.names = FALSE)";

    /// <summary>Whether the rows surely have names. Anything less sure is refused as a long row, lest the columns slip.</summary>
    public static bool AreIn(TopRow header, List<TopRow> data) =>
        IsOneLonger(header, data)
        && data.DistinctBy(row => row.Fields[0]).Count() == data.Count
        && (header.StartsQuoted
            ? data.TrueForAll(row => row.StartsQuoted) && (HasLastValues(header, data) || EndsQuoted(data) || QuotesOnlyItsNumber(data))
            : header.Fields.Length > 1 && IsNumbered(data) && HasLastValues(header, data));

    /// <summary>Whether the rows could either have names and an empty last column, or end in a spare delimiter.</summary>
    public static bool AreInDoubt(TopRow header, List<TopRow> data) =>
        IsOneLonger(header, data) && !HasLastValues(header, data) && (IsNumbered(data) || IsSubset(data)) && !EndsQuoted(data);

    public static bool IsRowNumber(string name) => name is [not '0', ..] && name.All(char.IsAsciiDigit);

    private static bool IsOneLonger(TopRow header, List<TopRow> data) =>
        data.Count > 0 && data.TrueForAll(row => row.Fields.Length == header.Fields.Length + 1);

    private static bool HasLastValues(TopRow header, List<TopRow> data) => data.Exists(row => row.Extent > header.Fields.Length);

    // An empty text is written in quotes, as what follows a spare delimiter is not.
    private static bool EndsQuoted(List<TopRow> data) => data.Exists(row => row.Text.AsSpan().TrimEnd().EndsWith('"'));

    // R puts quotes round a row's number, and round no other.
    private static bool QuotesOnlyItsNumber(List<TopRow> data) =>
        IsNumbered(data) && data.Exists(row => row.Text.Count('"') < 2 * row.Filled);

    // Without quotes, the numbers of some of R's rows still rise.
    private static bool IsSubset(List<TopRow> data) =>
        data.Count > 1 && data.TrueForAll(row => IsRowNumber(row.Fields[0])) && data.Zip(data.Skip(1)).All(pair =>
            NumberText.Read(pair.First.Fields[0]).WithPoint < NumberText.Read(pair.Second.Fields[0]).WithPoint);

    // A subset of R's rows keeps its numbers, which are then known by their quotes.
    private static bool IsNumbered(List<TopRow> data) => data.Index().All(one => one.Item.StartsQuoted
        ? IsRowNumber(one.Item.Fields[0])
        : one.Item.Fields[0] == Invariant($"{one.Index + 1}"));
}

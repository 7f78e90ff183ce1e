namespace RatingModels.Studies;

/// <summary>
/// For each row of a prepared part, a code on which it must agree with the rows that it is summed with, or <see cref="Alone"/>.
/// </summary>
internal static class CellKeys
{
    /// <summary>The code of a row that has a claim or a fault, and is summed with no other.</summary>
    public const int Alone = -1;

    private static readonly HashSet<string> Noes = new(YesNo.Spellings(answer: false), StringComparer.OrdinalIgnoreCase);

    // The reconciliation counts the rows with no exposure, and those with over a year's.
    public static int[] OfVolume(double[] volumes) =>
        Array.ConvertAll(volumes, volume => volume switch { 0 => 0, > 0 and <= 1 => 1, > 1 and <= double.MaxValue => 2, _ => Alone });

    public static int[] Of(CellColumn use, Column column, KeptColumn kept)
    {
        var bands = use.Edges is null ? null : new Bands(use.Edges);
        var bandCount = use.Edges?.Length + 1 ?? 0;
        return Each(column, row =>
        {
            var number = column.NumberIfSure(row);
            if (double.IsFinite(number))
                return bands?.Find(number) ?? kept.Code(row);
            var isFault = KeyParts.AreNumbers(column) && use.NeedsNumber;
            return isFault ? Alone : bandCount + kept.Code(row);
        });
    }

    public static int[] Of(ClaimColumn use, Column column, KeptColumn kept) => Each(column, row =>
        column.NumberIfSure(row) == 0 ? 0
        : double.IsNaN(column.NumberIfSure(row)) && (Noes.Contains(column.Text(row)) || (use.MayBeBlank && column.IsBlank(row)))
            ? 1 + kept.Code(row)
        : Alone);

    private static int[] Each(Column column, Func<int, int> codeOf)
    {
        var own = (column as CodedColumn)?.Codes;
        var known = new int?[own?.Range ?? 0];
        var codes = new int[column.Length];
        for (var row = 0; row < codes.Length; row++)
            codes[row] = own is null ? codeOf(row) : known[own[row]] ??= codeOf(row);
        return codes;
    }
}

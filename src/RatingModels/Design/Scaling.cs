namespace RatingModels;

/// <summary>
/// Centres and scales numeric columns, so that the normal equations keep their digits, and leads back to the user's scale.
/// </summary>
internal sealed class Scaling(Layout layout)
{
    private readonly double[] scales = RowArrays.Filled(layout.Size, 1);

    // For the slot of a level (or the intercept), the centred slopes that it makes up for, and by how much.
    private readonly Dictionary<int, List<(int Slot, double Weight)>> shifts = [];

    /// <summary>The slots that make up for centring. They must be estimated for the way back to hold.</summary>
    public IEnumerable<int> Anchors => shifts.Keys;

    /// <summary>A slot's coefficient on the user's scale, in terms of those that were fitted.</summary>
    public Contrast ToUserScale(int slot) => new([(slot, 1 / scales[slot]), .. shifts.GetValueOrDefault(slot) ?? []]);

    /// <summary>The strips of a term that has curves, one for each product of their columns.</summary>
    public IEnumerable<Strip> Standardise(TermLayout term, Frame frame, Func<int, bool> isFree)
    {
        var places = term.Place(frame.Levels);
        var codes = places is null ? null : Strip.Widen(places);
        var levels = layout.Find(new Term([.. term.Factors.Select(factor => factor.Variable)]));
        var counts = SumByCode(frame.Count, null, codes, term.Size);
        foreach (var (shift, values) in term.CurveColumns(frame.Values))
        {
            // Codes that no row has, those of the curves' other columns, are given a slot but never add to it.
            var slots = Enumerable.Range(shift, codes is null ? 1 : term.Size).Select(place => term.FirstSlot + place % term.Size)
                .ToArray();
            var anchors = Array.ConvertAll(slots, slot => levels?.Slot(factor => term.Index(slot, factor)) ?? -1);
            var sums = SumByCode(frame.Count, values, codes, term.Size);
            var centres = RowArrays.Make(slots.Length, code =>
                counts[code] > 0 && anchors[code] >= 0 && isFree(anchors[code]) && isFree(slots[code]) ? sums[code] / counts[code] : 0);
            var (standard, scale) = Centre(values, codes, centres);
            foreach (var code in Enumerable.Range(0, slots.Length).Where(code => counts[code] > 0))
            {
                scales[slots[code]] = scale;
                if (centres[code] != 0)
                    (shifts[anchors[code]] = shifts.GetValueOrDefault(anchors[code]) ?? []).Add((slots[code], -centres[code] / scale));
            }

            yield return new Strip(codes, standard, slots, 1);
        }
    }

    private static double[] SumByCode(int rows, double[]? values, ushort[]? codes, int size)
    {
        var sums = new double[size];
        CrossTables.FillHistogram(sums, rows, codes, values, null, null);
        return sums;
    }

    private static (double[] Values, double Scale) Centre(double[] values, ushort[]? codes, double[] centres)
    {
        var centred = GC.AllocateUninitializedArray<double>(values.Length);
        for (var row = 0; row < centred.Length; row++)
            centred[row] = values[row] - centres[codes is null ? 0 : codes[row]];
        var spread = Math.Sqrt(Dense.Dot(centred, centred) / centred.Length);
        if (!double.IsFinite(spread))
            throw new RefusalException("A numeric term holds values too large to square. Check the column, or take its log().");

        // A power of two scales without rounding.
        var scale = spread > 0 ? Math.ScaleB(1, Math.ILogB(spread)) : 1;
        Dense.Scale(centred, 1 / scale);
        return (centred, scale);
    }
}

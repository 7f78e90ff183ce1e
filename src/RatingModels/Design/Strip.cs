namespace RatingModels;

/// <summary>
/// Columns of the model matrix that one code and one value for each row describe: a pack of small factors under a joint code,
/// one large factor, a numeric column, or a numeric column by a factor.
/// </summary>
/// <param name="Codes">Each row's code; null where it is always 0.</param>
/// <param name="Values">Each row's entry in the columns that its code names; null where it is always 1.</param>
/// <param name="Slots">For each code in turn, the <paramref name="Width"/> slots that it names.</param>
/// <param name="Width">How many terms share the code.</param>
internal sealed record Strip(ushort[]? Codes, double[]? Values, int[] Slots, int Width)
{
    /// <summary>The number of codes.</summary>
    public int Size => Slots.Length / Width;

    /// <summary>Packs factor terms under joint codes, which cuts the number of cross-tables that a pass fills.</summary>
    public static Strip[] Pack(IEnumerable<TermLayout> terms, Frame frame, Workers workers)
    {
        // A cross-table of two packs must stay in cache, and be quicker to unpack than to fill.
        var widest = terms.Select(term => term.Size).DefaultIfEmpty(1).Max();
        var mostCodes = Math.Clamp(Math.Min((int)Math.Sqrt(frame.Count) / 3, (1 << 20) / widest), 1, 180);
        var packs = new List<List<TermLayout>>();
        foreach (var term in terms.OrderByDescending(term => term.Size))
        {
            var roomy = packs.Find(pack => term.Size == 1 || (long)SizeOf(pack) * term.Size <= mostCodes);
            if (roomy is null)
                packs.Add(roomy = []);
            roomy.Add(term);
        }

        var strips = new Strip[packs.Count];
        workers.Run(packs.Count, index => strips[index] = Join(packs[index], frame), small: frame.Count < RowChunks.Smallest);
        return strips;
    }

    public static ushort[] Widen(Codes codes) => Append(RowArrays.Zeros<ushort>(codes.Length), codes, 1);

    private static int SizeOf(List<TermLayout> pack) => pack.Aggregate(1, (size, term) => size * term.Size);

    private static Strip Join(List<TermLayout> pack, Frame frame)
    {
        var size = SizeOf(pack);
        var codes = size > 1 ? RowArrays.Zeros<ushort>(frame.Count) : null;
        var slots = new int[size * pack.Count];
        var stride = 1;
        foreach (var (position, term) in pack.Index())
        {
            if (term.Size > 1)
                Append(codes!, term.Place(frame.Levels)!, stride);
            for (var code = 0; code < size; code++)
                slots[code * pack.Count + position] = term.FirstSlot + code / stride % term.Size;
            stride *= term.Size;
        }

        return new Strip(codes, null, slots, pack.Count);
    }

    private static ushort[] Append(ushort[] joint, Codes codes, int stride)
    {
        var source = codes.Span;
        for (var row = 0; row < joint.Length; row++)
            joint[row] += (ushort)(source[row] * stride);
        return joint;
    }
}

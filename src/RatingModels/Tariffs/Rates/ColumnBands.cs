namespace RatingModels;

/// <summary>The pieces into which all of a manual's bands and curves cut the numbers of one column.</summary>
internal sealed class ColumnBands
{
    private readonly List<(Interval Band, ManualRow Row, int Entry)>[] bands;
    private readonly Interval[] pieces;
    private readonly string[] labels;

    private ColumnBands(List<TableSide> sides)
    {
        bands = [.. sides.Select(BandsOf)];
        var all = bands.SelectMany(side => side).ToList();
        var cuts = Cut.InOrder(all.SelectMany(band => band.Band.Ends));
        pieces = Interval.Between(cuts);

        // A piece that is a band as it was written keeps that label, so that data may answer with it.
        var written =
            all.Where(band => band.Entry != Axis.Gap).DistinctBy(band => band.Band).ToDictionary(band => band.Band, band => band.Row.Level);
        labels = Array.ConvertAll(pieces, piece => written.GetValueOrDefault(piece) ?? piece.ToString());
        Bands = new([.. cuts.Select(cut => cut.Edge)]) { Written = [.. cuts.Select(cut => cut.Number)], Names = labels };
        Pieces =
        [
            .. from piece in pieces.Index()
               let holders = Array.ConvertAll(bands, side => Holder(side, piece.Item))
               where holders.Any(holder => holder is not null) || sides.Exists(side => side.Other != Axis.Gap)
               let entries = holders.Zip(sides, (holder, side) => holder?.Entry ?? side.Other).ToArray()
               let isMember = holders.All(holder => holder is null) || holders.Any(holder => holder?.Row.IsMember == true)
               select (labels[piece.Index], entries, isMember),
        ];
    }

    public Bands Bands { get; }

    /// <summary>The pieces that some table prices, with the label that serves each in each table, and whether it is in a group.</summary>
    public IReadOnlyList<(string Label, int[] Entries, bool IsMember)> Pieces { get; }

    /// <summary>The pieces; null if no table has a band or a curve, so that even numbers are only labels.</summary>
    public static ColumnBands? Of(List<TableSide> sides) =>
        sides.Exists(side => side.Knots is not null || side.Served.Any(value => BandText.Read(value.Row.Level) is { IsPoint: false }))
            ? new(sides)
            : null;

    /// <summary>Says that a piece has no rate, and where the bands on either side of it were written.</summary>
    public string Explain(string label)
    {
        var gap = pieces[Array.IndexOf(labels, label)];
        var all = bands.SelectMany(side => side).ToList();
        var below = all.Where(band => band.Band.Until <= gap.From).OrderBy(band => band.Band.Until).TakeLast(1);
        var above = all.Where(band => band.Band.From >= gap.Until).OrderBy(band => band.Band.From).Take(1);
        var sides = below.Select(band => $"above '{band.Row.Level}'{band.Row.Cited}")
            .Concat(above.Select(band => $"below '{band.Row.Level}'{band.Row.Cited}"));
        return $"is {string.Join(" and ", sides)}, where {all[0].Row.Place?.File ?? "the manual"} has no rate. "
            + "Correct the risk, or extend the manual.";
    }

    private static (ManualRow Row, int Entry)? Holder(List<(Interval Band, ManualRow Row, int Entry)> side, Interval piece) =>
        side.FindIndex(band => band.Band.From <= piece.From && piece.Until <= band.Band.Until) is >= 0 and var found
            ? (side[found].Row, side[found].Entry)
            : null;

    private static List<(Interval Band, ManualRow Row, int Entry)> BandsOf(TableSide side)
    {
        if (side.Knots is { } knots)
            return [.. Spans(knots, side.Lines).Select(span => (span.Band, span.Row, Axis.Gap))];
        var bands = new List<(Interval Band, ManualRow Row, int Entry)>();
        foreach (var (row, entry) in side.Served)
        {
            if (BandText.Read(row.Level) is { } band)
            {
                bands.Add(band.IsEmpty
                    ? throw row.Refusal($"the band '{row.Level}' of '{row.Factor}' holds no number. Put its lower end first.")
                    : (band, row, entry));
            }
            else if (row.Level.Any(char.IsAsciiDigit))
            {
                throw row.Refusal($"'{row.Level}' is not a band, though '{row.Factor}' has others. Write it as <25, 25-34, 25 to <35 or "
                    + $"60+, with no unit. If the levels are only labels, add a line whose level is {ManualRow.Labels}.");
            }
        }

        bands = [.. bands.OrderBy(band => band.Band.From)];
        foreach (var (earlier, later) in bands.Zip(bands.Skip(1)).Where(pair => pair.Second.Band.From < pair.First.Band.Until))
        {
            throw later.Row.Refusal(
                $"the band '{later.Row.Level}' of '{later.Row.Factor}' overlaps '{earlier.Row.Level}'{earlier.Row.Cited}. "
                + "A band such as 25-34 holds both its ends; to leave the upper one out, write 25 to <35.");
        }

        return bands;
    }

    // A curve's first point, which a refusal may cite, and what leads up to each of the others.
    private static IEnumerable<(Interval Band, ManualRow Row)> Spans(double[] knots, IReadOnlyList<ManualRow> lines)
    {
        if (BandText.Unit(lines[0].Level) is not null)
            return [(new(0, true, double.PositiveInfinity, false), lines[0])];
        ManualRow Line(double knot) => lines.First(row => BandText.Knot(row.Level) == knot);
        var spans = knots.Zip(knots[1..], (low, high) => new Interval(low, true, high, high == knots[^1])).ToList();
        return [(spans[0], Line(knots[0])), .. spans.Select(span => (span, Line(span.High)))];
    }
}

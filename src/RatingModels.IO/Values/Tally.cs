using System.Runtime.CompilerServices;

namespace RatingModels.IO;

/// <summary>A value, and the line on which it first stands.</summary>
internal sealed record Sighting(string Value, long Line);

/// <summary>What a column's values say of its type and decimal mark. It takes the same small space however many rows are added.</summary>
internal sealed class Tally
{
    // A column with more distinct numbers than this is a measurement, whatever else it holds.
    private const int MostLevels = 20;

    private static readonly string[] BandMarks =
        ["+", "<", ">", "≤", "≥", "-", "–", "more", "over", "above", "plus", "under", "below", "less", " to "];

    private readonly long[] rowsOfKind = new long[(int)ValueKind.Open + 1];
    private readonly List<double> someNumbers = [];
    private readonly HashSet<string> totalLabels = [];
    private readonly ThreeDigits threeDigits = new();
    private long ledgerRows;
    private double sumWithPoint, sumWithComma, largest;
    private bool hasCodes, hasBands;

    /// <summary>The first value that reads differently under each decimal mark.</summary>
    public Sighting? FirstOpen { get; private set; }

    /// <summary>The first amount whose currency is not that of those before it.</summary>
    public Sighting? FirstForeign { get; private set; }

    public string? Currency { get; private set; }

    public bool HasTotalLabels => totalLabels.Count > 0;

    public long NonZeroRows { get; private set; }

    /// <summary>Whether the numbers add up to a few times the largest, as they do with a grand total and whole sets of subtotals.</summary>
    public bool MayHoldItsTotal => TimesLargest is >= 1.9 and <= 32.1 and var times
        && NonZeroRows > 20 * times && Math.Abs(times - Math.Round(times)) < 1e-3 * times;

    /// <summary>Whether the largest of many numbers could be the total of most of the others, as when rows were added below it.</summary>
    public bool MayHoldTotalOfMost => TimesLargest is >= 1.9 and <= 3.1 && NonZeroRows > 60;

    /// <summary>The mark that the values show, or else the one that amounts of money imply.</summary>
    public char? DecimalMark => ShownMark ?? threeDigits.DecimalMark(Currency);

    /// <summary>What the column tells the others. A period such as 01.2024 must tell them nothing.</summary>
    public char? Vote => IsNumeric && !hasCodes ? ShownMark : null;

    /// <summary>
    /// Whether these are numbers, perhaps with slips among them, rather than labels of which some are numbers.
    /// In doubt they are numbers, since a slip is then refused by line, where as a level it would pass in silence.
    /// </summary>
    public bool IsNumeric
    {
        get
        {
            var numbers = Rows(ValueKind.Unmarked) + MarkedRows;
            var text = Rows(ValueKind.Text);
            if (numbers <= text || numbers == ledgerRows || (hasCodes && MarkedRows == 0))
                return false;
            return text == 0 || someNumbers.Count > MostLevels || (!hasBands && (text == 1 || 100 * text <= numbers));
        }
    }

    // The mark that most of the telling values have. Those with the other are then not numbers, and are refused by line.
    private char? ShownMark => Rows(ValueKind.Comma) > Rows(ValueKind.Point) ? ',' : Rows(ValueKind.Point) > 0 ? '.' : null;

    private double TimesLargest => (DecimalMark == ',' ? sumWithComma : sumWithPoint) / largest;

    private long MarkedRows => Rows(ValueKind.Point) + Rows(ValueKind.Comma) + Rows(ValueKind.Open);

    /// <summary>The decimal mark of all the columns that show one; null if none does, or they differ.</summary>
    public static char? Agreed(IEnumerable<Tally> tallies) =>
        tallies.Select(tally => tally.Vote).OfType<char>().Distinct().ToList() is [var mark] ? mark : null;

    /// <summary>The mark for a column that leaves its own open; null if the file does too, or its money is written the other way.</summary>
    public static char? OfFile(IReadOnlyList<Tally> tallies, char? usual) =>
        (Agreed(tallies) ?? usual) is { } mark && !tallies.Any(tally => tally.ShownMark is null && (tally.DecimalMark ?? mark) != mark)
            ? mark
            : null;

    public static Tally Of(Piece[] pieces, LineMap lines)
    {
        var tally = new Tally();
        var start = 0;
        foreach (var piece in pieces)
        {
            tally.Add(piece, row => lines.Line(start + row));
            start += piece.Codes.Length;
        }

        return tally;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Piece piece, Func<int, long> lineOf, int[]? counts = null)
    {
        counts ??= piece.Counts();
        for (var code = 0; code < counts.Length; code++)
        {
            var value = NumberText.Read(piece.Values[code]);
            rowsOfKind[(int)value.Kind] += counts[code];
            if (value.Kind == ValueKind.Text)
                AddLabel(FieldText.Decode(piece.Values[code]));
            else if (value.IsNumber)
                AddNumber(value, counts[code]);
            if (value.Kind == ValueKind.Open && threeDigits.IsNews(value))
            {
                FirstOpen ??= See(code);
                threeDigits.Add(value, See(code));
            }

            if (value is not { IsNumber: true, Currency: { } currency })
                continue;
            Currency ??= currency;
            if (currency != Currency)
                FirstForeign ??= See(code);
        }

        Sighting See(int code) => new(FieldText.Decode(piece.Values[code]), lineOf(piece.FirstRow(code)));
    }

    /// <summary>A value such as 1.200 that its own column gives cause to doubt under this decimal mark; null if there is none.</summary>
    public Sighting? Doubt(char mark) => threeDigits.Doubt(mark, ShownMark is not null, Currency);

    /// <summary>A value such as 1.234 that is believed under this decimal mark, but not for sure; null if there is none.</summary>
    public Sighting? MayBeGrouped(char mark) => IsNumeric && ShownMark is null ? threeDigits.MayBeGrouped(mark, Currency) : null;

    /// <summary>Whether a row has this label, which is one that a total might have.</summary>
    public bool HasTotalLabel(string label) => totalLabels.Contains(label);

    /// <summary>Whether the figure is the sum of the numbers, under either decimal mark unless one is given.</summary>
    public bool AddsUpTo(NumberText figure, char? decimalMark) =>
        (decimalMark != ',' && IsNear(sumWithPoint, figure.WithPoint)) || (decimalMark != '.' && IsNear(sumWithComma, figure.WithComma));

    private long Rows(ValueKind kind) => rowsOfKind[(int)kind];

    // A spreadsheet adds before it rounds for show, so its total may be a little off the sum of the figures that it shows.
    public static bool IsNear(double sum, double figure, bool hasDecimals) =>
        Math.Abs(sum - figure) <= (hasDecimals ? 5e-3 : 1e-3) * Math.Abs(sum);

    private bool IsNear(double sum, double figure) => IsNear(sum, figure, MarkedRows > 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddNumber(NumberText value, int rows)
    {
        var number = value.Kind == ValueKind.Comma ? value.WithComma : value.WithPoint;
        hasCodes |= value.IsCodeLike;
        if (value.Kind == ValueKind.Unmarked)
            threeDigits.AddWhole(number);
        threeDigits.HasCents |= value.HasCents;
        ledgerRows += value.IsLedgerNegative ? rows : 0;
        NonZeroRows += number != 0 ? rows : 0;
        largest = number > largest ? number : largest;
        sumWithPoint += rows * value.WithPoint;
        sumWithComma += rows * value.WithComma;
        if (someNumbers.Count <= MostLevels && !someNumbers.Contains(number))
            someNumbers.Add(number);
    }

    private void AddLabel(string label)
    {
        hasBands = hasBands || IsBand(label);
        if (totalLabels.Count < 1000 && TotalLabels.IsLabel(label))
            totalLabels.Add(label);
    }

    // 4+, <25, 17-20 or "5 or more", which nobody types by mistake.
    private static bool IsBand(string label) =>
        label.AsSpan().ContainsAnyInRange('0', '9')
        && Array.Exists(BandMarks, mark => label.AsSpan().TrimStart("(-–").Contains(mark, StringComparison.OrdinalIgnoreCase));
}

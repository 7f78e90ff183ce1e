namespace RatingModels.Reports;

/// <summary>The points and premiums that the quote sheet reads by position, with a column for each section of the tariff.</summary>
internal sealed class TariffSheets
{
    private const int FirstRow = TableSheet.HeadingRow + 1;
    private readonly Dictionary<IReadOnlyList<TariffFactor>, (int First, int Last)> blocks = [];
    private readonly int sections, totals;

    public TariffSheets(Spreadsheet book, PointsTariff tariff)
    {
        sections = tariff.Schedules.Count;
        IEnumerable<ResultColumn> Columns(string figure, CellFormat format) =>
            (tariff.SeparatedBy?.Levels ?? [figure]).Select(header => new ResultColumn(header, format));

        var rows = new List<ResultCell[]>();
        var lines = new List<IReadOnlyList<TariffFactor>>();
        foreach (var factors in tariff.Schedules.SelectMany(section => section.Tables, (_, table) => table.Factors))
        {
            if (lines.Exists(factors.SequenceEqual))
                continue;
            lines.Add(factors);
            var first = FirstRow + rows.Count;
            rows.AddRange(PointsTable.LabelsOf(factors).Select((level, entry) => (ResultCell[])
            [
                PointsTable.NameOf(factors), level,
                .. tariff.Schedules.Select(section => new ResultCell(
                    section.Tables.Where(table => table.Factors.SequenceEqual(factors)).Sum(table => table.Points[entry]))),
            ]));
            blocks[factors] = (first, FirstRow + rows.Count - 1);
        }

        Lines = lines;
        Points = TableSheet.Add(book, new("quote-points", "The points that the quote adds",
            [new("Factor"), new("Level"), .. Columns("Points", CellFormat.Count)], rows));

        var premiums = tariff.Schedules.Select(section => section.Conversion.Premiums).ToList();
        totals = premiums.Max(column => column.Count);
        Premiums = TableSheet.Add(book, new("quote-premiums", "The premium that the quote gives for each total of points",
            [new("Points", CellFormat.Count), .. Columns("Premium", tariff.Schedules[0].Conversion.MoneyFormat)],
            Enumerable.Range(0, totals).Select(total => (ResultCell[])
                [total, .. premiums.Select(column => new ResultCell(total < column.Count ? column[total] : null))])));
    }

    public Worksheet Points { get; }

    public Worksheet Premiums { get; }

    /// <summary>The factors of each table of points.</summary>
    public IReadOnlyList<IReadOnlyList<TariffFactor>> Lines { get; }

    /// <summary>The formula for one table's points, given the cells of its factors' level numbers and the section's number.</summary>
    public string PointsOf(IReadOnlyList<TariffFactor> line, Func<TariffFactor, string> place, string section)
    {
        var entry = line.Skip(1)
            .Aggregate(place(line[0]), (before, factor) => Invariant($"({before}-1)*{factor.Levels.Count}+{place(factor)}"));
        return $"INDEX({Range(Points, blocks[line], 3)},{entry},{section})";
    }

    /// <summary>The formula for the premium of a total. It is looked up, since a spreadsheet might round a power another way.</summary>
    public string PremiumOf(string total, string section) =>
        $"INDEX({Range(Premiums, (FirstRow, FirstRow + totals - 1), 2)},{total}+1,{section})";

    private string Range(Worksheet sheet, (int First, int Last) rows, int firstColumn) =>
        $"'{sheet.Name}'!{Worksheet.FixedAddress(rows.First, firstColumn)}:{Worksheet.FixedAddress(rows.Last, firstColumn + sections - 1)}";
}

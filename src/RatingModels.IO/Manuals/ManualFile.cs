namespace RatingModels.IO;

/// <summary>Opens a rate manual from delimited text or a workbook.</summary>
internal static class ManualFile
{
    /// <summary>
    /// Whether a file is for this reader. Models and points are JSON, and their reader says what is wrong with a missing file.
    /// </summary>
    public static bool IsOne(string path)
    {
        var extension = Path.GetExtension(path).ToUpperInvariant();
        if (!File.Exists(path) || extension == ".JSON")
            return false;
        using var text = new StreamReader(Source.OfFile(path).Open());
        var start = new char[256];
        return start.AsSpan(0, text.ReadBlock(start)).TrimStart() switch
        {
            [] => extension is ".CSV" or ".XLSX",
            ['{' or '[', ..] or ['/', '/' or '*', ..] => false,
            _ => true,
        };
    }

    public static RateManual Load(string path)
    {
        var warnings = new List<Warning>();
        var (entries, usualMark) = ManualSheet.ReadAll(Source.OfFile(path)) is { } sheets
            ? (ManualWorkbook.Read(path, sheets, warnings), null)
            : ReadText(path, warnings);
        return RateManual.Of(BaseTotal.LeaveOut([.. new ManualNumbers(entries, usualMark).Rows()], warnings), warnings);
    }

    private static (List<ManualEntry> Entries, char? UsualMark) ReadText(string path, List<Warning> warnings)
    {
        // The cells are taken as text, and ManualNumbers finds their mark. Naming one keeps the table's reader from doubting it.
        var options = new ReadOptions { KeepTotals = true, DecimalMark = '.' };
        var source = Formats.Open(Source.OfFile(path), options);
        var data = new TableReader(source, options).ReadAll();
        warnings.AddRange(data.Warnings);
        ManualLine Line(long line, IEnumerable<string> cells) =>
            new(new(data.Source, line), [.. cells.Select(text => new ManualCell(ManualLabels.Unguarded(text)))]);
        var header = Line(Math.Max(1, source.Form.HeaderLine ?? 1), data.Columns.Select(column => column.Name));
        var lines = Enumerable.Range(0, data.RowCount).Select(row => Line(data.Line(row), data.Columns.Select(column => column.Text(row))));
        return LongTable.IsHeader(header)
            ? (LongTable.Read(header, [.. lines], warnings), source.UsualDecimalMark)
            : throw header.Refusal("this is not a tariff. A rate manual has the columns factor, level and value, "
                + $"and this file has {Names.List(header.Cells.Select(cell => cell.Text))}.");
    }
}

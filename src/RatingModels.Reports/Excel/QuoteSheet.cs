using ClosedXML.Excel;

namespace RatingModels.Reports;

/// <summary>A sheet whose drop-downs and formulas price a risk as its <see cref="Tariff"/> does.</summary>
internal sealed class QuoteSheet
{
    public const string NoPremium = "No premium";
    private const int FirstRow = TableSheet.HeadingRow + 1;
    private const int Name = 1, Answer = 2, Number = 3, Level = 4, Points = 5, Place = 6;
    private readonly PointsTariff tariff;
    private readonly IXLWorksheet sheet;
    private readonly AnswerSheet answers;
    private readonly TariffSheets tables;
    private readonly Dictionary<TariffFactor, int> rows;

    private QuoteSheet(XLWorkbook book, PointsTariff tariff)
    {
        (this.tariff, sheet) = (tariff, Sheets.Add(book, "Quote", "Price a risk"));
        (answers, tables) = (new(book, tariff), new(book, tariff));
        rows = tariff.Factors.Index().ToDictionary(factor => factor.Item, factor => FirstRow + factor.Index);
    }

    private bool TakesNumbers => tariff.Factors.Any(factor => factor.TakesNumbers);

    private string IsIncomplete => Invariant($"MIN({Cell(FirstRow, Place)}:{Cell(FirstRow + rows.Count - 1, Place)})=0");

    private string SectionNumber => tariff.SeparatedBy is { } factor ? Cell(rows[factor], Place) : "1";

    /// <summary>Adds the quote sheet, and after it the sheets that it reads.</summary>
    public static IXLWorksheet Add(XLWorkbook book, PointsTariff tariff)
    {
        var quote = new QuoteSheet(book, tariff);
        var totalRow = FirstRow + tariff.Factors.Count + quote.tables.Lines.Count(line => line.Count > 1);
        quote.LayOut(totalRow);
        foreach (var factor in tariff.Factors)
            quote.Ask(factor);
        quote.Score();
        quote.Convert(totalRow);

        // A row sorted or a formula typed over would misprice in silence. There is no password.
        foreach (var sheet in new[] { quote.sheet, quote.answers.Sheet, quote.tables.Points, quote.tables.Premiums })
            sheet.Protect().AllowElement(XLSheetProtectionElements.FormatColumns).AllowElement(XLSheetProtectionElements.FormatRows);
        return quote.sheet;
    }

    private static string Cell(int row, int column) => Invariant($"${XLHelper.GetColumnLetterFromNumber(column)}${row}");

    private void LayOut(int totalRow)
    {
        var labels = tariff.Factors.SelectMany(factor => factor.Answers, (_, answer) => answer.Label);
        var names = tariff.Factors.Select(factor => factor.Name).Concat(tables.Lines.Select(PointsTable.NameOf));
        sheet.Column(Name).Width = Sheets.Width(names, 16);
        sheet.Column(Answer).Width = sheet.Column(Level).Width = Sheets.Width(labels, 20);
        sheet.Column(Number).Width = sheet.Column(Points).Width = sheet.Column(Place).Width = 16;
        sheet.Headings(TableSheet.HeadingRow, new("Factor"), new("Answer"), new("or a number"), new("Priced as"),
            new("Points", CellFormat.Count), new("Level number", CellFormat.Count));
        TableSheet.Dress(sheet.Range(FirstRow, Name, totalRow + 1, Level).Style, "General", XLAlignmentHorizontalValues.Left);
        TableSheet.Dress(sheet.Range(FirstRow, Points, totalRow + 1, Place).Style, "0", XLAlignmentHorizontalValues.Right);
        sheet.Range(FirstRow, Place, totalRow, Place).Style.Font.SetFontColor(XLColor.Gray);
        sheet.SheetView.FreezeRows(TableSheet.HeadingRow);
        sheet.Cell(FirstRow, Answer).SetActive();

        List<string> notes = ["Choose an answer in each shaded cell."];
        if (TakesNumbers)
            notes.Add("A number, where one is given, counts instead of the answer beside it.");
        else
            sheet.Column(Number).Hide();
        if (tariff.MinimumPremium is { } least)
            notes.Add($"The minimum premium is {tariff.Schedules[0].Conversion.MoneyFormat.Show(least)}.");
        sheet.Paragraph(totalRow + 3, Place, string.Join(' ', notes)).Style.Font.SetFontColor(XLColor.DimGray);
    }

    private void Ask(TariffFactor factor)
    {
        var row = rows[factor];
        sheet.Cell(row, Name).SetText(factor.Name);

        // In a cell of any other format, choosing 4-7 would give a date, and 01234 a number.
        sheet.Cell(row, Answer).SetText(answers.FirstChoice(factor)).Style.NumberFormat.Format = NumberFormats.Text;
        Input(row, Answer, "Choose an answer from the list.").List("=" + answers.Choices(factor));
        if (factor.TakesNumbers)
            Input(row, Number, "Give a number, or clear the cell.").Decimal.Between(-1e15, 1e15);

        var place = Cell(row, Place);
        sheet.Cell(row, Place).FormulaA1 = answers.Watch(factor, $"{sheet.Name}!{Cell(row, Answer)}", $"{sheet.Name}!{Cell(row, Number)}");
        sheet.Cell(row, Level).FormulaA1 = $"IF({place}=0,\"Not in the tariff\",{answers.LevelName(factor, place)})";
    }

    private IXLDataValidation Input(int row, int column, string remedy)
    {
        var cell = sheet.Cell(row, column);
        cell.Style.Fill.SetBackgroundColor(XLColor.FromArgb(0xFF, 0xF8, 0xD6)).Protection.SetLocked(false)
            .Border.SetOutsideBorder(XLBorderStyleValues.Thin).Border.SetOutsideBorderColor(XLColor.Silver);
        var rule = cell.CreateDataValidation();
        rule.ErrorMessage = remedy;
        return rule;
    }

    // A factor's own points stand beside it, and each two-way table has a row below the factors.
    private void Score()
    {
        var next = FirstRow + rows.Count;
        foreach (var line in tables.Lines)
        {
            var row = line.Count == 1 ? rows[line[0]] : next++;
            if (line.Count > 1)
                sheet.Cell(row, Name).SetText(PointsTable.NameOf(line));
            var points = tables.PointsOf(line, factor => Cell(rows[factor], Place), SectionNumber);
            sheet.Cell(row, Points).FormulaA1 = $"IF({IsIncomplete},\"\",{points})";
        }
    }

    private void Convert(int totalRow)
    {
        sheet.Cell(totalRow, Name).SetText("Total points");
        sheet.Cell(totalRow, Points).FormulaA1 = $"IF({IsIncomplete},\"\",SUM({Cell(FirstRow, Points)}:{Cell(totalRow - 1, Points)}))";
        sheet.Cell(totalRow + 1, Name).SetText("Premium");
        var premium = sheet.Cell(totalRow + 1, Points);
        premium.FormulaA1 = $"IF({IsIncomplete},\"{NoPremium}\",{tables.PremiumOf(Cell(totalRow, Points), SectionNumber)})";
        premium.Style.NumberFormat.Format = NumberFormats.Code(tariff.Schedules[0].Conversion.MoneyFormat, 0);
        premium.AddToNamed("Premium", XLScope.Workbook);
        sheet.Range(totalRow, Name, totalRow + 1, Place).Style.Font.SetBold();
        sheet.Range(totalRow + 1, Name, totalRow + 1, Place).Style.Font.SetFontSize(13)
            .Fill.SetBackgroundColor(XLColor.FromArgb(0xE8, 0xEE, 0xF6));
    }
}

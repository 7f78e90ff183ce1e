using static RatingModels.Reports.QuestionSheet;

namespace RatingModels.Reports;

/// <summary>A sheet whose drop-downs and formulas price a risk as its <see cref="PointsTariff"/> does.</summary>
internal sealed class QuoteSheet
{
    public const string NoPremium = "No premium";
    private readonly PointsTariff tariff;
    private readonly QuestionSheet questions;
    private readonly TariffSheets tables;

    private QuoteSheet(Spreadsheet book, PointsTariff tariff)
    {
        this.tariff = tariff;
        questions = new(book, tariff, "Quote", "Price a risk by points");
        tables = new(book, tariff);
    }

    private Worksheet Sheet => questions.Sheet;

    private string SectionNumber => tariff.SeparatedBy is { } factor ? questions.PlaceOf(factor) : "1";

    /// <summary>Adds the quote sheet, and after it the sheets that it reads.</summary>
    public static Worksheet Add(Spreadsheet book, PointsTariff tariff)
    {
        var quote = new QuoteSheet(book, tariff);
        var totalRow = quote.questions.NextRow + quote.tables.Lines.Count(line => line.Count > 1);
        quote.LayOut(totalRow);
        quote.Score();
        quote.Convert(totalRow);
        Protect(quote.Sheet, quote.questions.Answers, quote.tables.Points, quote.tables.Premiums);
        return quote.Sheet;
    }

    private void LayOut(int totalRow)
    {
        questions.LayOut(tables.Lines.Select(PointsTable.NameOf), "Points", totalRow + 1);
        Sheet.FrozenRows = TableSheet.HeadingRow;
        if (!questions.TakesNumbers)
            Sheet.Column(Number).IsHidden = true;
        var minimum = tariff.MinimumPremium is { } least
            ? $" The minimum premium is {tariff.Schedules[0].Conversion.MoneyFormat.Show(least)}."
            : "";
        Sheet.Paragraph(totalRow + 3, LevelNumber, questions.Instructions + minimum).Restyle(Sheets.Muted);
    }

    // A factor's own points stand beside it, and each two-way table has a row below the factors.
    private void Score()
    {
        var next = questions.NextRow;
        foreach (var line in tables.Lines)
        {
            var row = line.Count == 1 ? questions.RowOf(line[0]) : next++;
            if (line.Count > 1)
                Sheet.Cell(row, Name).SetText(PointsTable.NameOf(line));
            Sheet.Cell(row, Figure).Formula =
                $"IF({questions.IsIncomplete},\"\",{tables.PointsOf(line, questions.PlaceOf, SectionNumber)})";
        }
    }

    private void Convert(int totalRow)
    {
        Sheet.Cell(totalRow, Name).SetText("Total points");
        Sheet.Cell(totalRow, Figure).Formula =
            $"IF({questions.IsIncomplete},\"\",SUM({Cell(FirstRow, Figure)}:{Cell(totalRow - 1, Figure)}))";
        Sheet.Restyle(totalRow, Name, totalRow, LevelNumber, Sheets.Bold);
        var premium = $"IF({questions.IsIncomplete},\"{NoPremium}\",{tables.PremiumOf(Cell(totalRow, Figure), SectionNumber)})";
        questions.Charge(totalRow + 1, premium, tariff.Schedules[0].Conversion.MoneyFormat, "Premium");
    }
}

using ClosedXML.Excel;

namespace RatingModels.Reports;

/// <summary>
/// The top of a quote sheet, for a tariff of either form: a row for each factor, which takes an answer and finds its level.
/// </summary>
internal sealed class QuestionSheet
{
    public const int FirstRow = TableSheet.HeadingRow + 1;
    public const int Name = 1, Answer = 2, Number = 3, Level = 4, Figure = 5, LevelNumber = 6;
    private readonly Dictionary<TariffFactor, int> rows;
    private readonly IReadOnlyList<Question> questions;
    private readonly AnswerSheet answers;

    /// <param name="book">The workbook.</param>
    /// <param name="tariff">The tariff.</param>
    /// <param name="name">The sheet's name, which starts those of the sheets that it reads.</param>
    /// <param name="title">Its title.</param>
    public QuestionSheet(XLWorkbook book, Tariff tariff, string name, string title)
    {
        Sheet = Sheets.Add(book, name, title);
        questions = Question.Of(tariff);
        answers = new(book, questions, $"{name} answers");
        rows = tariff.Factors.Index().ToDictionary(factor => factor.Item, factor => FirstRow + factor.Index);
    }

    public IXLWorksheet Sheet { get; }

    public IXLWorksheet Answers => answers.Sheet;

    /// <summary>The row below the last question.</summary>
    public int NextRow => FirstRow + rows.Count;

    public bool TakesNumbers => questions.Any(question => question.Factor.TakesNumbers);

    /// <summary>The formula for whether some answer has no level.</summary>
    public string IsIncomplete => rows.Count == 0 ? "FALSE" : $"MIN({Cell(FirstRow, LevelNumber)}:{Cell(NextRow - 1, LevelNumber)})=0";

    /// <summary>How to fill the sheet in.</summary>
    public string Instructions => "Choose an answer in each shaded cell."
        + (TakesNumbers ? " A number, where one is given, counts instead of the answer beside it." : "");

    public static string Cell(int row, int column) => Invariant($"${XLHelper.GetColumnLetterFromNumber(column)}${row}");

    // A row sorted or a formula typed over would misprice in silence. There is no password.
    public static void Protect(params IEnumerable<IXLWorksheet> sheets)
    {
        foreach (var sheet in sheets)
            sheet.Protect().AllowElement(XLSheetProtectionElements.FormatColumns).AllowElement(XLSheetProtectionElements.FormatRows);
    }

    public int RowOf(TariffFactor factor) => rows[factor];

    /// <summary>The cell with the number of a risk's level: from 1, or 0 if it has none.</summary>
    public string PlaceOf(TariffFactor factor) => Cell(rows[factor], LevelNumber);

    /// <summary>The formula for a risk's number, within the factor's limits.</summary>
    public string NumberOf(TariffFactor factor) => AnswerSheet.Held(factor, Cell(rows[factor], Number));

    /// <summary>Sets the columns out as far as the premium's row, and asks the questions.</summary>
    /// <param name="names">What else the first column must be wide enough for.</param>
    /// <param name="figure">The heading of the column that ends in the premium.</param>
    /// <param name="premiumRow">The premium's row.</param>
    public void LayOut(IEnumerable<string> names, string figure, int premiumRow)
    {
        var labels = questions.SelectMany(question => question.Choices, (_, choice) => choice.Label);
        Sheet.Column(Name).Width = Sheets.Width(questions.Select(question => question.Factor.Name).Concat(names), 16);
        Sheet.Column(Answer).Width = Sheet.Column(Level).Width = Sheets.Width(labels, 20);
        Sheet.Column(Number).Width = Sheet.Column(Figure).Width = Sheet.Column(LevelNumber).Width = 16;
        Sheet.Headings(TableSheet.HeadingRow, new("Factor"), new("Answer"), new(TakesNumbers ? "or a number" : ""), new("Priced as"),
            new(figure, CellFormat.Count), new("Level number", CellFormat.Count));
        TableSheet.Dress(Sheet.Range(FirstRow, Name, premiumRow, Level).Style, "General", XLAlignmentHorizontalValues.Left);
        TableSheet.Dress(Sheet.Range(FirstRow, Figure, premiumRow, LevelNumber).Style, "0", XLAlignmentHorizontalValues.Right);
        Sheet.Range(FirstRow, LevelNumber, premiumRow, LevelNumber).Style.Font.SetFontColor(XLColor.Gray);
        Sheet.Cell(FirstRow, Answer).SetActive();
        foreach (var question in questions)
            Ask(question);
    }

    /// <summary>Writes the premium's row, and names its cell.</summary>
    public void Charge(int row, string formula, CellFormat money, string name)
    {
        Sheet.Cell(row, Name).SetText("Premium");
        var premium = Sheet.Cell(row, Figure);
        premium.FormulaA1 = formula;
        premium.Style.NumberFormat.Format = NumberFormats.Code(money, 0);
        premium.AddToNamed(name, XLScope.Workbook);
        Sheet.Range(row, Name, row, LevelNumber).Style.Font.SetBold().Font.SetFontSize(13)
            .Fill.SetBackgroundColor(XLColor.FromArgb(0xE8, 0xEE, 0xF6));
    }

    private void Ask(Question question)
    {
        var factor = question.Factor;
        var row = rows[factor];
        Sheet.Cell(row, Name).SetText(factor.Name);
        if (question.FirstNumber is { } number)
        {
            Sheet.Cell(row, Answer).SetText("Give a number:").Style.Font.SetFontColor(XLColor.DimGray);
            Sheet.Cell(row, Number).Value = number;
        }
        else
        {
            // In a cell of any other format, choosing 4-7 would give a date, and 01234 a number.
            Sheet.Cell(row, Answer).SetText(question.FirstChoice.Label).Style.NumberFormat.Format = NumberFormats.Text;
            Input(row, Answer, "Choose an answer from the list.").List("=" + answers.Choices(factor));
        }

        if (factor.TakesNumbers)
            Input(row, Number, "Give a number, or clear the cell.").Decimal.Between(-1e15, 1e15);

        var place = Cell(row, LevelNumber);
        Sheet.Cell(row, LevelNumber).FormulaA1 =
            answers.Watch(question, $"'{Sheet.Name}'!{Cell(row, Answer)}", $"'{Sheet.Name}'!{Cell(row, Number)}");
        var level = factor.NeedsNumber ? NumberOf(factor) : answers.LevelName(factor, place);
        Sheet.Cell(row, Level).FormulaA1 = $"IF({place}=0,\"Not in the tariff\",{level})";
    }

    private IXLDataValidation Input(int row, int column, string remedy)
    {
        var cell = Sheet.Cell(row, column);
        cell.Style.Fill.SetBackgroundColor(XLColor.FromArgb(0xFF, 0xF8, 0xD6)).Protection.SetLocked(false)
            .Border.SetOutsideBorder(XLBorderStyleValues.Thin).Border.SetOutsideBorderColor(XLColor.Silver);
        var rule = cell.CreateDataValidation();
        rule.ErrorMessage = remedy;
        return rule;
    }
}

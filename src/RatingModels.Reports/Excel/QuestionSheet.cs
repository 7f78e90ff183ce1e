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
    private readonly Spreadsheet book;

    /// <param name="book">The workbook.</param>
    /// <param name="tariff">The tariff.</param>
    /// <param name="name">The sheet's name, which starts those of the sheets that it reads.</param>
    /// <param name="title">Its title.</param>
    public QuestionSheet(Spreadsheet book, Tariff tariff, string name, string title)
    {
        this.book = book;
        Sheet = Sheets.Add(book, name, title);
        questions = Question.Of(tariff);
        answers = new(book, questions, $"{name} answers");
        rows = tariff.Factors.Index().ToDictionary(factor => factor.Item, factor => FirstRow + factor.Index);
    }

    public Worksheet Sheet { get; }

    public Worksheet Answers => answers.Sheet;

    /// <summary>The row below the last question.</summary>
    public int NextRow => FirstRow + rows.Count;

    public bool TakesNumbers => questions.Any(question => question.Factor.TakesNumbers);

    /// <summary>The formula for whether some answer has no level.</summary>
    public string IsIncomplete => rows.Count == 0 ? "FALSE" : $"MIN({Cell(FirstRow, LevelNumber)}:{Cell(NextRow - 1, LevelNumber)})=0";

    /// <summary>How to fill the sheet in.</summary>
    public string Instructions => "Choose an answer in each shaded cell."
        + (TakesNumbers ? " A number, where one is given, counts instead of the answer beside it." : "");

    public static string Cell(int row, int column) => Worksheet.FixedAddress(row, column);

    // A row sorted or a formula typed over would misprice in silence.
    public static void Protect(params IEnumerable<Worksheet> sheets)
    {
        foreach (var sheet in sheets)
            sheet.IsProtected = true;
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
        Sheet.Restyle(FirstRow, Name, premiumRow, Level, _ => TableSheet.Body(NumberFormats.General, CellSide.Left));
        Sheet.Restyle(FirstRow, Figure, premiumRow, LevelNumber, _ => TableSheet.Body("0", CellSide.Right));
        Sheet.Restyle(FirstRow, LevelNumber, premiumRow, LevelNumber, Sheets.Faint);
        Sheet.ActiveCell = Worksheet.Address(FirstRow, Answer);
        foreach (var question in questions)
            Ask(question);
    }

    /// <summary>Writes the premium's row, and names its cell.</summary>
    public void Charge(int row, string formula, CellFormat money, string name)
    {
        Sheet.Cell(row, Name).SetText("Premium");
        var premium = Sheet.Cell(row, Figure);
        premium.Formula = formula;
        premium.Restyle(look => look with { Format = NumberFormats.Code(money, 0) });
        book.NamedCells.Add(name, $"'{Sheet.Name}'!{Cell(row, Figure)}");
        Sheet.Restyle(row, Name, row, LevelNumber, look => look with { IsBold = true, Size = 13, Fill = "E8EEF6" });
    }

    private void Ask(Question question)
    {
        var factor = question.Factor;
        var row = rows[factor];
        Sheet.Cell(row, Name).SetText(factor.Name);
        if (question.FirstNumber is { } number)
        {
            Sheet.Cell(row, Answer).SetText("Give a number:").Restyle(Sheets.Muted);
            Sheet.Cell(row, Number).Number = number;
        }
        else
        {
            // In a cell of any other format, choosing 4-7 would give a date, and 01234 a number.
            Sheet.Cell(row, Answer).SetText(question.FirstChoice.Label).Restyle(look => look with { Format = NumberFormats.Text });
            Input(row, Answer, answers.Choices(factor), "Choose an answer from the list.");
        }

        if (factor.TakesNumbers)
            Input(row, Number, choices: null, "Give a number, or clear the cell.");

        var place = Cell(row, LevelNumber);
        Sheet.Cell(row, LevelNumber).Formula =
            answers.Watch(question, $"'{Sheet.Name}'!{Cell(row, Answer)}", $"'{Sheet.Name}'!{Cell(row, Number)}");
        var level = factor.NeedsNumber ? NumberOf(factor) : answers.LevelName(factor, place);
        Sheet.Cell(row, Level).Formula = $"IF({place}=0,\"Not in the tariff\",{level})";
    }

    private void Input(int row, int column, string? choices, string remedy)
    {
        Sheet.Cell(row, column).Restyle(look => look with { IsInput = true, Fill = "FFF8D6", Line = "C0C0C0" });
        Sheet.Rules.Add(new(Worksheet.Address(row, column), choices, remedy));
    }
}

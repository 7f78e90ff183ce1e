using static RatingModels.Reports.QuestionSheet;

namespace RatingModels.Reports;

/// <summary>A sheet whose formulas price a risk from the cells of a manual, as the manual does, with the working line by line.</summary>
internal sealed class ManualQuoteSheet
{
    private const int Step = 1, Table = 2, Label = 3, Relativity = 4, Amount = 5, Entry = 6;
    private const string NoRate = "\"No rate\"";
    private readonly QuestionSheet questions;
    private readonly RatesSheet rates;
    private readonly LookUpSheet lookUp;
    private int row;

    /// <summary>Adds the quote, the long table and the sheets between them. Beside a quote by points it takes other names.</summary>
    public ManualQuoteSheet(Spreadsheet book, RateManual manual)
    {
        var isSecond = book.Has("Quote");
        var name = isSecond ? "Rates quote" : "Quote";
        var numbered = RatesSheet.Numbered(manual);
        questions = new(book, numbered, name, "Price a risk by the rate manual");
        rates = new(book, manual, $"{name} lines");
        lookUp = new(book, numbered, $"{name} tables");

        var premiumRow = questions.NextRow;
        questions.LayOut(manual.Perils.Select(peril => peril.Name), "", premiumRow);
        Widen(manual);
        var isIntact = Remark(premiumRow + 1);
        row = premiumRow + 4;
        var premium = Work(numbered, manual.MoneyFormat);
        questions.Charge(premiumRow, $"IF(AND({isIntact},ISNUMBER({premium})),{premium},\"{QuoteSheet.NoPremium}\")", manual.MoneyFormat,
            isSecond ? "RatesPremium" : "Premium");
        Protect(Sheet, questions.Answers, rates.Checked, lookUp.Sheet);
    }

    public Worksheet Sheet => questions.Sheet;

    public Worksheet Rates => rates.Sheet;

    private void Widen(RateManual manual)
    {
        var tables = manual.Perils.SelectMany(peril => peril.Tables).ToList();
        var longest = tables.Select(table => string.Join(':', table.Axes.Select(axis => axis.Labels.MaxBy(label => label.Length))));
        Sheet.Column(Table).Width = Math.Max(Sheet.Column(Table).Width, Sheets.Width(tables.Select(table => table.Name)));
        Sheet.Column(Label).Width = Sheets.Width(longest, 24);
    }

    /// <returns>The formula for whether there is nothing to warn of.</returns>
    private string Remark(int first)
    {
        var advice =
            $"{questions.Instructions} The rates are read from the sheet {RatesSheet.Name}: change a value there to see its effect.";
        Sheet.Paragraph(first, LevelNumber, advice).Restyle(Sheets.Muted);
        const string Warning = $"The sheet {RatesSheet.Name} has other lines than these formulas were written for, or a value that is no "
            + "rate. Undo that, or save it and make a new workbook from it with rating convert.";
        var warning = Sheet.Paragraph(first + 1, LevelNumber, Warning);
        warning.Formula = $"IF({rates.IsIntact},\"\",\"{Warning}\")";
        warning.Restyle(look => look with { Colour = "8B0000" });
        return $"{Cell(first + 1, 1)}=\"\"";
    }

    /// <returns>The cell of the rounded premium.</returns>
    private string Work(RateManual numbered, CellFormat money)
    {
        var headingRow = row - 1;
        Sheet.Headings(headingRow, new("Peril"), new("Factor"), new("Level"), new("Relativity", CellFormat.Count),
            new("Amount", CellFormat.Count), new("Entry", CellFormat.Count));
        var perils = numbered.Perils.Select(Work).ToList();
        var amount = perils is [var only] ? only : Line("All perils", perils, string.Join('+', perils));
        if (numbered.Fee > 0)
        {
            var fee = Line("Fee", [], rates.Value(numbered.Fee));
            amount = Line("With the fee", [amount, fee], $"{amount}+{fee}");
        }

        if (numbered.MinimumPremium is { } line)
        {
            var least = Line("Minimum", [], rates.Value(line));
            amount = Line("The greater", [amount, least], $"MAX({amount},{least})");
        }

        // Positions start at 1, so a unit below that is the usual one, which has no line.
        var unit = Line("Rounding", [], numbered.MoneyUnit < 1 ? Invariant($"{numbered.MoneyUnit}") : rates.Value(numbered.MoneyUnit));

        // Dividing whole numbers gives the double that is nearest to the decimal, which multiplying by 0.01 may not.
        var units = Invariant($"INT({amount}/{unit}*{Money.Nudge}+0.5)");
        var premium = Line("Premium", [amount, unit], $"{units}*ROUND({unit}*10^10,0)/10^10");
        Dress(headingRow + 1, row - 1, money);
        return premium;
    }

    /// <returns>The cell of the peril's premium.</returns>
    private string Work(Peril peril)
    {
        Sheet.Cell(row, Table).SetText("Base rate");
        var amount = Line(peril.Name, [], rates.Value(peril.BaseRate));
        foreach (var table in peril.Tables)
        {
            var line = lookUp.Line(table, Cell(row, Entry));
            var label = lookUp.LevelName(table, Cell(row, Entry)) + "&\"\"";
            var found = lookUp.EntryOf(table, questions.PlaceOf);
            amount = Multiply(amount, table.Name, found, label, $"IF({line}=0,{NoRate},{rates.Value(line)})");
        }

        foreach (var curve in peril.Curves)
        {
            var number = questions.NumberOf(curve.Factor);
            var found = $"IF({questions.PlaceOf(curve.Factor)}=0,0,{lookUp.EntryOf(curve, number)})";
            var label = curve.IsPerUnit
                ? $"{number}&\" at \"&{rates.Value(curve.Values[0])}&\" per \"&{lookUp.Knot(curve, "1")}"
                : $"\"at \"&{number}";
            amount = Multiply(amount, curve.Factor.Name, found, label, $"IFERROR({Follow(curve, number)},{NoRate})");
        }

        return amount;
    }

    // Weighing the two points loses no digits where a curve falls almost to 0.
    private string Follow(RateCurve curve, string number)
    {
        var (left, right) = (Cell(row, Entry), $"{Cell(row, Entry)}+1");
        string Rate(string point) => rates.Value(lookUp.Line(curve, point));
        var (from, to) = (lookUp.Knot(curve, left), lookUp.Knot(curve, right));
        return curve.IsPerUnit
            ? $"{Rate(left)}*{number}/{from}"
            : $"({Rate(left)}*({to}-{number})+{Rate(right)}*({number}-{from}))/({to}-{from})";
    }

    private string Multiply(string amount, string name, string entry, string label, string relativity)
    {
        Sheet.Cell(row, Table).SetText(name);
        Sheet.Cell(row, Entry).Formula = entry;
        Sheet.Cell(row, Label).Formula = $"IF({Cell(row, Entry)}=0,\"\",{label})";
        Sheet.Cell(row, Relativity).Formula = $"IF({Cell(row, Entry)}=0,{NoRate},{relativity})";
        return Line("", [amount, Cell(row, Relativity)], $"{amount}*{Cell(row, Relativity)}");
    }

    /// <summary>Writes a row's amount, which is blank unless all the cells that it needs hold numbers, and gives its cell.</summary>
    private string Line(string step, List<string> needs, string amount)
    {
        if (step.Length > 0)
            Sheet.Cell(row, Step).SetText(step);
        Sheet.Cell(row, Amount).Formula =
            needs.Count == 0 ? amount : Invariant($"IF(COUNT({string.Join(',', needs)})={needs.Count},{amount},\"\")");
        return Cell(row++, Amount);
    }

    private void Dress(int first, int last, CellFormat money)
    {
        var amounts = NumberFormats.Code(CellFormat.Fixed(Math.Max(2, money.Digits)), 0);
        Sheet.Restyle(first, Step, last, Label, _ => TableSheet.Body(NumberFormats.General, CellSide.Left));
        Sheet.Restyle(first, Relativity, last, Relativity, _ => TableSheet.Body("#,##0.0000", CellSide.Right));
        Sheet.Restyle(first, Amount, last, Amount, _ => TableSheet.Body(amounts, CellSide.Right));
        Sheet.Restyle(first, Entry, last, Entry, _ => Sheets.Faint(TableSheet.Body("0", CellSide.Right)));
        Sheet.Restyle(last, Step, last, Amount, Sheets.Bold);
    }
}

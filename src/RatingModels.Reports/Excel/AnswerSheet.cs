namespace RatingModels.Reports;

/// <summary>
/// Every answer that the quote sheet takes, with its level and a formula that says whether it is the one given.
/// The formulas use EXACT, since MATCH and VLOOKUP ignore case and read *, ? and ~ as wildcards.
/// </summary>
internal sealed class AnswerSheet
{
    private const char Label = 'B', From = 'C', To = 'D', Level = 'E', Place = 'F', Given = 'G';
    private readonly Dictionary<TariffFactor, (int First, int Last)> blocks = [];

    public AnswerSheet(Spreadsheet book, IReadOnlyList<Question> questions, string name)
    {
        var rows = new List<ResultCell[]>();
        foreach (var question in questions)
        {
            var factor = question.Factor;
            var first = TableSheet.HeadingRow + 1 + rows.Count;
            blocks[factor] = (first, first + question.Choices.Count - 1);
            rows.AddRange(question.Choices.Select(choice => new ResultCell[]
            {
                factor.Name, choice.Label, choice.Number ?? End(factor, choice.Band - 1), End(factor, choice.Band),
                factor.Levels[choice.Level], choice.Level + 1, 0,
            }));
        }

        ResultColumn[] columns =
        [
            new("Factor"), new("Answer"), new("From"), new("To"), new("Level"), new("Level number", CellFormat.Count),
            new("Given", CellFormat.Count),
        ];
        Sheet = TableSheet.Add(book, new(name, "The answers that the quote takes, and their levels", columns, rows)
        {
            Notes = ["A band's label says which of its ends it holds. Without bands, From is the number itself."],
        });
    }

    public Worksheet Sheet { get; }

    /// <summary>The formula for a cell's number, within a factor's limits.</summary>
    public static string Held(TariffFactor factor, string numberCell)
    {
        var held = factor.Lowest is { } lowest ? Invariant($"MAX({numberCell},{lowest})") : numberCell;
        return factor.Highest is { } highest ? Invariant($"MIN({held},{highest})") : held;
    }

    /// <summary>The cells that list a factor's answers.</summary>
    public string Choices(TariffFactor factor) => Range(factor, Label);

    /// <summary>Makes a factor's rows watch the cell of its answer, and that of its number if it takes one.</summary>
    /// <returns>The formula for the number of the risk's level: from 1, or 0 if it has none.</returns>
    public string Watch(Question question, string answerCell, string numberCell)
    {
        var factor = question.Factor;
        foreach (var (offset, choice) in question.Choices.Index())
        {
            var row = Invariant($"{blocks[factor].First + offset}");
            var test = factor.NeedsNumber ? "FALSE" : $"EXACT({answerCell},{Label}{row})";
            var byNumber = Holds(factor, choice, Held(factor, numberCell), row);
            if (factor.TakesNumbers)
                test = $"IF(ISBLANK({numberCell}),{test},IF(ISNUMBER({numberCell}),{byNumber},FALSE))";
            Sheet.Cell(blocks[factor].First + offset, Given - 'A' + 1).Formula = $"IF({test},1,0)";
        }

        // Unlisted text never takes the default: it may be a listed answer in the wrong case, which the tariff would recognise.
        var otherwise = factor is { TakesNumbers: true, Default: { } other }
            ? Invariant($"IF(ISNUMBER({numberCell}),{other.Level + 1},0)")
            : "0";
        return $"IFERROR(INDEX({Range(factor, Place)},MATCH(1,{Range(factor, Given)},0)),{otherwise})";
    }

    /// <summary>The formula for the name of the level whose number is in a cell.</summary>
    public string LevelName(TariffFactor factor, string placeCell) =>
        $"INDEX({Range(factor, Level)},MATCH({placeCell},{Range(factor, Place)},0))";

    // A spreadsheet keeps 15 digits, so it cannot tell a closed end from the next double, which is the band's edge.
    private static double? End(TariffFactor factor, int? edge) =>
        edge >= 0 && edge < factor.Edges.Count ? factor.Bands!.Written[edge.Value] : null;

    private static string Holds(TariffFactor factor, Choice choice, string number, string row)
    {
        if (choice.Band is not { } band)
            return choice.Number is null ? "FALSE" : $"{number}={From}{row}";
        var above = band == 0 ? null : $"{number}{(factor.Bands!.Closes(band - 1) ? ">" : ">=")}{From}{row}";
        var below = band == factor.Edges.Count ? null : $"{number}{(factor.Bands!.Closes(band) ? "<=" : "<")}{To}{row}";
        return above is null || below is null ? above + below : $"AND({above},{below})";
    }

    private string Range(TariffFactor factor, char column) =>
        Invariant($"'{Sheet.Name}'!${column}${blocks[factor].First}:${column}${blocks[factor].Last}");
}

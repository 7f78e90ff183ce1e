using System.Globalization;
using ClosedXML.Excel;

namespace RatingModels.Reports;

/// <summary>
/// Every answer that the quote sheet takes, with its level and a formula that says whether it is the one given.
/// The formulas use EXACT, since MATCH and VLOOKUP ignore case and read *, ? and ~ as wildcards.
/// </summary>
internal sealed class AnswerSheet
{
    /// <summary>The answer that stands for every value that a factor with a default level does not list.</summary>
    public const string AnyOther = "(any other)";

    private const char Label = 'B', From = 'C', Below = 'D', Level = 'E', Place = 'F', Given = 'G';
    private readonly Dictionary<TariffFactor, (int FirstRow, Answer[] Answers)> blocks = [];

    public AnswerSheet(XLWorkbook book, Tariff tariff)
    {
        var rows = new List<ResultCell[]>();
        foreach (var factor in tariff.Factors)
        {
            blocks[factor] = (TableSheet.HeadingRow + 1 + rows.Count, AnswersOf(factor));
            rows.AddRange(blocks[factor].Answers.Select(answer => new ResultCell[]
            {
                factor.Name, answer.Label, answer.From, answer.Below, factor.Levels.ElementAtOrDefault(answer.Level), answer.Level + 1, 0,
            }));
        }

        ResultColumn[] columns =
        [
            new("Factor"), new("Answer"), new("From"), new("Below"), new("Level"), new("Level number", CellFormat.Count),
            new("Given", CellFormat.Count),
        ];
        Sheet = TableSheet.Add(book, new("quote-answers", "The answers that the quote takes, and their levels", columns, rows)
        {
            Notes = ["A band includes its start. Without bands, From is the number itself. Level number 0 cannot be priced."],
        });
    }

    public IXLWorksheet Sheet { get; }

    /// <summary>The cells that list a factor's answers.</summary>
    public string Choices(TariffFactor factor) => Range(factor, Label);

    public string FirstChoice(TariffFactor factor) => blocks[factor].Answers.First(answer => answer.Level >= 0).Label;

    /// <summary>Makes a factor's rows watch the cell of its answer, and that of its number if it takes one.</summary>
    /// <returns>The formula for the number of the risk's level: from 1, or 0 if it has none.</returns>
    public string Watch(TariffFactor factor, string answerCell, string numberCell)
    {
        var held = factor.Lowest is { } lowest ? Invariant($"MAX({numberCell},{lowest})") : numberCell;
        held = factor.Highest is { } highest ? Invariant($"MIN({held},{highest})") : held;
        var (firstRow, answers) = blocks[factor];
        foreach (var (offset, answer) in answers.Index())
        {
            var row = Invariant($"{firstRow + offset}");
            var byNumber = (answer.From, answer.Below) switch
            {
                (null, null) => "FALSE",
                _ when factor.Edges.Count == 0 => $"{held}={From}{row}",
                (null, _) => $"{held}<{Below}{row}",
                (_, null) => $"{held}>={From}{row}",
                _ => $"AND({held}>={From}{row},{held}<{Below}{row})",
            };
            var test = $"EXACT({answerCell},{Label}{row})";
            if (factor.TakesNumbers)
                test = $"IF(ISBLANK({numberCell}),{test},IF(ISNUMBER({numberCell}),{byNumber},FALSE))";
            Sheet.Cell($"{Given}{row}").FormulaA1 = $"IF({test},1,0)";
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

    // The tariff itself gives each answer's level, so that the two cannot disagree.
    private static Answer[] AnswersOf(TariffFactor factor)
    {
        double? Edge(int index) => index >= 0 && index < factor.Edges.Count ? factor.Edges[index] : null;
        double? Number(string label) => factor is { TakesNumbers: true, Bands: null }
            && double.TryParse(label, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            && factor.Find(Invariant($"{number}")) == factor.Find(label) ? number : null;

        var bands = (factor.Bands?.Labels() ?? [])
            .Select((label, band) => new Answer(label, factor.Find(label), Edge(band - 1), Edge(band)));
        var labels = factor.Choices.Select(choice => new Answer(choice.Label, choice.Level, Number(choice.Label), null));
        Answer[] others = factor.Default is { } other ? [new(AnyOther, other.Level, null, null)] : [];
        return [.. bands.Concat(labels).Concat(others).DistinctBy(answer => answer.Label)];
    }

    private string Range(TariffFactor factor, char column)
    {
        var (firstRow, answers) = blocks[factor];
        return Invariant($"'{Sheet.Name}'!${column}${firstRow}:${column}${firstRow + answers.Length - 1}");
    }

    // A band has a start, an end or both; a level of a capped number has only its value, as the start.
    private sealed record Answer(string Label, int Level, double? From, double? Below);
}

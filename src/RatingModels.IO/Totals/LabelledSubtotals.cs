namespace RatingModels.IO;

/// <summary>
/// Finds the rows within a table that add up the rows before them. The whole file decides: in some column every row with a
/// total's label must be the sum of its run of rows, which a level such as "Total loss" is not. It holds no rows, so it serves files
/// that are too long for <see cref="TotalsByArithmetic"/>.
/// </summary>
internal sealed class LabelledSubtotals
{
    private readonly Run[] runs;
    private readonly char? decimalMark;
    private readonly List<long> labelled = [];
    private bool hasRowsSince, isNamed;

    public LabelledSubtotals(IRowSource source, char? decimalMark)
    {
        runs = Array.ConvertAll(source.Headings, _ => new Run());
        this.decimalMark = decimalMark;
        NumberText[]? held = null;
        foreach (var block in source.Blocks([.. Enumerable.Range(0, runs.Length)]))
        {
            var figures = Array.ConvertAll(block.Pieces, piece => piece.Map(NumberText.Read));
            var labels = Array.ConvertAll(block.Pieces, piece => piece.Map(text => Label(FieldText.Decode(text))));
            for (var row = 0; row < block.Rows; row++)
            {
                // A labelled row is judged when the next comes, since the last may be the grand total.
                if (held is not null)
                    Close(held);
                held = Take(block, row, figures, labels);
            }
        }

        var endsRun = held is not null && hasRowsSince && labelled.Count > 1
            && runs.Where((run, field) => run.Evidence > 0 && run.AddsUpTo(held[field], decimalMark)).Any();
        if (endsRun)
            Close(held!);
        else if (held is not null)
            labelled.RemoveAt(labelled.Count - 1);

        var areSums = runs.Sum(run => run.Evidence) > (isNamed ? 0 : 1);
        Lines = areSums ? [.. labelled] : [];
        var place = $"{source.Name}, {Names.List(labelled.Select(source.Place), 5)}";
        Warning = areSums ? new("subtotal-rows", $"{place}: each is a subtotal of the rows above it, so it is left out.")
            : isNamed && labelled.Count > 0 ? new("subtotal-rows-kept", $"{place}: these are labelled as totals but are not all sums of "
                + "the rows above them, so they are used as data. Remove any that is a total.")
            : null;
    }

    /// <summary>The lines to leave out.</summary>
    public HashSet<long> Lines { get; }

    public Warning? Warning { get; }

    private static string? Label(string text) => TotalLabels.IsLabel(text) ? text : null;

    // Adds a row of data to the runs, or returns the figures of a labelled one.
    private NumberText[]? Take(RowBlock block, int row, NumberText[][] figures, string?[][] labels)
    {
        for (var field = 0; field < runs.Length; field++)
        {
            if (labels[field][block.Pieces[field].Codes[row]] is not { } label)
                continue;
            labelled.Add(block.Lines.Line(row));
            isNamed |= label.Contains("sub", StringComparison.OrdinalIgnoreCase);
            return FiguresOf(block, row, figures);
        }

        hasRowsSince = true;
        for (var field = 0; field < runs.Length; field++)
            runs[field].Add(figures[field][block.Pieces[field].Codes[row]]);
        return null;
    }

    private static NumberText[] FiguresOf(RowBlock block, int row, NumberText[][] figures) =>
        [.. block.Pieces.Select((piece, field) => figures[field][piece.Codes[row]])];

    // A total that follows another is one of a higher order, and tells nothing.
    private void Close(NumberText[] figures)
    {
        for (var field = 0; hasRowsSince && field < runs.Length; field++)
            runs[field].Close(figures[field], decimalMark);
        hasRowsSince = false;
    }

    /// <summary>One column's sum since the last labelled row.</summary>
    private sealed class Run
    {
        private double withPoint, withComma;
        private long terms, additions;
        private bool hasFailed;

        /// <summary>How many additions the labelled rows bear out; none once one of them is not a sum.</summary>
        public long Evidence => hasFailed ? 0 : additions;

        public void Add(NumberText value)
        {
            if (!value.IsNumber || value.WithPoint == 0)
                return;
            withPoint += value.WithPoint;
            withComma += value.WithComma;
            terms++;
        }

        public bool AddsUpTo(NumberText figure, char? mark) => figure.IsNumber
            ? (mark != ',' && IsNear(withPoint, figure.WithPoint)) || (mark != '.' && IsNear(withComma, figure.WithComma))
            : terms == 0;

        public void Close(NumberText figure, char? mark)
        {
            hasFailed |= !AddsUpTo(figure, mark);
            additions += Math.Max(0, terms - 1);
            withPoint = withComma = 0;
            terms = 0;
        }

        private static bool IsNear(double sum, double figure) => Tally.IsNear(sum, figure, !double.IsInteger(sum));
    }
}

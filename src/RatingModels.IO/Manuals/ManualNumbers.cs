namespace RatingModels.IO;

/// <summary>Reads the numbers that a manual has as text, in its values and its bands, under the one decimal mark that they show.</summary>
internal sealed class ManualNumbers
{
    private readonly List<ManualEntry> entries;
    private readonly char? mark;

    /// <param name="entries">The manual's lines.</param>
    /// <param name="usualMark">The mark that its format implies, where the values leave it open.</param>
    public ManualNumbers(List<ManualEntry> entries, char? usualMark)
    {
        this.entries = entries;
        ManualEntry? First(ValueKind kind) =>
            entries.Find(entry => entry.Value.Number is null && NumberText.Read(entry.Value.Text).Kind == kind);
        mark = (First(ValueKind.Point), First(ValueKind.Comma)) switch
        {
            ({ } point, { } comma) => throw comma.Row.Refusal(
                $"'{comma.Value.Text}' has a decimal comma, and '{point.Value.Text}'{point.Row.Cited} a point. Use one mark throughout.",
                comma.Value.Text),
            (not null, _) => '.',
            (_, not null) => ',',
            _ => usualMark,
        };
    }

    public IEnumerable<ManualRow> Rows()
    {
        var literal = entries.Where(entry => Names.Match(entry.Row.Level, ManualRow.Labels))
            .Select(entry => Names.Key(entry.Row.Factor)).ToHashSet();
        string Level(string factor, string level) => mark == ',' && !literal.Contains(Names.Key(factor)) ? WithPoint(level) : level;
        return entries.Select(entry => entry.Row with
        {
            Level = Level(entry.Row.Factor, entry.Row.Level),
            SecondLevel = Level(entry.Row.SecondFactor, entry.Row.SecondLevel),
            Value = Value(entry),
        });
    }

    // Changes the marks over, in a band or a number. What is in brackets has a comma of its own, or else a semicolon.
    private static string WithPoint(string level)
    {
        var swapped = string.Concat(level.Select(letter => letter switch { ',' => '.', '.' => ',', _ => letter }));
        return BandText.Read(swapped) is not null || BandText.IsAmount(swapped) ? swapped : level;
    }

    private double Value(ManualEntry entry)
    {
        var text = entry.Value.Text;
        if (entry.Value.Number is { } stored)
            return stored;
        var number = NumberText.Read(text);
        if (number.Kind == ValueKind.Missing)
            return double.NaN;
        if (!number.IsNumber || entry.Value.IsDate)
            throw entry.Row.Refusal($"'{text}' is not a number. Write a relativity as 1.25, and an amount with no words.", text);
        if (text is ['+' or '-', .., '%'])
            throw entry.Row.Refusal($"'{text}' is a change, and a manual has relativities. Write +10% as 1.1, and -10% as 0.9.", text);
        if (number.Kind == ValueKind.Open && mark is null)
        {
            throw entry.Row.Refusal($"the mark in '{text}' could be decimal or could group thousands, and no other value shows which. "
                + "Write it with a fourth decimal, or with no thousands mark.", text);
        }

        return number.With(mark ?? '.');
    }
}

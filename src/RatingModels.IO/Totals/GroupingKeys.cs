namespace RatingModels.IO;

/// <summary>A guess at the columns that a table was grouped by, and at the values that stand in them for "all".</summary>
internal sealed class GroupingKeys
{
    private const int MostKeys = 64, MostNumericKeys = 6, MostLabelGuesses = 6;
    private readonly SumColumn[] keys;
    private readonly ulong[] masks;

    private GroupingKeys(SumColumn[] keys, SumColumn[] columns, int[] rows, Label[] labels)
    {
        this.keys = keys;
        Measures = [.. columns.Where(column => column.IsMeasure).Except(keys)];
        masks = new ulong[columns[0].Codes.Length];
        for (var at = 0; at < keys.Length; at++)
        {
            var guess = Array.Find(labels, label => label.Column == keys[at])?.Code;
            foreach (var row in rows)
                masks[row] |= Mark(at, row) != TotalMark.None || keys[at].Codes[row] == guess ? 1UL << at : 0;
        }
    }

    public SumColumn[] Measures { get; }

    /// <summary>Text is a key, unless it names each row. Whole numbers may be keys or counts, so both are tried.</summary>
    public static IEnumerable<GroupingKeys> Guesses(SumColumn[] columns, int[] rows)
    {
        var texts = Array.FindAll(columns, column => !column.IsNumeric && column.Labels.Count > 1);
        var repeating = Array.FindAll(texts, column => column.Labels.Count < column.Codes.Length);
        var numbers = columns.Where(CouldBeNumericKey).Take(MostNumericKeys).ToArray();
        var choices = Enumerable.Range(0, numbers.Length + 1).Select(count => numbers[..count])
            .Concat(numbers.Skip(1).Select(number => new[] { number }))
            .Concat(Enumerable.Range(1, Math.Max(0, numbers.Length - 2)).Select(start => numbers[start..]));
        SumColumn[][] textChoices = repeating.Length < texts.Length ? [texts, repeating] : [texts];
        var labels = Outsized([.. texts, .. numbers], columns, rows);
        return from text in textChoices
               from numeric in choices
               let keys = text.Concat(numeric).ToArray()
               where keys.Length is > 0 and <= MostKeys
               from guess in labels.Where(guess => Array.TrueForAll(guess, label => keys.Contains(label.Column))).Prepend([])
               select new GroupingKeys(keys, columns, rows, guess);
    }

    /// <summary>A bit for each key that the row may be summed over.</summary>
    public ulong Mask(int row) => masks[row];

    /// <summary>The most telling of the row's marks in these keys.</summary>
    public TotalMark Mark(int row, ulong over) => Among(over).Max(at => Mark(at, row));

    /// <summary>How many of the row's keys are marked, with no guess about labels.</summary>
    public int MarkCount(int row) => Among(masks[row]).Count(at => Mark(at, row) != TotalMark.None);

    public IEnumerable<string> Labels(int row, ulong over) => Among(over).Select(at => keys[at].Labels[keys[at].Codes[row]]);

    /// <summary>Takes rows as equal if they agree in all keys but these.</summary>
    public IEqualityComparer<int> Ignoring(ulong over) => new Agreement([.. Among(~over).Select(at => keys[at].Codes)]);

    private static bool CouldBeNumericKey(SumColumn column) =>
        column.IsMeasure && (column.HasMarks || column.Labels.Count <= (column.IsWhole ? 0.6 : 0.25) * column.Codes.Length);

    // A label for "all", in whatever language, is on the largest row, and its rows are larger than others and hold half of the sum.
    private static List<Label[]> Outsized(SumColumn[] keys, SumColumn[] columns, int[] rows)
    {
        var guesses = new List<Label[]>();
        foreach (var measure in columns.Where(column => column.IsMeasure))
        {
            var (largest, total) = (rows.MaxBy(row => measure.Figures[row]), measure.Total(rows));
            var labels = (from key in keys
                          where key != measure
                          let alike = Array.FindAll(rows, row => key.Codes[row] == key.Codes[largest])
                          let share = measure.Total(alike) / total
                          where share > 0.1 && share / alike.Length > 1.3 * (1 - share) / (rows.Length - alike.Length)
                          select (Label: new Label(key, key.Codes[largest]), Share: share)).ToList();

            // The same word, or another on the very same rows, may stand in other keys.
            var halves = labels.Where(half => half.Share > 0.495).Select(half => labels
                .Where(one => one.Label.Text == half.Label.Text || one.Share == half.Share).Select(one => one.Label).ToArray()).ToList();
            foreach (var guess in halves.Count == 0 ? halves : halves.Prepend([.. labels.Select(one => one.Label)]))
            {
                var unmarked = Array.FindAll(guess, label => label.Column.Mark(largest) == TotalMark.None);
                if (unmarked.Length > 0 && guesses.Count < MostLabelGuesses && !guesses.Exists(unmarked.SequenceEqual))
                    guesses.Add(unmarked);
            }
        }

        return guesses;
    }

    private IEnumerable<int> Among(ulong mask) => Enumerable.Range(0, keys.Length).Where(at => ((mask >> at) & 1) != 0);

    private TotalMark Mark(int at, int row) => keys[at].IsDefaultZero(row) ? TotalMark.Blank : keys[at].Mark(row);

    private sealed record Label(SumColumn Column, int Code)
    {
        public string Text => Column.Labels[Code];
    }

    private sealed class Agreement(int[][] keys) : IEqualityComparer<int>
    {
        public bool Equals(int x, int y)
        {
            foreach (var codes in keys)
            {
                if (codes[x] != codes[y])
                    return false;
            }

            return true;
        }

        public int GetHashCode(int obj)
        {
            var hash = 0;
            foreach (var codes in keys)
                hash = unchecked((hash * 1_000_003) + codes[obj]);
            return hash;
        }
    }
}

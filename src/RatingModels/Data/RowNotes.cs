namespace RatingModels;

/// <summary>A reason to doubt a row's price.</summary>
/// <param name="Code">The code of its warning.</param>
/// <param name="What">What such rows have, as in "an unseen level of 'cover'".</param>
/// <param name="Advice">What follows from that, and what to do.</param>
internal sealed record Doubt(string Code, string What, string Advice);

/// <summary>Counts the doubtful rows of a table, or of all the batches of a file, in bounded memory.</summary>
internal sealed class RowNotes
{
    private const int MostExamples = 3;
    private readonly Dictionary<Doubt, (long Rows, List<string> Examples)> found = [];

    /// <summary>Notes the rows that pass a test, and describes the first few. No row is tested unless one may pass.</summary>
    public void Add(Doubt doubt, Dataset data, Func<int, bool> isDoubtful, Func<int, string> describe, bool mayPass = true)
    {
        var (rows, examples) = found.GetValueOrDefault(doubt, (0, []));
        for (var row = 0; mayPass && row < data.RowCount; row++)
        {
            if (!isDoubtful(row))
                continue;
            rows += data.CountOf(row);
            if (examples.Count < MostExamples)
                examples.Add($"{data.Place(row)}: {describe(row)}");
        }

        found[doubt] = (rows, examples);
    }

    public IEnumerable<Warning> ToWarnings() =>
        from entry in found
        let rows = entry.Value.Rows
        where rows > 0
        let examples = string.Join("; ", entry.Value.Examples) + (rows > entry.Value.Examples.Count ? "; …" : "")
        select new Warning(entry.Key.Code,
            Invariant($"{rows:N0} {(rows == 1 ? "row has" : "rows have")} {entry.Key.What} ({examples}). {entry.Key.Advice}"));
}

using RatingModels.IO;

namespace RatingModels.Cli;

/// <summary>The options that say where a result goes, and the one place that prints it.</summary>
/// <param name="verb">The verb that takes them.</param>
/// <param name="tableFolder">Whether <c>--out</c> is a folder of CSV tables; a verb with an <c>--out</c> of its own says no.</param>
internal sealed class OutputOptions(Verb verb, bool tableFolder = true)
{
    private readonly Setting<bool> json = verb.Flag("--json", "Print one JSON object, at full precision, instead of tables");
    private readonly Setting<string?> folder = tableFolder
        ? verb.Text("--out", "FOLDER", "Also write each table there as a CSV file")
        : _ => null;

    /// <summary>
    /// Writes the files, and prints the result as tables, or as the JSON <paramref name="fields"/> and its warnings.
    /// Returns the status for success. Warnings about a file that the verb saved are <paramref name="further"/>.
    /// </summary>
    public int Print(Call call, Result result, Action<JsonFields> fields, IReadOnlyList<Warning>? further = null)
    {
        var warnings = further is null ? result.Warnings : [.. result.Warnings, .. further.Except(result.Warnings)];
        call.Cancellation.ThrowIfCancellationRequested();
        IReadOnlyList<ResultTable>? tables = null;
        if (folder(call) is { } path)
        {
            tables = result.ToTables();
            foreach (var (table, file) in CsvOutput.Paths(tables, path))
                call.Save(file, target => CsvOutput.Write(table, target, call.Workers));
        }

        call.WriteFiles();
        call.Output.Write(!json(call) ? string.Join("\n", tables ?? result.ToTables()) : JsonFields.Render(all =>
        {
            fields(all);
            all.Add("warnings", warnings, (row, warning) => row.Add("code", warning.Code).Add("message", warning.Message));
        }));

        // Warnings come last, where a reader at a terminal is looking.
        call.Output.Flush();
        call.Error.Write(string.Concat(warnings.Select(warning => "\n" + warning)));
        return ExitStatus.Done;
    }
}

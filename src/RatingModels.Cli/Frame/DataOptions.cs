using RatingModels.IO;

namespace RatingModels.Cli;

/// <summary>The DATA argument and the options that say how to read it.</summary>
internal sealed class DataOptions(
    Verb verb, string help = "The extract: CSV, Excel or Parquet; - for standard input", string? option = null, bool optional = false)
{
    private readonly Setting<string> path = option is not null ? OrEmpty(verb.Text(option, "FILE", help))
        : optional ? OrEmpty(verb.OptionalArgument("DATA", help))
        : verb.Argument("DATA", help);

    private readonly Setting<char?> delimiter =
        verb.Parsed("--delimiter", "CHAR", "The character between fields, or 'tab'; detected by default", Character);

    private readonly Setting<char?> mark = verb.Parsed("--decimal", "CHAR", "The decimal mark, '.' or ','; detected by default", Character);
    private readonly Setting<string?> encoding =
        verb.Text("--encoding", "NAME", "The text's encoding, as windows-1250; detected by default");
    private readonly Setting<string?> sheet = verb.Text("--sheet", "NAME", "The sheet of a workbook, or the file in a zip archive");
    private readonly Setting<bool> keepTotals = verb.Flag("--keep-totals", "Read every row as data, even one that is the sum of others");
    private readonly Setting<Workers> workers = Threads(verb);

    /// <summary>Declares <c>--threads</c> alone, for a verb that has no DATA.</summary>
    public static Setting<Workers> Threads(Verb verb)
    {
        var threads = verb.Whole("--threads", "N", "The most threads to use; every core by default");
        return call =>
            new() { Threads = threads(call) ?? Environment.ProcessorCount, Cancellation = call.Cancellation, Progress = call.Progress };
    }

    /// <summary>How a verb without these options reads a file, so that it too can be watched and stopped.</summary>
    public static ReadOptions Plain(Call call, char? decimalMark) =>
        new() { DecimalMark = decimalMark, Workers = new() { Cancellation = call.Cancellation, Progress = call.Progress } };

    public string Path(Call call) => path(call);

    public Workers Workers(Call call) => workers(call);

    /// <summary>Reads the named columns, or all of them.</summary>
    public Dataset Read(Call call, IEnumerable<string>? columns = null) =>
        Tidied(Extract.Read(call.Input(path(call)), Options(call, columns)));

    /// <summary>A large read leaves small garbage, whose memory the fit's large arrays could not use unless it is given back.</summary>
    public static Dataset Tidied(Dataset table)
    {
        if ((long)table.RowCount * table.Columns.Count > 20_000_000)
            GC.Collect(2, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        return table;
    }

    public ReadOptions Options(Call call, IEnumerable<string>? columns = null) => new()
    {
        Columns = columns?.ToArray(),
        Delimiter = delimiter(call),
        DecimalMark = mark(call),
        Encoding = encoding(call),
        Sheet = sheet(call),
        KeepTotals = keepTotals(call),
        Workers = Workers(call),
    };

    // A file that a verb can do without is named by an option, and its path is empty if that is absent.
    private static Setting<string> OrEmpty(Setting<string?> text) => call => text(call) ?? "";

    private static char? Character(string text) => ReadOptions.ParseCharacter(text);
}

using System.CommandLine;
using RatingModels.IO;

namespace RatingModels.Cli;

/// <summary>The DATA argument, a verb's further files, and the options that say how to read them.</summary>
internal sealed class DataOptions
{
    private const string MainRole = "data";

    private readonly Verb verb;
    private readonly List<Setting<IEnumerable<string>>> furtherRoles = [];
    private readonly Setting<string?> path;
    private readonly FileOption<char?> delimiter, mark;
    private readonly FileOption<string> encoding, sheet, timeZone;
    private readonly Setting<bool> keepTotals;
    private readonly Setting<Workers> workers;

    /// <summary>Declares the file, as an argument or else as <paramref name="option"/>, and the reading options.</summary>
    public DataOptions(
        Verb verb, string help = "The extract: CSV, Excel, Parquet or a folder of parts; - for standard input",
        string? option = null, bool optional = false, string argument = "DATA")
    {
        this.verb = verb;
        path = option is not null ? verb.Text(option, "FILE", help)
            : optional ? verb.OptionalArgument(argument, help)
            : verb.Argument(argument, help);
        delimiter = new(verb, Roles, "--delimiter", "CHAR", "The character between fields, or 'tab'; detected by default", Character);
        mark = new(verb, Roles, "--decimal", "CHAR", "The decimal mark, '.' or ','; detected by default", Character);
        encoding = new(verb, Roles, "--encoding", "NAME", "The text's encoding, as windows-1250; detected by default", name => name);
        sheet = new(verb, Roles, "--sheet", "NAME", "The sheet of a workbook, or the file in a zip archive", name => name);
        timeZone = new(verb, Roles, "--time-zone", "ZONE", "The zone, as Europe/Paris, in which to read times in UTC", name => name);
        keepTotals = verb.Flag("--keep-totals", "Read every row as data, even one that is the sum of others");
        workers = Threads(verb);
    }

    /// <summary>Whether a <c>--sheet</c> that names no file is for the further files as well as for DATA.</summary>
    public bool SharesSheet { get; init; } = true;

    /// <summary>Declares <c>--threads</c> alone, for a verb that has no DATA.</summary>
    public static Setting<Workers> Threads(Verb verb)
    {
        var threads = verb.Whole("--threads", "N", "The most threads to use; every core by default");
        return call => call.Workers with { Threads = threads(call) ?? Environment.ProcessorCount };
    }

    /// <summary>A large read leaves small garbage, whose memory the fit's large arrays could not use unless it is given back.</summary>
    public static Dataset Tidied(Dataset table)
    {
        if ((long)table.RowCount * table.Columns.Count > 20_000_000)
            GC.Collect(2, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        return table;
    }

    /// <summary>Whether the file is named, where the verb can do without it.</summary>
    public bool IsGiven(Call call) => path(call) is not null;

    /// <summary>The file's path, which is empty if it is not named.</summary>
    public string Path(Call call) => path(call) ?? "";

    public Workers Workers(Call call) => workers(call);

    /// <summary>Lets the reading options single out a further file, by the name of its option without the dashes.</summary>
    public void AddFile(string role) => AddFiles(role, _ => [role]);

    /// <summary>The same for files whose roles depend on what was typed; the help shows them as <paramref name="form"/>.</summary>
    public void AddFiles(string form, Setting<IEnumerable<string>> roles)
    {
        var option = verb.Options.First(option => option.Name == "--sheet");
        option.Description += furtherRoles.Count > 0 ? $" or {form}="
            : $". To give this or another reading option for one file, begin its value with {MainRole}= or {form}=";
        furtherRoles.Add(roles);
    }

    /// <summary>Reads the named columns, or all of them.</summary>
    public Dataset Read(Call call, IEnumerable<string>? columns = null) =>
        Tidied(Extract.Read(call.Input(Path(call)), Options(call, columns)));

    /// <summary>Reads a further file. The reader's advice gives each option for this file alone.</summary>
    public Dataset ReadFurther(Call call, string role, string file, IEnumerable<string>? columns = null, bool mayBeEmpty = false)
    {
        var options = Options(call, columns, role) with { MayBeEmpty = mayBeEmpty };
        using var host = Host.Enter(setting => ForFile(setting, role));
        return Extract.Read(call.Input(file), options);
    }

    public ReadOptions Options(Call call, IEnumerable<string>? columns = null, string role = MainRole) => new()
    {
        Columns = columns?.ToArray(),
        Delimiter = delimiter.For(call, role),
        DecimalMark = mark.For(call, role),
        Encoding = encoding.For(call, role),
        Sheet = SharesSheet || role == MainRole ? sheet.For(call, role) : sheet.Own(call, role),
        TimeZone = timeZone.For(call, role),
        KeepTotals = keepTotals(call),
        Workers = Workers(call),
    };

    private static char? Character(string text) => ReadOptions.ParseCharacter(text);

    private string? ForFile(Setting setting, string role) => verb.Options.FirstOrDefault(option => option.Name == setting.Option) switch
    {
        null => null,
        Option<string[]> option => setting.To($"{role}={setting.Value ?? option.HelpName}").AsOption,
        _ => setting.AsOption,
    };

    private string[] Roles(Call call) => [MainRole, .. furtherRoles.SelectMany(roles => roles(call))];
}

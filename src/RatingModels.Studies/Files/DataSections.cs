using static RatingModels.Studies.PreparationSections;
using static RatingModels.Studies.Scalars;

namespace RatingModels.Studies;

/// <summary>The sections of a study file that name its data.</summary>
internal static class DataSections
{
    private const string StreamHelp = "Whether to sum the rows by cell as they are read; by default, if the file is over 100 MB.";

    public static Shape<Policies> Policies()
    {
        var section = new Section("policies");
        var file = new DatabaseKeys(section, new(section, "The file of past experience: policies or rating cells."));
        var exposure = section.Add("exposure", ColumnName, "The column of exposure; with 'cover', the name of the one to make.");
        var settings = section.Sets<Policies>()
            .Add("year", ColumnName, "The column of accident years.", (policies, column) => policies with { Year = column })
            .Add("claim_count", ColumnName, "The column of claim counts that a claims file is reconciled to.",
                (policies, column) => policies with { ClaimCount = column })
            .Add("key", ColumnName, "The column that names each policy.", (policies, column) => policies with { Key = column })
            .Add("cover", Cover(), "The dates that exposure comes from.", (policies, cover) => policies with { Cover = cover })
            .Add("dates", Dates, DatesHelp, (policies, order) => policies with { Dates = order })
            .Add("stream", Flag, StreamHelp, (policies, flag) => policies with { Stream = flag });
        var steps = Steps(section);
        return section.Builds(given =>
        {
            var policies = settings.Apply(given, new Policies(file.Required(given), "exposure") { Steps = steps(given) });
            return policies.Cover is null || given.Has(exposure) ? policies with { Exposure = given.Get(exposure) } : policies;
        });
    }

    public static Shape<Claims> Claims()
    {
        var section = new Section("claims");
        var file = new DatabaseKeys(section, new(section, "The file with a row for each claim, or for each payment."));
        var key = section.Add("key", ColumnName, "The column that names a claim's policy.");
        var amount = section.Add("amount", ColumnName, "The column of costs.");
        var settings = section.Sets<Claims>()
            .Add("policy_key", ColumnName, "The policies' key, if its name differs.",
                (claims, column) => claims with { PolicyKey = column })
            .Add("id", ColumnName.List(), "The column that names each claim, whose rows are then summed.",
                (claims, columns) => claims with { Id = columns })
            .Add("plus", ColumnName.List(), "Columns added to the amount, such as reserves.",
                (claims, columns) => claims with { Plus = columns })
            .Add("less", ColumnName.List(), "Columns taken from the amount, such as recoveries.",
                (claims, columns) => claims with { Less = columns })
            .Add("drop_repeats", Flag, "Whether to leave out a row that is the same as an earlier one in every column.",
                (claims, flag) => claims with { DropRepeats = flag })
            .Add("type", ColumnName, "The column that names each claim's type.", (claims, column) => claims with { Type = column })
            .Add("accident", ColumnName, "The column of accident dates.", (claims, column) => claims with { Date = column })
            .Add("first_of_duplicates", Flag, "Whether, without dates, a repeated key's claims go to its first row.",
                (claims, flag) => claims with { FirstOfDuplicates = flag });
        var steps = Steps(section);
        return section.Builds(given =>
            settings.Apply(given, new Claims(file.Required(given), given.Get(key), given.Get(amount)) { Steps = steps(given) }));
    }

    public static Shape<StandingBusinessData> StandingBusiness()
    {
        var section = new Section("standing_business");
        var file = new DatabaseKeys(section, new(section, "The file of the business in force, or expected."));
        var settings = section.Sets<StandingBusinessData>()
            .Add("weight", ColumnName, "The column of policies or exposure; without it each row counts once.",
                (business, column) => business with { Weight = column })
            .Add("dates", Dates, DatesHelp, (business, order) => business with { Dates = order })
            .Add("stream", Flag, StreamHelp, (business, flag) => business with { Stream = flag });
        var steps = Steps(section);
        return section.Builds(given => settings.Apply(given, new StandingBusinessData(file.Required(given)) { Steps = steps(given) }));
    }
}

/// <summary>The key that names a table's file, and those that say how to read it.</summary>
internal sealed class FileKeys(Section section, string help)
{
    private static readonly Shape<char> Character = Text.Select(ReadOptions.ParseCharacter);

    private readonly Key<string> file = section.Add("file", FilePath, help);

    private readonly Settings<ReadOptions> reading = section.Sets<ReadOptions>()
        .Add("delimiter", Character, "The character between fields, or tab; detected by default.",
            (read, mark) => read with { Delimiter = mark })
        .Add("decimal", Character, "The decimal mark, point or comma; detected by default.",
            (read, mark) => read with { DecimalMark = mark })
        .Add("encoding", Text, "The text's encoding, as windows-1250; detected by default.", (read, name) => read with { Encoding = name })
        .Add("sheet", Text, "The sheet of a workbook, or the file in a zip archive.", (read, name) => read with { Sheet = name })
        .Add("time_zone", Text, "The zone, as Europe/Paris, in which to read times in UTC.",
            (read, name) => read with { TimeZone = name })
        .Add("keep_totals", Flag, "Whether every row is data, even one that is the sum of others; false by default.",
            (read, flag) => read with { KeepTotals = flag })
        .Add("columns", ColumnName.List(), "The only columns to read; all by default.", (read, names) => read with { Columns = names });

    public DataSource Required(Entries given) =>
        new(given.Get(file), Options(given) is var options && options == new ReadOptions() ? null : options);

    public ReadOptions Options(Entries given) => reading.Apply(given, new ReadOptions());

    public DataSource? Optional(Entries given) => given.Has(file) ? Required(given) : null;
}

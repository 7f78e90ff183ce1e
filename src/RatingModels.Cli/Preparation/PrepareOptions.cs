namespace RatingModels.Cli;

/// <summary>The groups of options of <c>rating prepare</c>.</summary>
internal static class PrepareOptions
{
    public static Setting<Cover?> Cover(Verb verb)
    {
        var start = verb.Text("--start", "COLUMN", "The first day of cover");
        var end = verb.Text("--end", "COLUMN", "The last day of cover; blank if it is still running");
        var cancelled = verb.Text("--cancelled", "COLUMN", "The date of cancellation, if any");
        var excluded = verb.Flag("--end-not-covered", "End and cancellation dates are the first day without cover");
        var split = verb.Flag("--split-years", "Make a row for each calendar year of cover");
        var valuation = verb.Parsed<DateOnly?>("--valuation", "DATE", "The last day whose cover and accidents count", text =>
            DateColumn.Parse(text, "yyyy-M-d") ?? throw new RefusalException($"'{text}' is not a date. Write it as 2024-12-31."));
        var count = verb.Choice<DayCount>("--day-count", "What a day is a share of");
        var shared = verb.Repeated("--share", "COLUMN", "A total to date, such as claims, to divide among a row's years (repeatable)");
        var earned = verb.Repeated("--earn", "COLUMN", "A total for the whole cover, such as premium, to divide likewise (repeatable)");
        var repeated = verb.Repeated("--repeat", "COLUMN", "A column to leave whole, though its heading suggests a total (repeatable)");
        return call =>
        {
            var cover = new Cover(start(call) ?? "", end(call) ?? "")
            {
                Cancelled = cancelled(call),
                EndIsCovered = !excluded(call),
                SplitYears = split(call),
                Valuation = valuation(call),
                DayCount = count(call),
                Shared = shared(call),
                Earned = earned(call),
                Repeated = repeated(call),
            };
            return cover == new Cover("", "") ? null
                : cover is { Start: not "", End: not "" } ? cover
                : throw new RefusalException("Exposure from dates needs both --start and --end. Name those columns.");
        };
    }

    public static Setting<ClaimRecords?> Claims(Verb verb, DataOptions data)
    {
        var file = verb.Text("--claims", "FILE", "The file with a row for each claim, or for each payment");
        var amount = verb.Text("--amount", "COLUMN", "Each claim's cost");
        var plus = verb.Repeated("--plus", "COLUMN", "Added to the cost, as a reserve is (repeatable)");
        var less = verb.Repeated("--less", "COLUMN", "Taken from the cost, as a recovery is (repeatable)");
        var id = verb.Repeated("--claim-id", "COLUMN", "The column that names each claim, whose rows are then summed (repeatable)");
        var drop = verb.Flag("--drop-repeats", "Leave out a claim row that is the same as an earlier one in every column");
        var key = verb.Text("--claim-key", "COLUMN", "The claims' key, if its name differs");
        var date = verb.Text("--accident", "COLUMN", "Each claim's accident date");
        var type = verb.Text("--type", "COLUMN", "Each claim's type, for counts and costs by type");
        var cap = verb.Number("--cap", "AMOUNT", "Cut each claim off at this amount");
        var keep = verb.Repeated("--keep-claims", "CONDITION", "Keep only the claims that meet this (repeatable)");
        var first = verb.Flag("--first-of-duplicates", "Without dates, give a repeated key's claims to its first row");
        data.AddFile("claims");
        return call =>
        {
            if (file(call) is not { } path)
            {
                var isIdle = (amount(call) ?? key(call) ?? date(call) ?? type(call)) is null && cap(call) is null
                    && new[] { keep, plus, less, id }.All(list => list(call) is []) && !first(call) && !drop(call);
                return isIdle ? null : throw new RefusalException("The options about claims need --claims. Name the file.");
            }

            var cost = amount(call) ?? throw new RefusalException("--claims needs --amount. Name the column of each claim's cost.");
            return new(data.ReadFurther(call, "claims", path, mayBeEmpty: true), cost)
            {
                Key = key(call),
                Id = id(call),
                Plus = plus(call),
                Less = less(call),
                DropRepeats = drop(call),
                Date = date(call),
                Type = type(call),
                Cap = cap(call),
                FirstOfDuplicates = first(call),
                Steps = new() { Keep = keep(call) },
            };
        };
    }

    public static Setting<RowSteps> Steps(Verb verb, DataOptions data)
    {
        var keep = verb.Repeated("--keep", "CONDITION", "Keep only the rows that meet this, as \"age >= 18\" (repeatable)");
        var derive = verb.Repeated("--derive", "NAME=VALUE", "Add a column, as \"age=age(born, start)\" (repeatable)");
        var tables = verb.Repeated("--look-up", "COLUMN=FILE", "Add the file's other columns, matched on this one (repeatable)");
        var otherwise = verb.Text("--otherwise", "VALUE", "What a key that is not in a look-up gets; refused by default");
        IEnumerable<string[]> LookUps(Call call) => Pairs(tables(call), "--look-up", "COLUMN=FILE");
        data.AddFiles(LookUpRole("COLUMN"), call => LookUps(call).Select(pair => LookUpRole(pair[0])));
        return call => new()
        {
            Keep = keep(call),
            Derive = [.. Pairs(derive(call), "--derive", "NAME=VALUE").Select(pair => new DerivedColumn(pair[0], pair[1]))],
            LookUps =
            [
                .. LookUps(call).Select(pair =>
                    new LookUp(data.ReadFurther(call, LookUpRole(pair[0]), pair[1]), pair[0]) { Otherwise = otherwise(call) }),
            ],
        };
    }

    private static string LookUpRole(string column) => $"look-up:{column}";

    private static IEnumerable<string[]> Pairs(string[] texts, string option, string form) => texts.Select(text =>
        TermList.Pair(text) is ([_, ..] name, [_, ..] value)
            ? new[] { name, value }
            : throw new RefusalException($"{option}: '{text}' is not complete. Write {form}."));
}

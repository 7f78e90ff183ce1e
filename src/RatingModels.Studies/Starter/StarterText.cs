using System.Text.RegularExpressions;

namespace RatingModels.Studies;

/// <summary>Writes the guesses about an extract as a study file.</summary>
internal sealed class StarterText(StarterSpec spec, Dataset policies, Roles roles, StarterPlan plan, string folder)
{
    /// <summary>How every comment on a guess begins.</summary>
    public const string GuessMark = "# guess: ";

    private const int Width = 110;

    private readonly List<string> lines = [];
    private readonly UnusableRows unusable = new(policies, roles, plan);

    private ReadOptions ClaimsOptions => spec.ClaimsOptions ?? spec.Options;

    private bool HasClaimsFile => spec.ClaimsPath is not null;

    private string CountName => HasClaimsFile ? Claims.CountColumn : roles.Count!.Name;

    // A tariff needs a factor, so one without any has a column that is the same for all.
    private string? FlatFactor => plan.Terms.Count == 0 ? policies.UnusedName("risks") : null;

    public string Write()
    {
        var isNewer = plan.HasRates || NeedsVersion2(spec.Options) || (HasClaimsFile && NeedsVersion2(ClaimsOptions))
            || roles.ClaimsFile is { Id: not null } or { Cost.Parts.Count: > 1 }
            || plan.Terms.Any(term => plan.Modelled(term).FileVersion > 1);
        lines.Add("# A first study. Check each guess, then: rating run THIS-FILE --out FOLDER");
        lines.Add(Invariant($"version: {(isNewer ? 2 : StudyFile.Version)}"));
        Add("title:", $"Rate review of {Path.GetFileNameWithoutExtension(Path.TrimEndingDirectorySeparator(spec.PoliciesPath))}");
        WriteData();
        lines.AddRange(["", "frequency:"]);
        WriteFormula("  ", CountName, plan.Terms,
            HasClaimsFile ? "the claims that have an amount" : spec.ClaimCount is null ? "the claim count" : null);
        lines.Add("  family: poisson");
        WriteBadRows("  ", "exposure, count", unusable.OfFrequency());
        lines.AddRange(["", "claim_types:", "  all:"]);
        WriteCost();
        lines.Add("    # inflation: {rate: 5%, years: 2}");
        lines.Add("    # development: {2024: 1.2}  # by accident year, which 'year' names under 'policies'");
        lines.AddRange(["", "expenses:", "  illustrative: true"]);
        Add("  share_of_premium:", "25%", "put in your own, and remove the line above");
        lines.Add("  # profit: 5%  # of the premium; 'per_claim' and 'renewal' add amounts for each claim and each policy year");
        WriteTariffs();
        return string.Join('\n', lines) + "\n";
    }

    /// <summary>How the comment on a column that is not rated begins.</summary>
    public static string LeftOut(string column) => Comment($"'{column}' is left out: ");

    private static bool NeedsVersion2(ReadOptions reading) => reading is { KeepTotals: true } or { TimeZone: not null };

    private static string Comment(string guess) => GuessMark + OneLine(guess);

    private static string OneLine(string text) => Regex.Replace(text, @"[\p{C}\p{Zl}\p{Zp}\uFFFD]", " ");

    // Whatever YAML might take for more than text goes in quotes.
    private static string Quote(string text) =>
        Regex.IsMatch(text, @"\A(?!(?i:null)\z)[\w./][\w./\\ ()\[\],=<>+~%'`-]*(?<! )\z") ? text
        : $"\"{Regex.Replace(text, @"[""\\]|[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\uFFFD]", Escape)}\"";

    private static string Escape(Match match) =>
        match.Value is "\"" or "\\" ? "\\" + match.Value : Invariant($"\\u{(int)match.Value[0]:X4}");

    private static bool CanFold(string text) => !Regex.IsMatch(text, @"[\p{C}\p{Zl}\p{Zp}\uFFFD]");

    // YAML joins the lines of a folded block with one space, so a line may end wherever a comma has just one after it.
    // Each group of a long list begins a line.
    private static IEnumerable<string> Fold(string indent, string text) =>
        from part in text.Length > Width ? Regex.Split(text, @"(?<=,) (?=\w+ = \[)") : [text]
        from Match line in Regex.Matches(part, Invariant($@"\G(.{{1,{Width}}}\z|.{{1,{Width}}},(?= \S)|.+?,(?= \S)|.+) ?"))
        select indent + line.Groups[1].Value;

    private void Add(string key, string value, string? guess = null) =>
        lines.Add($"{key} {Quote(value)}{(guess is null ? "" : "  " + Comment(guess))}");

    private void WriteData()
    {
        WriteFile("policies", spec.PoliciesPath, spec.Options);
        Add("  exposure:", roles.Exposure.Name, spec.Exposure is null ? "by its name; premiums are for one unit of it" : null);
        WriteDerived();
        if (roles.ClaimsFile is not { } claims)
            return;
        if (roles.Count is { } count)
            Add("  claim_count:", count.Name, spec.ClaimCount is null ? "the claims file is reconciled to it" : null);
        WriteFile("claims", spec.ClaimsPath!, ClaimsOptions);
        Add("  key:", claims.Key, spec.Key is null ? "it is in both files" : null);
        if (claims.Id is { } id)
            Add("  id:", id.Name, "it names each claim, whose rows are summed");
        Add("  amount:", claims.Cost.Parts[0].Name, spec.Cost is null ? "the cost of each claim" : null);
        if (claims.Cost.Parts is [_, var reserve])
            Add("  plus:", reserve.Name, "what is still to be paid");
    }

    private void WriteDerived()
    {
        var sum = HasClaimsFile ? null : roles.Cost?.Sum;
        if (spec.CountsRows(policies) || FlatFactor is not null || sum is not null)
            lines.Add("  derive:");
        if (spec.CountsRows(policies))
            Add($"    {roles.Exposure.Name}:", "1");
        if (FlatFactor is not null)
            Add($"    {FlatFactor}:", "'all'");
        if (sum is not null)
            Add($"    {roles.Cost!.Name}:", sum, "the cost of claims is in these parts");
    }

    private void WriteFile(string section, string path, ReadOptions reading)
    {
        lines.AddRange(["", $"{section}:"]);
        var relative = Path.GetRelativePath(folder, path);
        var shown = Path.IsPathRooted(path) && relative.StartsWith("..", StringComparison.Ordinal) ? path : relative;
        Add("  file:", shown.Replace(Path.DirectorySeparatorChar, '/'));
        (string Key, string? Value)[] options =
        [
            ("delimiter", reading.Delimiter switch { '\t' => "tab", ' ' => "space", var other => other?.ToString() }),
            ("decimal", reading.DecimalMark switch { '.' => "point", ',' => "comma", _ => null }),
            ("encoding", reading.Encoding),
            ("sheet", reading.Sheet),
            ("time_zone", reading.TimeZone),
            ("keep_totals", reading.KeepTotals ? "true" : null),
        ];
        foreach (var (key, value) in options.Where(option => option.Value is not null))
            Add($"  {key}:", value!);
    }

    private void WriteCost()
    {
        if (roles.Costs is not { } costs)
        {
            Add("    cost:", "1000", "the file has no cost of claims, so put in your own average");
            return;
        }

        const string Indent = "      ";
        var (terms, counts) = (plan.CostTerms, roles.Counts);
        lines.Add("    cost:");
        WriteFormula(Indent, HasClaimsFile ? Claims.CostColumn : roles.Cost!.Name, terms,
            "the cost of claims; a draft gives it only the factors by which it plainly differs");
        Add($"{Indent}{(roles.CostIsAverage ? "weight" : "exposure")}:", CountName,
            HasClaimsFile ? null : $"the cost is {(roles.CostIsAverage ? "an average" : "a total")}");

        // Leaving out claims that cost nothing, which the frequency counts, would overcharge.
        var hasNil = Enumerable.Range(0, costs.Length).Any(row => counts[row] > 0 && costs[row] == 0);
        Add($"{Indent}family:", hasNil ? "quasi-poisson" : "gamma", hasNil ? "some claims cost nothing, which gamma does not allow" : null);
        WriteBadRows(Indent, "cost, count", unusable.OfCost());
        var why = roles.CapIsPrepared ? "the table was prepared with it"
            : HasClaimsFile ? "about 1 claim in 200 is larger"
            : "about 1 row with claims in 200 averages more";
        if (roles.Cap is { } cap)
            Add("    cap:", Invariant($"{cap}"), $"{why}, and the excess is spread over all");
    }

    // The factors are written once, as a list of zones may be most of the file.
    private void WriteTariffs()
    {
        lines.AddRange(["", "# existing: {tariff: current-rates.csv}  # today's manual, for the impact", ""]);
        lines.Add(plan.HasRates ? "rates:" : "points:");
        WriteSettings();
        WriteJudgementHints();
        lines.Add("  factors: &factors");
        WriteFactors();
        if (!plan.HasRates)
            return;
        lines.AddRange(["", "# The same factors as points, beside the manual. Remove this if you do not want them.", "points:"]);
        WriteSettings();
        lines.Add("  factors: *factors");
    }

    private void WriteSettings()
    {
        lines.Add("  # change: 5%  # from today's income, instead of the full indication");
        lines.Add("  # minimum_premium: 50");
        if (plan.Decimals > StarterPlan.UsualDecimals)
            Add("  money_unit:", $"0.{new string('0', plan.Decimals - 1)}1", "the premiums are too small to round to 0.01");
    }

    private void WriteJudgementHints()
    {
        lines.Add("  # rising: [FACTOR]  # or falling: to keep its levels in order");
        if (!plan.HasRates)
            return;
        lines.Add("  # select: {FACTOR: {LEVEL: 1.25}}  # to publish a relativity of your own");
        lines.Add("  # by_peril: false  # for one set of tables, where 'per_claim' expenses would get a second");
    }

    private void WriteFactors()
    {
        if (FlatFactor is not null)
            Add("    -", FlatFactor, "no column bears on the claims, so all risks pay the same");
        foreach (var guess in plan.Columns.Where(guess => guess.Term is not null))
        {
            // These signs would make a bare name a formula.
            var name = guess.Column.AsSpan().ContainsAny("(:*`") ? Formula.Quote(guess.Column) : guess.Column;
            var text = guess.Term!.Rule is { Bands: null, Groups.Count: 0 } ? name : guess.Term.Text;
            if (text.Length <= Width || !CanFold(text))
                Add("    -", text, guess.Reason);
            else
                lines.AddRange([$"    - >-  {Comment(guess.Reason)}", .. Fold("      ", text)]);
        }

        lines.AddRange(plan.Columns.Where(guess => guess.Term is null)
            .Select(guess => $"    {LeftOut(guess.Column)}{OneLine(guess.Reason)}"));
    }

    private void WriteFormula(string indent, string response, IReadOnlyList<Variable> terms, string? guess)
    {
        string[] parts = [.. terms.Select(term => plan.Modelled(term).Text).DefaultIfEmpty("1")
            .Select((text, at) => at == 0 ? $"{Formula.Quote(response)} ~ {text}" : $"+ {text}")];
        var whole = string.Join(' ', parts);
        if (guess is not null)
            lines.Add(indent + Comment(guess));
        if (whole.Length <= 80 || !CanFold(whole))
            Add($"{indent}formula:", whole);
        else
            lines.AddRange([$"{indent}formula: >-", .. parts.SelectMany(part => Fold($"{indent}  ", part))]);
    }

    private void WriteBadRows(string indent, string what, List<int> bad)
    {
        if (bad.Count > 0)
        {
            var where = Invariant($"{bad.Count:N0}, first at {policies.Place(bad[0])}");
            Add($"{indent}bad_rows:", "exclude", $"rows with an impossible {what} or factor: {where}");
        }
    }
}

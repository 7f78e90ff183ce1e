using System.Text.RegularExpressions;

namespace RatingModels.Studies;

/// <summary>Writes the guesses about an extract as a study file.</summary>
internal sealed class StarterText(StarterSpec spec, Dataset policies, Roles roles, FactorGuesses factors, string folder)
{
    private readonly List<string> lines = [];

    private bool HasClaimsFile => spec.ClaimsPath is not null;

    private string CountName => HasClaimsFile ? Claims.CountColumn : roles.Count!.Name;

    public string Write()
    {
        lines.AddRange(
            ["# A first study. Check each guess, then: rating run THIS-FILE --out FOLDER", Invariant($"version: {StudyFile.Version}")]);
        Add("title:", $"Rate review of {Path.GetFileNameWithoutExtension(spec.PoliciesPath)}");
        WriteData();
        lines.AddRange(["", "frequency:"]);
        WriteFormula("  ", CountName, factors.Terms,
            HasClaimsFile ? "the claims that have an amount" : spec.ClaimCount is null ? "the claim count" : null);
        lines.Add("  family: poisson");
        var (exposure, counts) = (roles.Exposure.Numbers(), roles.Counts);
        WriteBadRows("  ", factors.Terms, "exposure, count",
            row => !(exposure[row] >= 0 && counts[row] >= 0) || exposure[row] == 0 && counts[row] > 0);
        lines.AddRange(["", "claim_types:", "  all:"]);
        WriteCost();
        lines.AddRange(["    # inflation: {rate: 5%, years: 2}", "", "expenses:", "  illustrative: true"]);
        Add("  share_of_premium:", "25%", "put in your own, and remove the line above");
        lines.AddRange(["", "points:", "  factors:"]);
        foreach (var guess in factors.All.Where(guess => guess.Term is not null))
            Add("    -", guess.Term is PlainVariable or FactorVariable ? guess.Column : guess.Term!.Text, guess.Reason);
        lines.AddRange(factors.All.Where(guess => guess.Term is null)
            .Select(guess => "    " + Comment($"'{guess.Column}' is left out: {guess.Reason}")));
        return string.Join('\n', lines) + "\n";
    }

    private static string Comment(string guess) => $"# guess: {Regex.Replace(guess, @"[\p{C}\p{Zl}\p{Zp}\uFFFD]", " ")}";

    // Whatever YAML might take for more than text goes in quotes.
    private static string Quote(string text) =>
        Regex.IsMatch(text, @"\A(?!(?i:null)\z)[\w./][\w./\\ ()\[\],=<>+~%'`-]*(?<! )\z") ? text
        : $"\"{Regex.Replace(text, @"[""\\]|[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\uFFFD]", Escape)}\"";

    private static string Escape(Match match) =>
        match.Value is "\"" or "\\" ? "\\" + match.Value : Invariant($"\\u{(int)match.Value[0]:X4}");

    private void Add(string key, string value, string? guess = null) =>
        lines.Add($"{key} {Quote(value)}{(guess is null ? "" : "  " + Comment(guess))}");

    private void WriteData()
    {
        WriteFile("policies", spec.PoliciesPath);
        Add("  exposure:", roles.Exposure.Name, spec.Exposure is null ? "by its name; premiums are for one unit of it" : null);
        if (spec.CountsRows(policies))
            lines.Add($"  derive: {{{roles.Exposure.Name}: 1}}");
        if (!HasClaimsFile)
            return;
        if (roles.Count is { } count)
            Add("  claim_count:", count.Name, spec.ClaimCount is null ? "the claims file is reconciled to it" : null);
        WriteFile("claims", spec.ClaimsPath!);
        Add("  key:", roles.Key!, spec.Key is null ? "it is in both files" : null);
        Add("  amount:", roles.Cost!.Name, spec.Cost is null ? "the cost of each claim" : null);
    }

    private void WriteFile(string section, string path)
    {
        lines.AddRange(["", $"{section}:"]);
        var relative = Path.GetRelativePath(folder, path);
        var shown = Path.IsPathRooted(path) && relative.StartsWith("..", StringComparison.Ordinal) ? path : relative;
        Add("  file:", shown.Replace(Path.DirectorySeparatorChar, '/'));
        (string Key, string? Value)[] options =
        [
            ("delimiter", spec.Options.Delimiter switch { '\t' => "tab", ' ' => "space", var other => other?.ToString() }),
            ("decimal", spec.Options.DecimalMark switch { '.' => "point", ',' => "comma", _ => null }),
            ("encoding", spec.Options.Encoding),
            ("sheet", spec.Options.Sheet),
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
        var (terms, counts) = (factors.CostTerms(), roles.Counts);
        lines.Add("    cost:");
        var which = terms.Count > 0 ? "the factors by which it plainly differs" : "it differs plainly by no factor";
        WriteFormula(Indent, HasClaimsFile ? Claims.CostColumn : roles.Cost!.Name, terms, $"the cost of claims; {which}");
        Add($"{Indent}{(roles.CostIsAverage ? "weight" : "exposure")}:", CountName,
            HasClaimsFile ? null : $"the cost is {(roles.CostIsAverage ? "an average" : "a total")}");

        // Leaving out claims that cost nothing, which the frequency counts, would overcharge.
        var hasNil = Enumerable.Range(0, costs.Length).Any(row => counts[row] > 0 && costs[row] == 0);
        Add($"{Indent}family:", hasNil ? "quasi-poisson" : "gamma", hasNil ? "some claims cost nothing, which gamma does not allow" : null);
        WriteBadRows(Indent, terms, "cost, count",
            row => counts[row] == 0 ? Math.Abs(costs[row]) > 0 : !(counts[row] > 0 && costs[row] >= 0));
        var larger = HasClaimsFile ? "1 claim in 200 is larger" : "1 row with claims in 200 averages more";
        if (roles.Cap is { } cap)
            Add("    cap:", Invariant($"{cap}"), $"about {larger}, and the excess is spread over all");
    }

    private void WriteFormula(string indent, string response, IReadOnlyList<Variable> terms, string? guess)
    {
        string[] parts = [.. terms.Select(term => term.Text).DefaultIfEmpty("1")
            .Select((text, at) => at == 0 ? $"{Formula.Quote(response)} ~ {text}" : $"+ {text}")];
        var whole = string.Join(' ', parts);
        if (guess is not null)
            lines.Add(indent + Comment(guess));
        if (whole.Length <= 80 || Regex.IsMatch(whole, @"[\p{C}\p{Zl}\p{Zp}\uFFFD]"))
            Add($"{indent}formula:", whole);
        else
            lines.AddRange([$"{indent}formula: >-", .. parts.Select(part => $"{indent}  {part}")]);
    }

    private void WriteBadRows(string indent, IReadOnlyList<Variable> terms, string what, Func<int, bool> isBad)
    {
        var numbers = terms.Where(term => term.NeedsNumbers(policies)).Select(term => policies[term.Column].Numbers()).ToList();
        var bad = Enumerable.Range(0, policies.RowCount).Where(row => isBad(row) || numbers.Exists(values => double.IsNaN(values[row])))
            .ToList();
        if (bad.Count > 0)
        {
            var where = Invariant($"{bad.Count:N0}, first at {policies.Place(bad[0])}");
            Add($"{indent}bad_rows:", "exclude", $"rows with an impossible {what} or factor: {where}");
        }
    }
}

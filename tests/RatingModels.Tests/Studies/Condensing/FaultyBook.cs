using System.Text;
using static System.FormattableString;

namespace RatingModels.Tests;

/// <summary>Made-up records of policies and claims, with the faults that real ones have, and a study of them.</summary>
/// <param name="Seed">Picks the rows.</param>
/// <param name="Features">Each bit turns on one feature of the files or the study.</param>
internal sealed record FaultyBook(int Seed, int Features)
{
    public const int FeatureCount = 10;

    private static readonly string[] Areas = ["north", "south", "town"], Uses = ["private", "work", "private", "work", "taxi"];

    private bool HasCover => Has(0);

    private bool HasClaimsFile => HasCover || Has(1);

    private bool SplitsYears => HasCover && Has(1);

    private bool HasYears => SplitsYears || !HasCover;

    private bool HasBadRows => Has(2);

    private bool HasSteps => Has(3);

    private bool HasBusiness => Has(4);

    private bool HasExisting => Has(5);

    private bool HasTypes => HasClaimsFile && Has(6);

    private bool HasTextKeys => Has(7);

    private bool HasCurve => Has(8);

    private bool IsSmooth => Has(9);

    /// <summary>Writes the files, and returns the study's path.</summary>
    public string Write(Func<string, string, string> write)
    {
        var random = new SplitMix((ulong)Seed);
        var policies = new List<string>();
        var claims = new StringBuilder("policy,accident,kind,paid\n");
        for (var policy = 1; policy <= 1500; policy++)
            AddPolicy(policy, limit => (int)(random.Next() % (ulong)limit), policies, claims);
        claims.Append("999999,20/03/2022,damage,700\n");

        // The rows of a policy stand far apart.
        var rows = random.Shuffle(policies.Count).Select(row => policies[row]);
        write("policies.csv", $"policy,start,end,born,written,years,area,use,age,value,colour,claims,cost\n{string.Concat(rows)}");
        write("claims.csv", claims.ToString());
        write("zones.csv", "area,zone\nnorth,country\nsouth,country\n");
        write("today.csv", "peril,factor,level,value\nall,(base),,600\nall,age,<33,1.5\nall,age,>=33,1\n");
        return write("study.yaml", Study());
    }

    private bool Has(int feature) => (Features >> feature & 1) == 1;

    private void AddPolicy(int policy, Func<int, int> below, List<string> policies, StringBuilder claims)
    {
        var key = HasTextKeys ? Invariant($"P{policy:00000}") : Invariant($"{policy}");
        var start = new DateOnly(2021, 1, 1).AddDays(below(700));
        var age = 18 + below(50);
        var born = below(200) == 0 ? new(1900, 1, 1) : start.AddYears(-age);
        var risk =
            Invariant($"{Areas[below(3)]},{Uses[below(5)]},{(HasBadRows && below(100) == 0 ? "" : age)},{1000 * (1 + below(8))},red");

        // Under dates of cover a policy has renewals, mid-term changes, overlaps and rows with no cover.
        for (var rows = HasCover ? 1 + below(3) : 1; rows > 0; rows--)
        {
            var end = below(3) == 0 ? start.AddDays(below(200) - 5) : start.AddYears(1).AddDays(-1);
            var count = below(100) < (age < 30 ? 25 : 12) ? 1 + (below(8) / 7) : 0;
            var years = below(50) switch { 0 when count == 0 => 0, 1 => 1.25, _ => (1 + below(100)) / 100.0 };
            var cost = 0;
            for (var claim = 0; claim < count; claim++)
            {
                var paid = 100 + below(2000) + (below(30) == 0 ? 20_000 : 0);
                var spelt = below(20) == 0 ? key.Replace('P', 'p') : key;
                claims.Append(
                    Invariant($"{spelt},{start.AddDays(below(330)):dd/MM/yyyy},{(below(2) == 0 ? "damage" : "injury")},{paid}\n"));
                cost += paid;
            }

            var row = Invariant($"{key},{start:dd/MM/yyyy},{end:dd/MM/yyyy},{born:O},{start.Year},{years},{risk},{count},")
                + (count > 0 ? Invariant($"{cost}\n") : "\n");
            policies.AddRange(count == 0 && below(100) == 0 ? [row, row] : [row]);
            start = end.AddDays(below(30) == 0 ? -20 : 1);
        }
    }

    private string Study()
    {
        var (count, cost) = HasClaimsFile ? ("claim_count", "claim_cost") : ("claims", "cost");
        var steps = HasSteps
            ? "keep: \"use != 'taxi'\", derive: {old: \"age(born, start)\"}, look_up: {file: zones.csv, key: area, otherwise: city},"
            : "";
        var place = HasSteps ? "zone" : "area";
        var blanks = HasBadRows ? ", missing = level" : "";
        var exposure = !HasCover ? "exposure: years, year: written, claim_count: claims"
            : SplitsYears ? "cover: {start: start, end: end, split_years: true, valuation: 2023-12-31}"
            : "cover: {start: start, end: end}";
        var value = IsSmooth ? "smooth(value)" : HasCurve ? "log(value)" : "band(value, 4000)";

        // Blank ages are left out of the past, and have a level of their own in the standing business.
        var age = HasBusiness || HasExisting ? $"band(age, 25, 30, 50{blanks})" : "band(age, 25, 30, 50)";
        var type = $$"""
            {cost: {formula: "{{cost}} ~ {{place}}", family: gamma, exposure: {{count}}, bad_rows: exclude}, cap: 10000,
                {{(HasYears ? "development: {2022: 1.1}" : "")}}}
            """;
        var accident = HasCover ? "accident: accident" : "first_of_duplicates: true";
        var claims = $"claims: {{file: claims.csv, key: policy, amount: paid, {accident}{(HasTypes ? ", type: kind" : "")}}}";
        return $$$"""
            version: 2
            policies: {file: policies.csv, {{{steps}}} {{{exposure}}}}
            {{{(HasClaimsFile ? claims : "")}}}
            {{{(HasBusiness ? $"standing_business: {{file: policies.csv, {steps} {(HasTextKeys ? "weight: years" : "")}}}" : "")}}}
            {{{(HasExisting && !HasBadRows ? "existing: {tariff: today.csv, cap: {rise: 100%}}" : "")}}}
            hold_out: {{{(HasYears ? "{years: [2021]}" : "false")}}}
            loss_ratios: ["band(value, 2000)"]
            frequency:
              formula: {{{count}}} ~ {{{place}}} + {{{age}}} + {{{value}}}
              family: {{{(HasTextKeys ? "quasi-poisson" : "poisson")}}}
              bad_rows: exclude
              {{{(HasYears ? "development: {2022: 1.05}" : "")}}}
            claim_types:
              damage: {{{type}}}
              {{{(HasTypes ? "injury: {pure_premium: {formula: claim_cost ~ use, family: tweedie, power: 1.5}}" : "")}}}
            expenses: {share_of_premium: 20%, renewal: 10}
            points: {factors: [{{{place}}}, "band(age, 30, 40{{{blanks}}})"]}
            rates: {factors: [{{{place}}}, age, value]}
            scenarios:
              central: {}
              finer: {points: {factors: [use, "band(age, 22, 45{{{blanks}}})"]}}
            """;
    }
}

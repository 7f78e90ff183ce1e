using static System.FormattableString;

namespace RatingModels.Tests;

internal enum DrawnForm { SharedFrequency, OwnFrequency, PurePremium, GivenCost }

internal enum Mistake { None, IndexOverlap, IdleTrend, CostOfOwnClaims, WeightOnTotal, ClaimsTwice, ExpenseWithoutFrequency }

/// <summary>One claim type's assumptions. With a fall-back, one source prices Comp and a second the rest.</summary>
internal sealed record DrawnType(string Kind, DrawnForm Form, bool HasFallBack, double? Cap, double Development, double Inflation,
    int Delay);

/// <summary>A study that combines features at random: its file, and its risk premium by plain arithmetic on the rows.</summary>
internal sealed record DrawnStudy(
    DrawnType[] Types, double LateClaims, double Trend, double? Level, double Interest, double PerClaim, bool KeepsTaxis, bool HasBusiness)
{
    private const double GivenCost = 2500;
    private static readonly double[] PastRates = [0.03, 0.09, 0.06];

    /// <summary>The year at whose start the indexed costs stand.</summary>
    public int IndexedTo { get; init; } = 2024;

    public Mistake Mistake { get; init; }

    public static string BusinessCsv =>
        "area,cover,policies\n" + string.Concat(Business.Select(cell => Invariant($"{cell.Area},{cell.Cover},{cell.Weight}\n")));

    private static IEnumerable<(string Area, string Cover, double Weight)> Business =>
        DrawnBook.Areas.SelectMany(_ => DrawnBook.Covers, (area, cover) => (area, cover))
            .Select((cell, at) => (cell.area, cell.cover, 10.0 + 7 * at * at));

    private bool HasShared => Mistake == Mistake.IdleTrend || Types.Any(type => type.Form == DrawnForm.SharedFrequency);

    public static DrawnStudy Draw(Random random)
    {
        bool Toss() => random.Next(2) == 0;
        DrawnType Type(string kind) => new(
            kind, (DrawnForm)random.Next(4), Toss(), Toss() ? 2000 : null, Toss() ? 1.3 : 1, 0.02 * random.Next(5), 6 * random.Next(3));
        DrawnType[] types = [.. DrawnBook.Kinds.Select(Type)];
        var perClaim = types.Any(type => type.Form == DrawnForm.PurePremium) ? 0 : 40;
        return new(types, Toss() ? 1.25 : 1, Toss() ? -0.03 : 0, Toss() ? 0.4 : null, Toss() ? 0.04 : 0, perClaim, Toss(), Toss());
    }

    /// <summary>The study with the features that a mistake needs, and the mistake.</summary>
    public DrawnStudy Plant(Mistake mistake)
    {
        DrawnStudy With(DrawnForm damage, DrawnForm injury) =>
            this with { Types = [Types[0] with { Form = damage }, Types[1] with { Form = injury }], Mistake = mistake, PerClaim = 0 };
        return mistake switch
        {
            Mistake.CostOfOwnClaims => With(DrawnForm.SharedFrequency, DrawnForm.SharedFrequency),
            Mistake.IdleTrend => With(DrawnForm.OwnFrequency, DrawnForm.PurePremium),
            Mistake.ExpenseWithoutFrequency => With(DrawnForm.OwnFrequency, DrawnForm.PurePremium) with { PerClaim = 40 },
            _ => With(DrawnForm.PurePremium, Types[1].Form),
        };
    }

    public string Yaml(DrawnBook book) => Invariant($$"""
        version: 1
        policies: {file: policies.csv, exposure: years, year: year{{(KeepsTaxis ? "" : ", keep: use != 'taxi'")}}}
        claims: {file: claims.csv, key: policy, amount: paid, type: kind{{(book.IsPaidInParts ? ", id: claim_id" : "")}}}
        {{(HasBusiness ? "standing_business: {file: business.csv, weight: policies}" : "")}}
        {{(HasShared ? $"frequency: {FrequencyYaml(hasFallBack: false)}" : "")}}
        rating_period: {start: 2026-01-01}
        investment_return: {{Interest}}
        expenses: {share_of_premium: 20%, per_claim: {{PerClaim}}, renewal: 12, contingency: 3%}
        points: {factors: [area, cover]}
        claim_types:
        {{string.Concat(Types.Select(TypeYaml))}}
        """);

    public double RiskPremium(DrawnBook book)
    {
        var past = book.Policies.Where(policy => KeepsTaxis || policy.Use != "taxi").ToList();
        var risks = (HasBusiness ? Business : past.Select(policy => (policy.Area, policy.Cover, Weight: policy.Years))).ToList();
        double Mean(Func<string, string, double> rate) =>
            risks.Sum(risk => risk.Weight * rate(risk.Area, risk.Cover)) / risks.Sum(risk => risk.Weight);
        return Types.Sum(type =>
        {
            var isShared = type.Form == DrawnForm.SharedFrequency;
            bool Counts(DrawnClaim claim) => isShared || claim.Kind == type.Kind;
            List<DrawnPolicy> Source(string cover, bool hasFallBack) => past.FindAll(policy => !hasFallBack || policy.Cover == cover);
            double Frequency(string area, string cover)
            {
                var cell = Source(cover, type.HasFallBack && !isShared).FindAll(policy => policy.Area == area);
                return cell.Sum(policy => policy.Claims.Count(Counts))
                    / cell.Sum(policy => policy.Years / (policy.Year == 2023 ? LateClaims : 1));
            }
            double Cost(string area, string cover)
            {
                var source = Source(cover, type.HasFallBack);
                var cell = source.FindAll(policy => policy.Area == area);
                var loading = Paid(source, type, null) / Paid(source, type, type.Cap);
                var units = cell.Sum(policy => type.Form == DrawnForm.PurePremium ? policy.Years : policy.Claims.Count(Counts));
                return type.Form == DrawnForm.GivenCost ? GivenCost : loading * Paid(cell, type, type.Cap) / units;
            }
            // The average accident is at the start of 2027, half a year after the average premium.
            var from = type.Form == DrawnForm.GivenCost ? 2024 : IndexedTo;
            var projection =
                Math.Pow(1 + type.Inflation, 2027 - from + type.Delay / 12.0) / Math.Pow(1 + Interest, 0.5 + type.Delay / 12.0);
            var scale = (Level / Mean(Frequency) ?? 1) * Math.Pow(1 + Trend, 2027 - 2022.5);
            return projection * (type.Form == DrawnForm.PurePremium
                ? Mean(Cost)
                : scale * Mean((area, cover) => Frequency(area, cover) * Cost(area, cover)));
        });
    }

    private static double RateOf(int year, DrawnType type) => year < 2024 ? PastRates[year - 2021] : type.Inflation;

    private static string Sources(string model, bool hasFallBack) =>
        hasFallBack ? $"[{{where: {{cover: Comp}}, {model}}}, {{{model}}}]" : $"[{{{model}}}]";

    // The index is built a month at a time, from the average payment to the date of the costs.
    private double Paid(List<DrawnPolicy> policies, DrawnType type, double? cap) => policies.Sum(policy =>
    {
        var (paid, end) = (12 * policy.Year + 6 + type.Delay, 12 * IndexedTo);
        var growth = Enumerable.Range(Math.Min(paid, end), Math.Abs(end - paid))
            .Aggregate(1.0, (product, month) => product * Math.Pow(1 + RateOf(month / 12, type), 1 / 12.0));
        var amounts = policy.Claims.Where(claim => claim.Kind == type.Kind)
            .Select(claim => claim.Paid * (policy.Year == 2023 ? type.Development : 1));
        return amounts.Sum(amount => Math.Min(amount, cap ?? amount)) * (paid <= end ? growth : 1 / growth);
    });

    private string FrequencyYaml(bool hasFallBack) =>
        Invariant(
            $"{{sources: {Sources("formula: claim_count ~ area, family: poisson", hasFallBack)}, development: {{2023: {LateClaims}}}, ")
        + Invariant($"trend: {{rate: {Trend}, from: 2022-07-01}}{(Level is null ? "" : Invariant($", level: {Level}"))}}}");

    private string TypeYaml(DrawnType type)
    {
        var volume = Mistake == Mistake.WeightOnTotal ? ", weight: years" : "";
        var isGiven = type.Form == DrawnForm.GivenCost || (Mistake == Mistake.CostOfOwnClaims && type.Kind == "injury");
        var from = isGiven ? 2024 : Mistake == Mistake.IndexOverlap ? IndexedTo - 2 : IndexedTo;
        var rates = string.Join(", ", Enumerable.Range(2021, 5).Select(year => Invariant($"{year}: {RateOf(year, type)}")));
        List<string> lines =
        [
            type.Form switch
            {
                _ when isGiven => Invariant($"cost: {(type.Form == DrawnForm.GivenCost ? GivenCost : 6600)}"),
                DrawnForm.SharedFrequency =>
                    $"cost: {Sources("formula: claim_cost ~ area, family: quasi-poisson, exposure: all_claims", type.HasFallBack)}",
                DrawnForm.OwnFrequency =>
                    $"cost: {Sources("formula: claim_cost ~ area, family: gamma, exposure: claim_count", type.HasFallBack)}",
                _ => $"pure_premium: {Sources($"formula: claim_cost ~ area, family: tweedie, power: 1.5{volume}", type.HasFallBack)}",
            },
            Invariant($"inflation: {{rate: {type.Inflation}, from: {from}-01-01, settlement_months: {type.Delay}}}"),
        ];
        if (type.Form is DrawnForm.OwnFrequency or DrawnForm.GivenCost)
            lines.Add($"frequency: {FrequencyYaml(type.HasFallBack)}");
        if (!isGiven)
        {
            lines.Add(Invariant($"development: {{2023: {type.Development}}}"));
            lines.Add(Invariant($"index: {{rates: {{{rates}}}, accident_years: [2021, 2022, 2023], ")
                + Invariant($"to: {IndexedTo}-01-01, settlement_months: {type.Delay}}}"));
            lines.AddRange(type.Cap is null ? [] : [Invariant($"cap: {type.Cap}")]);
        }
        return $"  {type.Kind}:\n{string.Concat(lines.Select(line => $"    {line}\n"))}";
    }
}

using static System.FormattableString;

namespace RatingModels.Tests;

internal sealed record DrawnClaim(string Kind, double Paid);

internal sealed record DrawnPolicy(string Area, string Cover, string Use, int Year, double Years, IReadOnlyList<DrawnClaim> Claims);

/// <summary>A portfolio drawn from known frequencies and costs, and the files that hold it.</summary>
internal sealed record DrawnBook(IReadOnlyList<DrawnPolicy> Policies)
{
    public static readonly string[] Areas = ["North", "South", "West"], Covers = ["Comp", "TP"], Kinds = ["damage", "injury"];

    /// <summary>Whether each claim is paid in two parts, on two rows.</summary>
    public bool IsPaidInParts { get; init; }

    public static DrawnBook Draw(Random random)
    {
        var policies = new List<DrawnPolicy>();
        foreach (var (area, cover) in Areas.SelectMany(_ => Covers, (area, cover) => (area, cover)))
        {
            var frequency = (0.3 + 0.2 * Array.IndexOf(Areas, area)) * (cover == "Comp" ? 1.5 : 1);
            DrawnClaim Claim(string kind) =>
                new(kind, Math.Round((kind == "injury" ? 6000 : 900) * (0.1 - Math.Log(1 - random.NextDouble())), 2));
            for (var row = 0; row < 24; row++)
            {
                var years = 0.25 * random.Next(1, 5);
                // The first rows make sure that every cell has claims of both kinds.
                var kinds = row < 2 ? Kinds : Enumerable.Range(0, 3).Where(_ => random.NextDouble() < frequency * years / 3)
                    .Select(_ => random.Next(6) == 0 ? "injury" : "damage");
                var use = row > 5 && random.Next(8) == 0 ? "taxi" : "private";
                policies.Add(new(area, cover, use, 2021 + row % 3, years, [.. kinds.Select(Claim)]));
            }
        }
        return new(policies);
    }

    public DrawnBook Shuffled(Random random) => this with { Policies = [.. Policies.OrderBy(_ => random.Next())] };

    public DrawnBook SplitInTwo() => this with
    {
        Policies =
        [
            .. Policies.SelectMany(IEnumerable<DrawnPolicy> (policy) =>
            [
                policy with { Years = policy.Years / 4, Claims = [.. policy.Claims.Take(1)] },
                policy with { Years = policy.Years * 3 / 4, Claims = [.. policy.Claims.Skip(1)] },
            ]),
        ],
    };

    public string PoliciesCsv() => "policy,area,cover,use,year,years\n"
        + string.Concat(
            Policies.Select((each, key) => Invariant($"P{key},{each.Area},{each.Cover},{each.Use},{each.Year},{each.Years}\n")));

    /// <summary>The claims' rows, the last of which has no policy.</summary>
    public string ClaimRows() => string.Concat(
        from policy in Policies.Index()
        from claim in policy.Item.Claims.Index()
        from paid in IsPaidInParts ? new[] { 50, claim.Item.Paid - 50 } : [claim.Item.Paid]
        select Invariant($"C{policy.Index}-{claim.Index},P{policy.Index},{claim.Item.Kind},{paid}\n")) + "C0,lost,damage,777\n";
}

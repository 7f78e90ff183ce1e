using System.Globalization;
using static System.FormattableString;

namespace RatingModels.Tests;

/// <summary>A risk's answers to every question that a drawn manual may ask.</summary>
internal sealed record ManualRisk(string Region, string Cover, decimal Age, decimal Worth, decimal Insured)
{
    public static IReadOnlyList<(string Name, ColumnKind Kind)> Columns { get; } =
    [
        ("region", ColumnKind.Text), ("cover", ColumnKind.Text), ("age", ColumnKind.Double), ("worth", ColumnKind.Decimal),
        ("insured", ColumnKind.Whole),
    ];

    public string[] Texts => [Region, Cover, Invariant($"{Age}"), Invariant($"{Worth}"), Invariant($"{Insured}")];

    public string Answer(TariffFactor factor) => Columns.Zip(Texts).Single(answer => answer.First.Name == factor.Name).Second;
}

/// <summary>
/// A manual drawn at random, as the text of its file and as rules that price a risk exactly, with none of the library. Its risks favour
/// the ends of bands and curves, and premiums that end in exactly half a unit.
/// </summary>
internal sealed class ManualTrial
{
    public const string Elsewhere = "Atlantis";

    private static readonly string[] Regions = ["West", "Zürich", "O'Hare", "01234", "1234", "a*", "@x", "1/2"], Covers =
        ["Comp", "TP", "TPFT"];
    private static readonly decimal[] Rates = [1, 1, 0.5m, 0.85m, 0.9m, 1.05m, 1.1m, 1.15m, 1.25m, 1.5m, 2.3m, 0.015m];
    private static readonly decimal[] Ages = [17, 21, 24.5m, 25, 30.1m, 60, 75], Worths = [0.1m, 1000, 4000, 10000, 12500.5m, 30000];

    private readonly Random random;
    private readonly List<string> lines = ["peril,factor,level,factor_2,level_2,value"];
    private readonly List<(string Peril, Func<ManualRisk, Fraction?> Rate)> rules = [];
    private readonly Dictionary<string, decimal> baseRates = [];
    private readonly (decimal Lowest, decimal Highest) ageCaps, worthCaps;
    private readonly decimal fee, minimum, unit = 0.01m;

    public ManualTrial(int seed)
    {
        random = new(seed);
        foreach (var peril in seed % 3 == 0 ? [""] : new[] { "damage", "injury", "theft" }[..(1 + (seed % 3))])
            baseRates[peril] = Setting("(base)", Pick<decimal>(80, 100.1m, 199.9m, 250.5m, 333), peril);
        ageCaps = Caps("age", 21, 60);
        worthCaps = Caps("worth", 1000, 10000);
        foreach (var peril in baseRates.Keys.Append("").Distinct())
            AddTables(peril, isLast: peril.Length == 0);
        if (seed % 2 == 1)
            unit = Setting("(rounding)", Pick(0.01m, 0.05m, 0.1m, 1, 5));
        if (Chance(2))
            minimum = Setting("(minimum)", unit * Pick(20, 150.5m, 30.5m));

        // The fee puts one risk on a half, whatever else does.
        var drawn = Enumerable.Range(0, 600).Select(_ => Draw()).Distinct().ToList();
        if (seed % 4 != 0 && drawn.Select(risk => Perils(risk) * 1e8m).FirstOrDefault(amount => amount is { IsWhole: true }) is { } exact)
            fee = Setting("(fee)", 25 + (unit * 1.5m) - (exact.Floor / 1e8m % unit));
        Risks =
        [
            .. drawn.Where(IsHalf).Take(8).Union(drawn.Where(risk => Premium(risk) is not null).Take(14))
                .Union(drawn.Where(risk => Premium(risk) is null).Take(6)),
        ];
    }

    public string Csv => string.Join('\n', lines) + "\n";

    public List<ManualRisk> Risks { get; }

    public double? Premium(ManualRisk risk) =>
        Units(risk) is { } units ? double.Parse(Invariant($"{(units + 0.5m).Floor * unit}"), CultureInfo.InvariantCulture) : null;

    public bool IsHalf(ManualRisk risk) => Units(risk) is { } units && (units + 0.5m).IsWhole;

    /// <summary>Asserts that a route gives each risk its premium to the last bit, or none where it has none.</summary>
    public void Check(IEnumerable<double?> premiums, IEnumerable<ManualRisk>? risks = null)
    {
        var asked = (risks ?? Risks).ToList();
        Assert.That(asked.Zip(premiums), Is.EqualTo(asked.Select(risk => (risk, Premium(risk)))), Csv);
    }

    private Fraction? Units(ManualRisk risk) => Perils(risk) is { } perils ? Fraction.Max(minimum, perils + fee) / unit : null;

    private Fraction? Perils(ManualRisk risk)
    {
        var held = risk with
        {
            Age = Math.Clamp(risk.Age, ageCaps.Lowest, ageCaps.Highest),
            Worth = Math.Clamp(risk.Worth, worthCaps.Lowest, worthCaps.Highest),
        };
        return baseRates.Aggregate((Fraction?)0m, (total, peril) =>
            total + rules.Where(rule => rule.Peril.Length == 0 || rule.Peril == peril.Key)
            .Aggregate((Fraction?)peril.Value, (amount, rule) => amount * rule.Rate(held)));
    }

    private ManualRisk Draw() => new(
        Chance(8) ? Elsewhere : Pick(Regions),
        Pick(Covers),
        Pick(Ages) + Pick(0, 0, 0, 0.001m, -0.001m, 0.5m, -1, 2),
        Pick(Worths) + Pick(0, 0, 0.001m, -0.001m, 1000, 1500, -250, 333.3m),
        Pick<decimal>(0, 1000, 1500, 2500, 1234, 250000, 500, -1));

    // The last tables are for every peril, and use each column, so that the caps have a table.
    private void AddTables(string peril, bool isLast)
    {
        if (isLast || Chance(2))
            AddTable(peril, "region", RegionLevels(peril, mayGroup: isLast && baseRates.Count == 1));
        if (Chance(2))
            AddTwoWayTable(peril, AgeLevels());
        else if (isLast || Chance(2))
            AddTable(peril, "age", AgeLevels());
        if (isLast || Chance(3))
            AddCurve(peril);
        else if (Chance(2))
            AddTable(peril, "worth", [new("<=4000", risk => risk.Worth <= 4000), new(">4000", risk => risk.Worth > 4000)]);
        if (Chance(3) && Pick(0.35m, 1.1m, 2) is var rate)
        {
            lines.Add(Invariant($"{peril},insured,per 1000,,,{rate}"));
            rules.Add((peril, risk => risk.Insured < 0 ? null : (Fraction?)((Fraction)rate * risk.Insured / 1000m)));
        }
    }

    private List<Level> RegionLevels(string peril, bool mayGroup)
    {
        var listed = Regions.Where(_ => !Chance(12)).ToList();
        var levels = new List<Level>();
        if ((mayGroup || peril.Length > 0) && Chance(2) && listed[..3] is var members)
        {
            // Members that name a peril are in the group for that peril's own tables only.
            lines.AddRange(members.Select(member => $"{peril},region,{member},(group),inner,"));
            levels.Add(new("inner", risk => members.Contains(risk.Region)));
            listed.RemoveRange(0, 3);
        }

        levels.AddRange(listed.Select(region => new Level(region, risk => risk.Region == region)));
        return Chance(3) ? levels : [.. levels, new("(all other)", _ => true)];
    }

    private List<Level> AgeLevels()
    {
        var ends = Ages.Where(age => age == 25 || Chance(2)).ToList();

        // Each end belongs to the band below it, to the one above or, now and then, to neither.
        var owners = ends.ConvertAll(_ => Pick(-1, -1, -1, 1, 1, 1, 0));
        List<Level> levels =
            [new(Invariant($"{(owners[0] < 0 ? "<=" : "<")}{ends[0]}"), risk =>
                risk.Age < ends[0] || (risk.Age == ends[0] && owners[0] < 0))];
        foreach (var end in Enumerable.Range(1, ends.Count - 1).Where(_ => !Chance(10)))
        {
            var (low, high) = (ends[end - 1], ends[end]);
            var (holdsLow, holdsHigh) = (owners[end - 1] > 0, owners[end] < 0);
            var label = (holdsLow, holdsHigh) switch
            {
                (true, true) => Invariant($"{low}-{high}"),
                (true, false) => Chance(2) ? Invariant($"{low} to <{high}") : Invariant($"\"[{low},{high})\""),
                _ => Invariant($"\"({low},{high}{(holdsHigh ? ']' : ')')}\""),
            };
            levels.Add(
                new(label, risk => (holdsLow ? risk.Age >= low : risk.Age > low) && (holdsHigh ? risk.Age <= high : risk.Age < high)));
        }

        levels.Add(owners[^1] > 0
            ? new(Chance(2) ? Invariant($"{ends[^1]}+") : Invariant($">={ends[^1]}"), risk => risk.Age >= ends[^1])
            : new(Invariant($">{ends[^1]}"), risk => risk.Age > ends[^1]));
        return Chance(4) ? [.. levels, new("(all other)", _ => true)] : levels;
    }

    private void AddTable(string peril, string factor, List<Level> levels)
    {
        var rates = levels.ConvertAll(_ => Pick(Rates));
        lines.AddRange(levels.Zip(rates, (level, rate) => Invariant($"{peril},{factor},{level.Label},,,{rate}")));
        rules.Add((peril, risk => levels.FindIndex(level => level.Holds(risk)) is >= 0 and var found ? (Fraction?)rates[found] : null));
    }

    // Some pairs have no rate, and some lines name the factors the other way round.
    private void AddTwoWayTable(string peril, List<Level> ages)
    {
        var rates = new Dictionary<(Level? Age, string Cover), decimal>();
        foreach (var (age, cover) in ages.SelectMany(_ => Covers, (age, cover) => (age, cover))
            .Where(pair => pair.cover != "TPFT" || !Chance(4)))
        {
            var pair = Chance(5) ? $"cover,{cover},age,{age.Label}" : $"age,{age.Label},cover,{cover}";
            rates[(age, cover)] = Pick(Rates);
            lines.Add(Invariant($"{peril},{pair},{rates[(age, cover)]}"));
        }

        rules.Add(
            (peril, risk => rates.TryGetValue((ages.Find(age => age.Holds(risk)), risk.Cover), out var rate) ? (Fraction?)rate : null));
    }

    private void AddCurve(string peril)
    {
        var points =
            Worths.Where(worth => worth is 1000 or 10000 || !Chance(3)).Select(worth => (Worth: worth, Rate: Pick(Rates))).ToList();
        lines.AddRange(points.Select(point => Invariant($"{peril},worth,at {point.Worth},,,{point.Rate}")).Reverse());
        rules.Add((peril, risk => points.Zip(points[1..], (left, right) => risk.Worth < left.Worth || risk.Worth > right.Worth ? null
                : (Fraction?)(left.Rate + ((Fraction)(right.Rate - left.Rate) * (risk.Worth - left.Worth) / (right.Worth - left.Worth))))
            .FirstOrDefault(rate => rate is not null)));
    }

    private (decimal Lowest, decimal Highest) Caps(string factor, decimal lowest, decimal highest)
    {
        decimal Cap(string end, decimal value)
        {
            lines.Add(Invariant($",{factor},{end},,,{value}"));
            return value;
        }

        return (Chance(3) ? Cap("(lowest)", lowest) : decimal.MinValue, Chance(3) ? Cap("(highest)", highest) : decimal.MaxValue);
    }

    private decimal Setting(string name, decimal value, string peril = "")
    {
        lines.Add(Invariant($"{peril},{name},,,,{value}"));
        return value;
    }

    private bool Chance(int oneIn) => random.Next(oneIn) == 0;

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private sealed record Level(string Label, Func<ManualRisk, bool> Holds);
}

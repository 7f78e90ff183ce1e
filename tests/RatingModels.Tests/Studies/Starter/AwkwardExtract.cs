using System.Globalization;

namespace RatingModels.Tests.Studies;

/// <summary>A random extract with odd names and labels, odd sizes, useless columns and perhaps impossible rows.</summary>
internal sealed class AwkwardExtract
{
    private static readonly string[] Texts =
    [
        "zone", "a: b", "x #1", "it's", "\"q\"", "a`b", "null", "~", "- a", "[17,25)", "(0,5]", "a(b", "f(x)", "a*b", "a+b", "1st",
        "größe", "{x}", "&a", "!t", "100%", "a\\b", "other", "a, b", "区", "@", "no", "=1", "a\nb", "band(x)", "risks",
    ];

    private readonly Random random;

    public AwkwardExtract(int seed)
    {
        random = new Random(seed);
        var rows = Pick(1, 2, 3, 6, 20, 60, 300, 900);
        var years = Pick(1, 1, 1, 40, 1e6);
        var frequency = Pick(0.1, 0.6, 8) / years;
        var meanCost = Pick(0.02, 3, 2000, 2000, 5e9);
        var names = random.GetItems(Texts, random.Next(5)).Distinct().ToList();
        List<string[]> factors = [];
        names.ForEach(_ => factors.Add(Factor(rows, factors)));
        var effects = new Dictionary<string, double>();
        double Effect(string level) => effects.TryAdd(level, Pick(0, 0.3, 1, 1, 1, 4)) ? effects[level] : effects[level];
        double Relativity(int row, string of) => factors.Take(2).Aggregate(1.0, (product, factor) => product * Effect(of + factor[row]));
        Exposure = RowArrays.Make(rows, _ => years * Pick(0.1, 0.5, 1, 1));
        Claims = RowArrays.Make(rows, row => Math.Floor(2 * frequency * Exposure[row] * Relativity(row, "n") * Uniform() + Uniform()));
        Costs = RowArrays.Make(rows, row => Claims[row] * meanCost * (Relativity(row, "c") + Pick(0, 0.1)) * Math.Pow(Uniform(), -0.6));
        HasImpossibleRows = random.Next(3) == 0;
        for (var fault = HasImpossibleRows ? random.Next(1, 4) : 0; fault > 0; fault--)
            Spoil(random.Next(rows), factors);
        string Line(int row) => Join([Show(Exposure[row]), Show(Claims[row]), Show(Costs[row]), .. factors.Select(factor => factor[row])]);
        Csv = Join(["exposure", "claims", "cost", .. names]) + string.Concat(Enumerable.Range(0, rows).Select(Line));
    }

    public string Csv { get; }

    public double[] Exposure { get; }

    public double[] Claims { get; }

    public double[] Costs { get; }

    public bool HasImpossibleRows { get; }

    private static string Show(double value) => double.IsNaN(value) ? "" : value.ToString(CultureInfo.InvariantCulture);

    private static string Join(string[] fields) =>
        string.Join(',', fields.Select(field => $"\"{field.Replace("\"", "\"\"", StringComparison.Ordinal)}\"")) + "\n";

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private double Uniform() => 1 - random.NextDouble();

    private string[] Factor(int rows, List<string[]> earlier)
    {
        string[] labels = [.. random.GetItems(Texts, Pick(1, 2, 3, 8)), .. Pick<string[]>([], [""])];
        var scale = Pick(1e-7, 1, 1, -1, 1e12);
        Func<int, string> value = random.Next(6) switch
        {
            0 => _ => Show(scale * random.Next(18, 90)),
            1 => _ => Show(random.Next(4)),
            2 when earlier is [var first, var second, ..] => row => first[row] == first[0] || second[row] == second[0] ? "p" : "q",
            3 when earlier is [.., var last] => row => "z" + last[row],
            _ => _ => labels[(int)(labels.Length * Math.Pow(random.NextDouble(), 2))],
        };
        return [.. Enumerable.Range(0, rows).Select(value)];
    }

    private void Spoil(int row, List<string[]> factors)
    {
        var column = Pick(Exposure, Claims, Costs);
        column[row] = Pick(0, -1, double.NaN);
        if (factors.Count > 0)
            Pick([.. factors])[random.Next(Costs.Length)] = "";
    }
}

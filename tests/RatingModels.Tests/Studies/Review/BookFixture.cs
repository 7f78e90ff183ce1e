using RatingModels.Studies;
using static System.FormattableString;

namespace RatingModels.Tests;

/// <summary>A small book whose policies each have a row in 2021 and one in 2022, with a file of claims and today's manual.</summary>
internal abstract class BookFixture : StudyFolder
{
    protected const string Points = "points: {factors: [area, \"band(age, 30, 50)\"]}";
    protected const string Rates = "rates: {factors: [area, \"band(age, 30, 50)\"]}";
    protected const string Today = "existing: {tariff: today.csv}";
    protected const double Cap = 3000;

    private static readonly string[] Usual =
    [
        "version: 2",
        "policies: {file: policies.csv, keep_totals: true, key: policy, year: year, cover: {start: start, end: end}}",
        "claims: {file: claims.csv, key: policy, amount: paid, accident: date}",
        "frequency: {formula: \"claim_count ~ area + band(age, 30, 50)\", family: poisson}",
        "claim_types: {all: {cost: {formula: claim_cost ~ area, family: gamma, exposure: claim_count}, cap: 3000}}",
        "expenses: {share_of_premium: 20%, renewal: 15}",
    ];

    protected static IReadOnlyList<Row> Book { get; } = Draw();

    protected static double TodaysRate(Row row) => row.Area == "A" ? 200 : row.Area == "B" ? 300 : 240;

    protected static double Premium(Tariff tariff, Row row) => tariff.Quote(("area", row.Area), ("age", Invariant($"{row.Age}"))).Premium;

    protected static HashSet<string> Keys(Dataset table) => [.. Enumerable.Range(0, table.RowCount).Select(table["policy"].Text)];

    protected static ResultTable Table(Result result, string name) => result.ToTables().Single(table => table.Name == name);

    protected StudyResult Run(params string[] lines) => Run(Book, lines);

    protected StudyResult Run(IEnumerable<Row> book, params string[] lines) => StudyFile.Run(WriteStudy(book, lines));

    protected string WriteStudy(IEnumerable<Row> book, params string[] lines)
    {
        var rows = book.ToList();
        Write("policies.csv", "policy,year,start,end,area,age,colour,zone\n" + string.Concat(rows.Select(row =>
            Invariant($"{row.Policy},{row.Year},{row.Year}-01-01,{row.Year}-{(row.Years < 1 ? "03-14" : "12-31")},")
            + Invariant($"{row.Area},{row.Age},{row.Colour},Z{row.Zone}\n"))));
        Write("claims.csv", "policy,date,paid\n"
            + string.Concat(rows.SelectMany(row => row.Claims, (row, paid) => Invariant($"{row.Policy},{row.Year}-02-01,{paid}\n"))));
        Write("today.csv", "factor,level,value\n(base),,200\narea,A,1\narea,B,1.5\narea,C,1.2\n");
        static string KeyOf(string line) => line.Split(':')[0];
        return Write("study.yaml", string.Join('\n', Usual.ExceptBy(lines.Select(KeyOf), KeyOf).Concat(lines)));
    }

    // The 73 days to 14 March are a fifth of a year.
    private static List<Row> Draw()
    {
        var random = new Random(7);
        var book = new List<Row>();
        for (var policy = 0; policy < 1000; policy++)
        {
            var area = random.Next(3);
            var age = random.Next(18, 70);
            var zone = random.Next(12);
            var colour = random.Next(4) <= area ? "red" : "blue";
            var frequency = 0.2 * (1 + area / 2.0) * (age < 30 ? 1.8 : 1) * (colour == "red" ? 1.3 : 1) * (0.6 + zone / 12.0);
            foreach (var year in (int[])[2021, 2022])
            {
                var years = random.Next(5) == 0 ? 0.2 : 1;
                var count = Enumerable.Range(0, 8).Count(_ => random.NextDouble() < frequency * years / 8);
                double[] claims = [.. Enumerable.Range(0, count).Select(_ => Math.Ceiling(-1000 * Math.Log(1 - random.NextDouble())))];
                book.Add(new(Invariant($"P{policy:0000}"), year, years, "ABC"[area..(area + 1)], age, colour, zone, claims));
            }
        }
        return book;
    }

    internal sealed record Row(string Policy, int Year, double Years, string Area, int Age, string Colour, int Zone, double[] Claims)
    {
        public double Cost => Claims.Sum();
    }
}

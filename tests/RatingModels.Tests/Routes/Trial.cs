using CsCheck;
using RatingModels.IO;
using static RatingModels.Tests.Spellings;

namespace RatingModels.Tests;

/// <summary>A random tariff or model, and risks in columns of random types, whose prices are known from how they were spelt.</summary>
internal sealed class Trial
{
    private const string Worths = "band(worth, 1.4, 25, 1000)", Powers = "factor(cap(power, 4, 7))";

    private readonly Random random;
    private readonly RatingModel? model;
    private readonly bool[] hasDefault;

    private Trial(int number, int seed, bool isModel)
    {
        random = new(seed);

        // Successive trials go through every kind of column, rule and shape, and each trial through every spelling.
        Kinds = [.. Questions.Select(question => question.Spellings.Keys.ElementAt(number % question.Spellings.Count))];
        Rule = isModel ? UnseenLevels.Refuse : (UnseenLevels)(number / 2 % 3);
        var spellings = Questions.Select((question, at) => question.Spellings[Kinds[at]]).ToList();
        Spelling[] Risk(Func<Spelling[], int, Spelling> choose) => [.. spellings.Select(choose)];
        Risks =
        [
            .. spellings.SelectMany((all, factor) => all.Select(spelling => Risk((others, at) => at == factor ? spelling : others[0]))),
            .. Enumerable.Range(0, 30).Select(_ => Risk((all, _) => all[random.Next(random.Next(all.Length) + 1)])),
        ];
        hasDefault = [.. Questions.Select((_, at) => isModel ? at == 0 || (at < 3 && number % 2 == 0) : number % 5 % 2 == 0 && at != 2)];
        if (isModel)
            model = FitModel(isPenalised: number >= 6);
        else
            Tariff = DrawTariff(isSeparated: number % 2 == 1);
    }

    public ColumnKind[] Kinds { get; }

    public UnseenLevels Rule { get; }

    public List<Spelling[]> Risks { get; }

    public PointsTariff? Tariff { get; }

    public static void ForAll(bool isModel, int count, Action<Trial> check)
    {
        var number = 0;
        Gen.Int.ForAll(count, seed => check(new(number++, seed, isModel)));
    }

    public void Save(string path)
    {
        if (model is null)
            TariffFile.Save(Tariff!, path);
        else
            ModelFile.Save(model, path);
    }

    public bool MustPrice(Route route, Spelling[] risk) => risk.All(spelling => spelling.Sure.HasFlag(route)) && Price(risk) is not null;

    /// <summary>Each risk must have its price, or have none where the route is not sure of one of its spellings.</summary>
    public void Check(Route route, IEnumerable<double?> prices)
    {
        var faults = new List<string>();
        var priced = 0;
        foreach (var (risk, price) in Risks.Zip(prices))
        {
            var expected = Price(risk);
            var isRight = price is null
                ? !MustPrice(route, risk)
                : Math.Abs(price.Value - expected.GetValueOrDefault()) <= 1e-12 * expected;
            priced += price is null ? 0 : 1;
            if (!isRight)
                faults.Add($"{string.Join(" | ", risk.Select(spelling => spelling.Text ?? "NULL"))}: '{price}' for '{expected}'");
        }

        Assert.That(faults, Is.Empty, $"{route}, {Rule}, {string.Join(' ', Kinds)}\n{string.Join('\n', faults.Take(12))}");
        Assert.That(priced, Is.GreaterThan(route == Route.Form ? 5 : Risks.Count / 4));
    }

    private double? Price(Spelling[] risk)
    {
        bool HasNoPrice(Spelling spelling, int at) => spelling.Level is null
            || (spelling.IsMissingNumber() && hasDefault[at])
            || (spelling.Level == Unseen && !hasDefault[at] && Rule == UnseenLevels.Refuse);
        return risk.Where(HasNoPrice).Any() ? null
            : model is null ? Premium([.. risk.Select((spelling, at) => Array.IndexOf(Questions[at].Levels, spelling.Level))])
            : model.Predict(Plainly([[.. risk.Select(spelling => spelling.Level!)]])).Rates[0];
    }

    // Of the entries that fit what is known of a risk, a table gives the most points. An unseen level is -1.
    private double Premium(int[] levels)
    {
        var tariff = Tariff!;
        var factors = tariff.Factors.ToList();
        IEnumerable<(int[] Levels, int Points)> Entries(PointsTable table) => table.Points.Select((points, entry) => table.Factors switch
        {
            [_, var last] => (new[] { entry / last.Levels.Count, entry % last.Levels.Count }, points),
            _ => ([entry], points),
        });
        int TotalPoints(TariffFactor factor, int level) => tariff.Schedules.SelectMany(section => section.Tables).Sum(table =>
            Entries(table).Where(entry => table.Factors.Zip(entry.Levels).Contains((factor, level))).Sum(entry => entry.Points));
        foreach (var at in Enumerable.Range(0, levels.Length).Where(at => levels[at] < 0))
        {
            levels[at] = hasDefault[at] ? 1
                : Rule == UnseenLevels.Base ? Enumerable.Range(0, factors[at].Levels.Count).MinBy(level => TotalPoints(factors[at], level))
                : factors[at] == tariff.SeparatedBy ? 1
                : -1;
        }

        var section = tariff.Schedules[tariff.SeparatedBy is null ? 0 : levels[factors.IndexOf(tariff.SeparatedBy)]];
        bool Fits(TariffFactor factor, int level) => levels[factors.IndexOf(factor)] is var own && (own < 0 || own == level);
        var total = section.Tables.Sum(table =>
            Entries(table).Where(entry => table.Factors.Zip(entry.Levels, Fits).All(fits => fits)).Max(entry => entry.Points));
        return Math.Round(section.Conversion.BasePremium * Math.Pow(1.01, total), 2);
    }

    // The second section is by far the dearer.
    private PointsTariff DrawTariff(bool isSeparated)
    {
        TariffFactor[] factors =
        [
            .. Questions.Select((question, at) => new TariffFactor(question.Name, question.Levels)
            {
                Edges = question == Worth ? [1.4, 25, 1000] : [],
                Lowest = question == Power ? 4 : null,
                Highest = question == Power ? 7 : null,
                DefaultLevel = hasDefault[at] ? question.Levels[1] : null,
            }),
        ];
        PointsTable Table(params TariffFactor[] some)
        {
            int[] points = [.. Enumerable.Range(0, some.Aggregate(1, (size, factor) => size * factor.Levels.Count))];
            random.Shuffle(points);
            return new(some, points);
        }

        Schedule Section(double basePremium, params PointsTable[] tables) =>
            new(tables, ConversionTable.Of(basePremium, 1.01, 0.01, tables.Sum(table => table.Points.Max())));
        var (region, zone, garaged, worth, power) = (factors[0], factors[1], factors[2], factors[3], factors[4]);
        return isSeparated
            ? new(factors,
            [
                Section(103, Table(region), Table(zone, worth), Table(power)),
                Section(517, Table(region, power), Table(zone), Table(worth)),
            ], garaged)
            : new(factors, [Section(103, Table(region, garaged), Table(zone), Table(worth), Table(power))]);
    }

    private RatingModel FitModel(bool isPenalised)
    {
        var rows = Enumerable.Range(0, 600)
            .Select(_ => Questions.Select(question => question.Levels[random.Next(question.Levels.Length)]).ToArray()).ToList();
        var effects = Questions.Select(question => question.Levels.ToDictionary(level => level, _ => 1 + random.NextDouble())).ToList();
        var claims = rows.Select(row => Math.Round(row.Select((level, at) => effects[at][level]).Aggregate(3.0, (x, y) => x * y)));
        var labels = Questions[..3].Select((question, at) => $"{(hasDefault[at] ? "credible" : "factor")}({question.Name})");
        var formula = $"claims ~ {(isPenalised ? PenalisedTerms() : $"{string.Join(" + ", labels)} + {Worths} * {Powers}")}";
        return new ModelSpec(formula, Family.Poisson).Fit(Plainly(rows).With(Column.OfNumbers("claims", claims))).Model;
    }

    // A centre is a default. The two-way table has one on each side, which prices nothing that a main effect refuses.
    private string PenalisedTerms() => (hasDefault[1]
            ? "smooth(region, order = 0, strength = 90) + lasso(zone, strength = 9) + smooth(garaged, order = 0, strength = 90)"
            : "lasso(region, strength = 9) + smooth(zone, strength = 90) + fuse(garaged, strength = 9)")
        + $" + {Worths} + smooth({Powers}, order = 1, strength = 90) + smooth(region, zone, strength = 900)";

    private static Dataset Plainly(List<string[]> rows) => new(
    [
        .. Questions.Select((question, at) => Column.OfText(question.Name, rows.Select(row =>
            question == Worth ? Worth.Spellings[ColumnKind.Double].First(spelling => spelling.Level == row[at]).Text : row[at]))),
    ]);
}

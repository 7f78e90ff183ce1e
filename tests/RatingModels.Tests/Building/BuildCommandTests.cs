using System.Globalization;
using RatingModels.IO;
using RatingModels.Studies;

namespace RatingModels.Tests;

public class BuildCommandTests : StudyFolder
{
    private static readonly string[] Model = ["--family", "poisson", "--exposure", "years"];

    [TestCase]
    [TestCase("--max-parameters", "10")]
    public void The_printed_formula_is_the_whole_model(params string[] options)
    {
        var file = WriteBook();
        var built = Rating.Run(["build", file, "--response", "claims", .. Model, .. options, "--save", PathOf("built.json"), "--json"]);
        var formula = built.Json.GetProperty("formula").GetString()!;
        Assert.That(formula, Does.Contain("`driver age`"));
        var refit = Rating.Run(["fit", file, "--formula", formula, .. Model, "--save", PathOf("refit.json")]);
        Assert.That(refit.Output, Does.Not.Contain("chosen"));
        Assert.That(File.ReadAllText(PathOf("built.json")), Is.EqualTo(File.ReadAllText(PathOf("refit.json"))));
    }

    [TestCase("--max-parameters 0", "Allow 1 or more")]
    [TestCase("--factors densty", "density")]
    [TestCase("--factors years", "cannot be a factor")]
    [TestCase("--place make", "COLUMN=LONG,LAT")]
    [TestCase("--rising power --falling power", "an order twice")]
    public void Bad_options_are_refused(string options, string advice)
    {
        var run = Rating.Run(["build", WriteBook(100), "--response", "claims", .. Model, .. options.Split(' ')]);
        Assert.That(run.Status, Is.EqualTo(2));
        Assert.That(run.Error, Does.Contain(advice));
    }

    [Test]
    public void On_the_sample_it_is_nearer_the_truth_than_one_way_tables_and_a_plain_fit_are()
    {
        new SampleSpec().Save(Folder);
        var damage = Lines("claims.csv").Where(claim => claim[3] == "damage").CountBy(claim => claim[1]).ToDictionary();
        var policies = Extract.Read(PathOf("policies.csv"));
        var rows = Enumerable.Range(0, policies.RowCount).ToList();
        var claims = rows.ConvertAll(row => (double)damage.GetValueOrDefault(policies["policy"].Text(row)));
        var table = policies.With(Column.OfNumbers("claims", claims));
        var years = table["earned_years"].Numbers();

        // The true model's factors, with its true bands, which the builder is not told.
        var bands = $"band(driver_age, {string.Join(", ", SampleTruth.AgeEdges)}) "
            + $"+ band(vehicle_age, {string.Join(", ", SampleTruth.CarAgeEdges)})";
        var plain = new ModelSpec($"claims ~ {bands} + vehicle_group + area + postcode", Family.Poisson) { Exposure = "earned_years" };
        var factors = plain.Formula.Variables.Select(variable => variable.Rule.Read(variable.Column, table)).ToList();
        var truth = Lines("true-relativities.csv").Where(line => line[0] == "damage frequency")
            .ToDictionary(line => (line[1], line[2]), line => double.Parse(line[3], CultureInfo.InvariantCulture));
        double[] Product(double rate, IEnumerable<double[]> relativities) =>
            relativities.Aggregate(RowArrays.Filled(rows.Count, rate), Dense.Products);
        var trueRates = Product(truth[("(intercept)", "")],
            factors.Select(factor => factor.Codes.Look([.. factor.Levels.Select(level => truth[(factor.Name, level)])])));
        double Error(double[] rates) => rows.Sum(row => years[row] * Math.Pow(rates[row] - trueRates[row], 2) / trueRates[row]);

        var mean = claims.Sum() / years.Sum();
        double[] OneWay(Factor factor) =>
            factor.Codes.Look([.. factor.Codes.Sum([.. claims]).Zip(factor.Codes.Sum(years), (count, size) => count / size / mean)]);
        var oneWays = Product(mean, factors.Where(factor => factor.Name != "area").Select(OneWay));
        var built = new BuildSpec("claims", Family.Poisson) { Exposure = "earned_years", HoldsOut = false }.Build(table);
        Assert.That(Error(built.Fit.RowRates), Is.LessThan(Error(oneWays)).And.LessThan(Error(plain.Fit(table).RowRates)));
        Assert.That(built.Spec.Formula.Columns, Is.EquivalentTo(plain.Formula.Columns));
    }

    private IEnumerable<string[]> Lines(string file) => File.ReadLines(PathOf(file)).Skip(1).Select(line => line.Split(','));

    private string WriteBook(int rows = 6000)
    {
        var columns = new MadeUpBook(rows).Table.Columns;
        var lines = Enumerable.Range(0, rows).Select(row => string.Join(',', columns.Select(column => column.Text(row))));
        var header = string.Join(',', columns.Select(column => column.Name == "age" ? "driver age" : column.Name));
        return Write("book.csv", string.Join('\n', lines.Prepend(header)));
    }
}

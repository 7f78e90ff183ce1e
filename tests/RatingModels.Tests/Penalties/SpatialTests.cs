using System.Diagnostics;
using System.Globalization;
using MathNet.Numerics.LinearAlgebra;
using RatingModels.IO;
using static System.FormattableString;

namespace RatingModels.Tests;

internal sealed class SpatialTests : StudyFolder
{
    private const string Given = "claims ~ cover + spatial(town, long, lat, strength = 7)";

    private Dataset Book => Extract.Read(Write("towns.csv", Towns.Csv));

    [Test]
    public void A_given_strength_agrees_with_a_dense_calculation()
    {
        // The columns are the towns, which hold the intercept between them, and then cover B.
        var book = Book;
        var design = Matrix<double>.Build.Dense(book.RowCount, Towns.Count + 1, (row, column) =>
            (column == Towns.Count ? row % 2 == 1 : row / 4 == column) ? 1 : 0);
        var penalty = Matrix<double>.Build.Dense(Towns.Count + 1, Towns.Count + 1);
        foreach (var (first, second) in Towns.Sides(Towns.Points))
        {
            var contrast = Vector<double>.Build.Dense(Towns.Count + 1, column => column == first ? 1 : column == second ? -1 : 0);
            penalty += 7 * contrast.OuterProduct(contrast);
        }
        var years = Vector<double>.Build.Dense(book.RowCount, book["years"].Number);
        var claims = Vector<double>.Build.Dense(book.RowCount, book["claims"].Number);
        var effects = Vector<double>.Build.Dense(Towns.Count + 1);
        var information = penalty;
        for (var step = 0; step < 20; step++)
        {
            var means = (design * effects).PointwiseExp().PointwiseMultiply(years);
            information = design.Transpose() * Matrix<double>.Build.DiagonalOfDiagonalVector(means) * design;
            effects += (information + penalty).Solve((design.Transpose() * (claims - means)) - (penalty * effects));
        }

        var fit = (Spec(Given) with { Base = BaseLevels.Parse(["town=T1"]) }).Fit(book);
        var inverse = (information + penalty).Inverse();
        Assert.That(fit.Model.Predict(book).Rates, Is.EqualTo((design * effects).PointwiseExp()).Within(1e-7));
        Assert.That(fit.EffectiveParameters, Is.EqualTo((inverse * information).Trace()).Within(1e-4));
        Assert.That(Level(fit, "T9").StandardError,
            Is.EqualTo(Math.Sqrt(inverse[1, 1] + inverse[9, 9] - (2 * inverse[1, 9]))).Within(1e-5));
        Assert.That(fit.Warnings, Is.Empty);
    }

    [Test]
    [Category("External")]
    public void The_chosen_strength_agrees_with_mgcv()
    {
        var fit = Spec("claims ~ cover + spatial(town, long, lat)").Fit(Book);
        var pairs = Write("pairs.csv",
            "a,b\n" + string.Concat(Towns.Sides(Towns.Points).Select(side => Invariant($"{side.Item1},{side.Item2}\n"))));
        var script = Repository.File("tests/RatingModels.Tests/Penalties/spatial.R");
        using var r =
            Process.Start(new ProcessStartInfo("Rscript", [script, PathOf("towns.csv"), pairs]) { RedirectStandardOutput = true })!;
        double[] figures =
            [.. r.StandardOutput.ReadToEnd().Trim().Split('\n').Select(line => double.Parse(line, CultureInfo.InvariantCulture))];
        Assert.That(fit.PenalisedTerms.Single().Strengths.Single(), Is.EqualTo(figures[0]).Within(2).Percent);
        Assert.That(fit.EffectiveParameters, Is.EqualTo(figures[1]).Within(0.1));
        Assert.That(fit.Model.Predict(Book).Rates, Is.EqualTo(figures[2..]).Within(0.5).Percent);
    }

    [Test]
    public void Neighbours_are_those_of_Delaunay([Range(1, 12)] int seed)
    {
        var points = Towns.Scatter(new Random(seed), 3 * seed);
        Assert.That(Pairs(points), Is.EquivalentTo(Towns.Sides(points)));
    }

    [Test]
    public void Places_on_a_line_make_a_chain_and_those_at_one_point_share_neighbours() => Assert.That(
        Pairs((4.3, 50.6), (4.1, 50.2), (4.2, 50.4), (4.4, 50.8), (4.1, 50.2)), Is.EquivalentTo([(1, 4), (1, 2), (4, 2), (0, 2), (0, 3)]));

    [Test]
    public void The_date_line_parts_no_neighbours() =>
        Assert.That(Pairs((179, -17), (179.9, -17), (-179.9, -17), (-179, -17)), Is.EquivalentTo([(0, 1), (1, 2), (2, 3)]));

    [Test]
    public void A_grid_has_its_sides_and_one_diagonal_of_each_square()
    {
        var pairs = Pairs([.. Enumerable.Range(0, 400).Select(index => (4 + (0.1 * (index % 20)), 50 + (0.1 * (index / 20))))]);
        Assert.That(pairs, Has.Count.EqualTo((2 * 20 * 19) + (19 * 19)));
        Assert.That(pairs.Select(pair => pair.Second - pair.First), Is.All.AnyOf(1, 19, 20, 21));
    }

    [Test]
    public void Pairs_give_the_same_fit_as_the_coordinates_that_make_them()
    {
        var pairs = Towns.Sides(Towns.Points).Select(side => (Invariant($"T{side.Item1}"), Invariant($"t{side.Item2}"))).ToList();
        var bothWays = new Neighbours([.. pairs, .. pairs.Select(pair => (pair.Item2, pair.Item1)), ("T3", "T3")]);
        var fit = (Spec("claims ~ cover + spatial(town, strength = 7)") with { Neighbours = bothWays }).Fit(Book);
        Assert.That(fit.Model.Predict(Book).Rates, Is.EqualTo(Spec(Given).Fit(Book).Model.Predict(Book).Rates).Within(1e-12));
    }

    [Test]
    public void A_place_without_rows_is_between_its_neighbours_and_islands_without_claims_have_a_price()
    {
        var book = Extract.Read(Write("book.csv", "town,years,claims\nA,100,10\nC,90,30\nX,5,0\nY,5,0\nZ,5,0\n"));
        var spec = Spec("claims ~ spatial(town, strength = 3)") with { Neighbours = new([("A", "B"), ("B", "C"), ("X", "Y")]) };
        var fit = spec.Fit(book);
        var hub = Level(fit, "(all places)").Estimate;

        // A is the base, and the hub counts as a third of a neighbour to each of a piece's three places.
        Assert.That(Level(fit, "B").Estimate, Is.EqualTo((Level(fit, "C").Estimate + (hub / 3)) / (2 + (1 / 3.0))).Within(1e-9));

        // At the least, the claims that a lone place lacks are the strength times its distance below the hub.
        var expected = fit.Model.Predict(book).Expected![4];
        Assert.That(3 * (hub - Level(fit, "Z").Estimate), Is.EqualTo(expected).Within(1e-6));
        Assert.That(Level(fit, "X").Relativity, Is.InRange(0.3, 1.5));
        Assert.That(fit.Warnings.Single(warning => warning.Code == "islands").Message, Does.Contain("X, Y").And.Contain("Z"));
    }

    [Test]
    public void A_new_place_takes_its_neighbours_mean_from_a_saved_model()
    {
        var book = Extract.Read(Write("book.csv", "town,long,lat,years,claims\nA,0,0,90,9\nB,2,0,80,16\nC,1,2,70,28\nD,1,9,60,50\n"));
        var fit = Spec("claims ~ spatial(town, long, lat, strength = 0)").Fit(book);
        ModelFile.Save(fit.Model, PathOf("model.json"));
        var model = ModelFile.Load(PathOf("model.json"));
        var prediction = model.Predict(Extract.Read(Write("new.csv", "town,long,lat,years\nN,1,0.7,1\nD,,,1\nM,2,0,1\n")));
        Assert.That(prediction.Rates, Is.EqualTo([Math.Cbrt(0.1 * 0.2 * 0.4), 50 / 60.0, 0.2]).Within(1e-7));
        Assert.That(prediction.Warnings.Single(), Has.Property("Code").EqualTo("new-places").And.Property("Message").StartWith("2 rows"));
        foreach (var risks in new[] { "town\nA\nN\n", "town,long,lat\nM,2,0\nN,,1\n", "town,long,lat\nA,0,0\nN,50,4\n" })
        {
            Assert.That(() => model.Predict(Extract.Read(Write("new.csv", risks))),
                Throws.TypeOf<RefusalException>().With.Message.Contain("line 3").And.Message.Contain("'long' and a 'lat'"));
        }
    }

    [TestCase("spatial(town, long, lat)", "A,1,1,9,1\nB,2,,9,1\n", "line 3, column 'lat'")]
    [TestCase("spatial(town, long, lat)", "A,1,1,9,1\nB,2,3,9,1\nA,1.5,1,9,2\n", "line 4, column 'long': '1.5' is not the 1 that line 2")]
    [TestCase("spatial(town, long, lat)", "A,1,1,9,1\nA,1,1,8,2\n", "two places or more")]
    [TestCase("spatial(town)", "A,1,1,9,1\nB,2,3,9,1\n", "--neighbours")]
    [TestCase("spatial(town, long)", "A,1,1,9,1\n", "its longitude and its latitude")]
    [TestCase("spatial(town, long, long)", "A,1,1,9,1\n", "a column of its own")]
    [TestCase("spatial(town, long, lat, order = 2)", "A,1,1,9,1\n", "only a strength")]
    [TestCase("spatial(town, long, lat, strength = -1)", "A,1,1,9,1\n", "below 0")]
    public void What_cannot_be_placed_is_refused(string term, string rows, string reason) => Assert.That(
        () => Spec("claims ~ " + term).Fit(Extract.Read(Write("book.csv", "town,long,lat,years,claims\n" + rows))),
        Throws.TypeOf<RefusalException>().With.Message.Contain(reason));

    [Test]
    public void A_file_that_was_saved_earlier_gives_the_same_rates_and_its_SQL_prices_no_new_place()
    {
        var path = Repository.File("tests/RatingModels.Tests/IO/Samples/model-2-spatial.json");
        var risks = Extract.Read(Write("new.csv", "town,long,lat\nC,,\nN,1,0.7\n,1,1\n"));
        Assert.That(ModelFile.Load(path).Predict(risks).Rates, Is.EqualTo([0.4, 0.2, 0.3]).Within(1e-7));
        var sql = Rating.Run("sql", path, "--dialect", "standard");
        var rates = new SqlEngine("SQLite", SqlDialect.Standard).Evaluate(sql.Output, [("town", ColumnKind.Text)], [["C"], ["N"]]);
        Assert.That(rates[0], Is.EqualTo(0.4).Within(1e-7));
        Assert.That(rates[1], Is.Null);
        Assert.That(sql.Error, Does.Contain("NULL for a new place"));
    }

    // At the least, each place's surplus of claims is the strength times the sum of its differences from its neighbours.
    [Test]
    public void Thirty_thousand_places_reach_the_least()
    {
        var random = new Random(11);
        var points = Towns.Scatter(random, 30_000);
        double[] claims = [.. points.Select(_ => (double)random.Next(3))];
        var book = new Dataset(
            Column.OfText("town", points.Select((_, index) => Invariant($"T{index}"))), Column.OfNumbers("claims", claims),
            Column.OfNumbers("long", points.Select(point => point.Long)), Column.OfNumbers("lat", points.Select(point => point.Lat)));
        var rates = new ModelSpec("claims ~ spatial(town, long, lat, strength = 7)", Family.Poisson).Fit(book).Model.Predict(book).Rates;
        double[] slopes = [.. claims.Zip(rates, (actual, expected) => actual - expected)];
        foreach (var (first, second) in Pairs(points))
        {
            slopes[first] -= 7 * Math.Log(rates[first] / rates[second]);
            slopes[second] += 7 * Math.Log(rates[first] / rates[second]);
        }
        Assert.That(slopes.Max(Math.Abs), Is.LessThan(1e-6));
    }

    [Test]
    public void Coordinates_that_are_not_degrees_are_told_of()
    {
        var book = Extract.Read(Write("book.csv", "town,long,lat,years,claims\nA,4,50,90,9\nB,5,508,80,16\nC,6,51,70,28\n"));
        Assert.That(Spec("claims ~ spatial(town, long, lat)").Fit(book).Warnings.Single().Message, Does.StartWith("town B is at 5, 508"));
    }

    private static ModelSpec Spec(string formula) => new(formula, Family.Poisson) { Exposure = "years" };

    private static Coefficient Level(ModelFit fit, string place) =>
        fit.Coefficients.Single(level => level.Term == "town" && level.Level == place);

    private static List<(int First, int Second)> Pairs(params (double Long, double Lat)[] points) =>
        new PlaceMap([.. points.Select((point, level) => new Site(level, point.Long, point.Lat))]).Pairs("town");
}

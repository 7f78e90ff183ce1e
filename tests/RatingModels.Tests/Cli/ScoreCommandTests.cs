using RatingModels.IO;

namespace RatingModels.Tests;

public class ScoreCommandTests : StudyFolder
{
    private string Model => PathOf("model.json");

    private string Scored => PathOf("scored.csv");

    // The rates are 1.5 for A and 4 for B, which is the base.
    [SetUp]
    public void SaveModel()
    {
        Rating.Run("fit", Data("group,years,claims\nA,2,3\nB,3,12\n"), "--formula", "claims ~ group", "--family", "poisson",
            "--exposure", "years", "--save", Model);
    }

    [Test]
    public void Columns_keep_their_text_and_a_name_is_never_taken_twice()
    {
        var run = Score(Model, "id,Fitted_Rate,group,years\n007,\"a, \"\"b\"\"\",B,0.50\n1e3,=1+1,A,2\n");
        Assert.That(run.Json.GetProperty("fitted_total").GetDouble(), Is.EqualTo(5).Within(1e-9));
        var lines = File.ReadAllLines(Scored);
        Assert.That(lines[0], Is.EqualTo("id,Fitted_Rate,group,years,fitted_rate_2,fitted_total"));
        Assert.That(lines[1], Does.StartWith("007,\"a, \"\"b\"\"\",B,0.50,"));
        Assert.That(lines[2], Does.StartWith("1e3,'=1+1,A,2,"));
        Assert.That(run.Error, Does.Contain("fitted_rate_2"));
    }

    [Test]
    public void A_file_with_decimal_commas_is_written_with_them()
    {
        Score(Model, "group;years;value\nA;0,5;1.250\nB;0,1;2.000\n");
        var scored = Extract.Read(Scored);
        Assert.That(scored["value"].Numbers(), Is.EqualTo([1250, 2000]));
        Assert.That(scored["fitted_total"].Numbers(), Is.EqualTo([0.75, 0.4]).Within(1e-9));
    }

    [Test]
    public void Without_the_exposure_there_are_rates_and_no_total()
    {
        var run = Score(Model, "group\nA\n");
        Assert.That(run.Json.GetProperty("fitted_total").GetRawText(), Is.EqualTo("null"));
        Assert.That(Extract.Read(Scored)["fitted_rate"].Number(0), Is.EqualTo(1.5).Within(1e-9));
    }

    [Test]
    public void Unseen_levels_in_later_batches_are_refused_whole_or_all_counted()
    {
        var rows = Enumerable.Range(1, 30_000).Select(row => $"{row},{new string('x', 90)},{(row % 15_000 == 0 ? "Quad" : "A")},1\n");
        var text = "id,note,group,years\n" + string.Concat(rows);
        File.WriteAllText(Scored, "before");
        Assert.That(Score(Model, text).Error, Does.Contain("line 15001, column 'group': 'Quad'"));
        Assert.That(File.ReadAllText(Scored), Is.EqualTo("before"));

        var run = Score(Model, text, "--unseen", "base");
        Assert.That(run.Error, Does.Contain("2 rows have an unseen level"));
        Assert.That(run.Json.GetProperty("fitted_total").GetDouble(), Is.EqualTo(29_998 * 1.5 + 2 * 4).Within(1e-7).Percent);
        Assert.That(Extract.Read(Scored)["id"].Numbers(), Is.EqualTo(Enumerable.Range(1, 30_000)));
    }

    [Test]
    public void A_tariff_prices_separate_and_two_way_tables()
    {
        var run = Score(TariffFileTests.Separate, "cover,age,région,n\nComp,<25,Nord,1\nNon-comp,<25,,2\ncomp,>=25,,0.5\nComp,<25,Sud,1\n",
            "--weight", "n", "--unseen", "base");
        Assert.That(Extract.Read(Scored)["tariff_premium"].Numbers(), Is.EqualTo([133, 72, 110, 133]));
        Assert.That(run.Json.GetProperty("fitted_total").GetDouble(), Is.EqualTo(133 + 144 + 55 + 133));
        Assert.That(run.Error, Does.Contain("line 5: Sud"));
    }

    [Test]
    public void A_table_is_priced_as_each_of_its_rows_is_quoted()
    {
        var (tariff, data) = (TariffFile.Load(TariffFileTests.Coutts), Extract.Read(Repository.File("data/coutts-1984/premiums.csv")));
        var quotes = Enumerable.Range(0, data.RowCount)
            .Select(row => tariff.Quote(tariff.Factors.Select(factor => (factor.Name, data[factor.Name].Text(row)))));
        var pricing = tariff.Price(data);
        Assert.That(pricing.Points.Zip(pricing.Premiums), Is.EqualTo(quotes.Select(quote => (quote.Points, quote.Premium))));
    }

    [TestCase("group,years\nA,1\nB,-1\n", "line 3, column 'years': '-1' is negative")]
    [TestCase("group,years\nA,1\nB,\n", "line 3, column 'years': a blank")]
    [TestCase("groop,years\nA,1\n", "no column 'group'")]
    [TestCase("group,years\nA,1\n", "--weight is for a tariff", "--weight", "years")]
    public void Bad_input_is_refused_and_nothing_is_written(string text, string expected, params string[] options)
    {
        var run = Score(Model, text, options);
        Assert.That((run.Status, File.Exists(Scored)), Is.EqualTo((2, false)));
        Assert.That(run.Error, Does.Contain(expected));
    }

    [Test]
    public void The_output_may_not_replace_the_model() =>
        Assert.That(Rating.Run("score", Model, Data("group\nA\n"), "--out", Model).Error, Does.Contain("would replace the input"));

    [Test]
    public void Saving_an_empirical_fit_says_that_its_rates_will_differ() => Assert.That(
        Rating.Run("fit", Data("g,y\nA,30\nB,12\n"), "--formula", "y ~ g", "--family", "poisson", "--method", "wls",
            "--back-transform", "empirical", "--save", Model, "--json").Output,
        Does.Contain("empirical-back-transform"));

    private string Data(string text)
    {
        var path = PathOf("data.csv");
        File.WriteAllText(path, text);
        return path;
    }

    private Rating Score(string saved, string text, params string[] options) =>
        Rating.Run(["score", saved, Data(text), "--out", Scored, "--json", .. options]);
}

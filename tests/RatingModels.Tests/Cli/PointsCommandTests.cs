namespace RatingModels.Tests;

/// <summary>The <c>points</c> and <c>quote</c> verbs, and through them what every verb shares.</summary>
public class PointsCommandTests : StudyFolder
{
    private const string Points = "points data/coutts-1984/premiums.csv --premium office_premium "
        + "--factors cover,car_age,vehicle_group,policyholder_age --weight standing_business";

    [Test]
    public void Terms_and_constraints_are_options()
    {
        var tariff = PathOf("tariff.json");
        var made = Rating.Run(
        [
            .. Points.Replace("vehicle_group,", "merge(vehicle_group,low=[A,'B']),", StringComparison.Ordinal).Split(' '),
            .. "--separate-by cover --pin car_age=0-3:7 --falling car_age --minimum-premium 40 --json --save".Split(' '), tariff,
        ]).Json;
        Assert.That(made.GetProperty("constraints").EnumerateArray().Select(cost => cost.GetProperty("constraint").GetString()),
            Is.EqualTo(new[] { "car_age 0-3 pinned at 7", "car_age falling", "minimum premium of 40.00", "all together" }));
        var quote = Rating.Run("quote", tariff, "cover=Non-comp", "car_age=8+", "vehicle_group=A", "policyholder_age=30-34", "--json").Json;
        Assert.That(quote.GetProperty("premium").GetDouble(), Is.EqualTo(40));
    }

    [Test]
    [SetCulture("de-DE")]
    public void A_saved_tariff_quotes_Table_24_rounded()
    {
        var tariff = PathOf("tariff.json");
        var made = Rating.Run(
            [.. $"{Points} --method owls --rounding nearest --step 1.0325 --json".Split(' '), "--save", tariff, "--out", Folder]).Json;
        Assert.That(made.GetProperty("rms_log_error").GetDouble(), Is.EqualTo(0.080087).Within(1e-6));
        Assert.That(made.GetProperty("warnings").GetArrayLength(), Is.Zero);
        Assert.That(File.ReadAllLines(PathOf("conversion.csv")),
            Has.Length.EqualTo(1 + 1 + 17 + 19 + 26 + 30).And.Contains("57,180.84"));

        var quote = Rating.Run("quote", tariff, "cover=comp", "CAR_AGE=4-7", "vehicle_group=B", "policyholder_age=21-24", "--json").Json;
        Assert.That((quote.GetProperty("points").GetInt32(), quote.GetProperty("premium").GetDouble()), Is.EqualTo((57, 180.84)));
    }

    [Test]
    public void A_level_may_hold_an_equals_sign_or_be_blank() =>
        Assert.That(Rating.Run("quote", TariffFileTests.Separate, "cover=Comp", "age=>=25", "région=").Output,
            Does.Contain("rounds to 110."));

    [TestCase("cover=Comp age=<25", "région: Nord, (missing)")]
    [TestCase("cover=Cmp age=<25 région=Nord", "The nearest is 'Comp'")]
    [TestCase("cover=Comp age=<25 region=Nord", "The nearest is 'région'")]
    [TestCase("cover=Comp cover=Non-comp", "given twice")]
    [TestCase("Comp", "FACTOR=LEVEL")]
    public void A_risk_that_cannot_be_priced_is_refused(string risk, string message) =>
        AssertRefused(Rating.Run(["quote", TariffFileTests.Separate, .. risk.Split(' ')]), message);

    [TestCase("pionts", "The nearest is 'points'")]
    [TestCase("pionts --help", "The nearest is 'points'")]
    [TestCase("quote", "TARIFF is missing")]
    [TestCase("quote --jsno tariff.json", "The nearest is '--json'")]
    [TestCase("quote absent.json", "absent.json: there is no such file")]
    [TestCase("points x.csv --factors a --weight w", "--premium")]
    [TestCase(Points + " --stpe=1.1", "The nearest is '--step'")]
    [TestCase(Points + " extra", "'extra' was not expected")]
    [TestCase(Points + " --step", "--step")]
    [TestCase(Points + " --step 1.1 --step 1.2", "--step")]
    [TestCase(Points + " --step 1,05", "--step: '1,05' is not a number")]
    [TestCase(Points + " --step -2", "above 1")]
    [TestCase(Points + " --step 1.000001", "larger step")]
    [TestCase(Points + " --money-unit 0", "money unit")]
    [TestCase(Points + " --money-unit 500", "lowest premium would be 0")]
    [TestCase(Points + " --method irls", "Choose from: wls, owls")]
    [TestCase(Points + " --threads 0", "1 or more")]
    [TestCase(Points + " --delimiter ;;", "not one character")]
    public void A_wrong_command_line_is_refused(string line, string message) => AssertRefused(Rating.Run(line.Split(' ')), message);

    [Test]
    public void Output_never_replaces_the_input()
    {
        var data = PathOf("points.csv");
        File.WriteAllText(data, "a,p\nx,100\ny,200\n");
        string[] args = ["points", data, "--premium", "p", "--factors", "a", "--weight", "1"];
        AssertRefused(Rating.Run([.. args, "--save", data]), "would replace the input");
        AssertRefused(Rating.Run([.. args, "--out", Folder]), "would replace the input");
        Assert.That(Rating.Run([.. args, "--json"]).Json.GetProperty("target_total").GetDouble(), Is.EqualTo(300));
    }

    [Test]
    public void Warnings_go_to_standard_error_and_into_the_json()
    {
        var run = Rating.Run($"{Points} --money-unit 50 --json".Split(' '));
        Assert.That(run.Json.GetProperty("warnings")[0].GetProperty("code").GetString(), Is.EqualTo("unbalanced"));
        Assert.That(run.Error, Does.Contain("Warning: With premiums rounded"));
    }

    [Test]
    public void An_interrupted_run_prints_nothing()
    {
        using StringWriter output = new(), error = new();
        string[] args = ["points", Repository.File("data/coutts-1984/premiums.csv"), .. Points.Split(' ')[2..]];
        Assert.That(Cli.Program.Run(args, output, error, new CancellationToken(canceled: true)), Is.EqualTo(130));
        Assert.That(output.ToString(), Is.Empty);
    }

    private static void AssertRefused(Rating run, string message)
    {
        Assert.That((run.Status, run.Output), Is.EqualTo((2, "")), run.Error);
        Assert.That(run.Error, Does.Contain(message).And.Not.Contain("   at "));
    }
}

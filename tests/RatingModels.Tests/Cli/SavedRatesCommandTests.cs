namespace RatingModels.Tests;

/// <summary>Saved models and tariffs, as the verbs that price with them use them.</summary>
public class SavedRatesCommandTests : StudyFolder
{
    [Test]
    public void A_fleets_book_premium_comes_from_a_tariff()
    {
        var tariff = SaveTariff("kind,premium,n\ncar,100,1\nvan,250,1\n", "kind");
        double Premium(string kind) => Rating.Run("quote", tariff, "kind=" + kind, "--json").Json.GetProperty("premium").GetDouble();
        var book = (6 * Premium("car")) + (4 * Premium("van"));
        AssertBook(book, 0.6, "--tariff", tariff, "--loss-ratio", "0.6");
    }

    // A car costs 0.1 × 1,000 a year, and a van 0.2 × 3,000.
    [Test]
    public void A_fleets_book_premium_is_frequency_times_severity()
    {
        const string Cells = "kind,years,claims,cost\ncar,50,5,4000\ncar,50,5,6000\nvan,25,5,14000\nvan,25,5,16000\n";
        var frequency = Save("fit", Cells, "--formula", "claims ~ kind", "--family", "poisson", "--exposure", "years");
        var severity = Save("fit", Cells, "--formula", "cost ~ kind", "--family", "gamma", "--exposure", "claims");
        AssertBook((6 * 100) + (4 * 600), 1, "--model", frequency, "--model", severity);
    }

    [TestCase("east", false)]
    [TestCase("EAST", false)]
    [TestCase("nowhere", true)]
    public void Quote_and_score_say_when_a_value_takes_the_default_group(string area, bool isUnlisted)
    {
        var tariff = SaveTariff("area,premium,n\nnorth,100,1\neast,150,1\nsouth,220,1\n", "credible(area, 3)");
        var quote = Rating.Run("quote", tariff, "area=" + area, "--json");
        var score = Rating.Run("score", tariff, Write($"id,area\n1,{area}\n"), "--out", NewPath(".csv"), "--json");
        foreach (var run in new[] { quote, score })
        {
            var codes = run.Json.GetProperty("warnings").EnumerateArray().Select(warning => warning.GetProperty("code").GetString());
            Assert.That(codes.Contains("collective"), Is.EqualTo(isUnlisted));
            Assert.That(run.Error, isUnlisted ? Does.Contain(area).And.Match(@"priced\s+as\s+group\s+2") : Is.Empty);
        }
    }

    // The fleet has six cars and four vans in each of two years.
    private void AssertBook(double premium, double lossRatio, params string[] book)
    {
        var years = Write("fleet,year,vehicles,cost\nA,2023,10,900\nA,2024,10,1500\n");
        var vehicles = Write("fleet,vehicles,kind\nA,6,car\nA,4,van\n");
        string[] options = ["--exposure", "vehicles", "--response", "cost", "--vehicles", vehicles, "--book-size", "2000", "--json"];
        var fleet = Rating.Run(["fleet", years, .. options, .. book]).Json.GetProperty("fleets")[0];
        Assert.That(fleet.GetProperty("book_premium").GetDouble(), Is.EqualTo(premium).Within(1e-6));
        Assert.That(fleet.GetProperty("expected").GetDouble(), Is.EqualTo(2 * premium * lossRatio).Within(1e-6));
    }

    private string SaveTariff(string data, string factors) =>
        Save("points", data, "--premium", "premium", "--weight", "n", "--factors", factors);

    private string Save(string verb, string data, params string[] options)
    {
        var path = NewPath(".json");
        var run = Rating.Run([verb, Write(data), .. options, "--save", path]);
        Assert.That(run.Status, Is.Zero, run.Error);
        return path;
    }

    private string Write(string text)
    {
        var path = NewPath(".csv");
        File.WriteAllText(path, text);
        return path;
    }

    private string NewPath(string extension) => Path.Combine(Folder, Path.GetRandomFileName() + extension);
}

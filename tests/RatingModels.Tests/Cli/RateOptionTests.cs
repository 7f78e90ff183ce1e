namespace RatingModels.Tests;

public class RateOptionTests
{
    // Longley-Cook's standard: (1.645 / 0.05) squared.
    [TestCase("0.9", "0.05")]
    [TestCase("90%", "5%")]
    public void A_rate_may_be_a_decimal_or_per_cent(string probability, string tolerance)
    {
        var run = Rating.Run("credibility", "standard", "--probability", probability, "--tolerance", tolerance);
        Assert.That(run.Output, Does.Contain("1,082"));
    }

    [Test]
    public void A_per_cent_that_is_no_number_is_refused()
    {
        var run = Rating.Run("credibility", "standard", "--probability", "nine%", "--tolerance", "5%");
        Assert.That(run.Status, Is.EqualTo(2));
        Assert.That(run.Error, Does.Contain("--probability: 'nine%' is not a rate"));
    }
}

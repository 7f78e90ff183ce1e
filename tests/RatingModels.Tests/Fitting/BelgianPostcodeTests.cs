using RatingModels.IO;

namespace RatingModels.Tests;

/// <summary>Reads beMTPL97.csv, of the R package CASdatasets, from the folder that RATING_PUBLIC_DATA names.</summary>
[Category("External")]
public class BelgianPostcodeTests
{
    private const string Rest = "nclaims ~ coverage + fuel + use + sex + band(ageph, 26, 30, 35, 50, 60, 75) + bm + log(power)";

    [TestCase(0)]
    [TestCase(10)]
    public void Credible_postcodes_predict_best(int fewestClaims)
    {
        var folder = Environment.GetEnvironmentVariable("RATING_PUBLIC_DATA") ?? Repository.File("../shared/data/public");
        var path = Path.Combine(folder, "beMTPL97.csv");
        if (!File.Exists(path))
            Assert.Ignore($"{path} is not there. Set RATING_PUBLIC_DATA to the folder that holds it.");
        var all = Extract.Read(path);
        var postcodes = all["postcode"].ToFactor("postcode").Codes;
        var claims = postcodes.Sum(all["nclaims"].Numbers());
        var data = all.Where(row => claims[postcodes[row]] >= fewestClaims);
        double? HeldOut(string term) => new ValidationSpec(new ModelSpec(Rest + term, Family.Poisson) { Exposure = "expo" }, Split.Folds(5))
            .Validate(data).Model.Overall.Deviance;
        var (credible, free) = (HeldOut(" + credible(postcode)"), HeldOut(" + factor(postcode)"));
        Assert.That(credible, Is.LessThan(HeldOut("")!.Value));
        Assert.That(free, fewestClaims == 0 ? Is.Null : Is.GreaterThan(credible!.Value));
    }
}

using RatingModels.Reports;
using RatingModels.Studies;

namespace RatingModels.Benchmarks;

/// <summary>Our speed as a multiple of the tests' dense IRLS, which needs no other program and cancels out most of the machine.</summary>
internal static class Yardstick
{
    private const int Policies = 30_000;

    public static bool Run()
    {
        var factors = SyntheticPortfolio.Factors(3, 4, 8, 15);
        Trait[] traits = [.. factors, SyntheticPortfolio.Value];
        var (data, spec) = (SyntheticPortfolio.Draw(Policies, traits), SyntheticPortfolio.Model(traits, Family.Poisson));
        var years = data["exposure"].Numbers();
        double[] rates = [.. data["claims"].Numbers().Zip(years, (claims, exposure) => claims / exposure)];
        DenseColumn[] design =
        [
            .. DenseColumn.Intercept(Policies),
            .. factors.Select(factor => data[factor.Name])
                .SelectMany(column => DenseColumn.Factor(column.Name, [.. Enumerable.Range(0, Policies).Select(column.Text)])),
            .. DenseColumn.Line("value", Array.ConvertAll(data["value"].Numbers(), Math.Log)),
        ];
        var (ours, theirs) = (double.NaN, double.NaN);
        var dense = Timing.Best(() => theirs = new DenseIrls(DenseFamily.Poisson, DenseLink.Log).Fit(design, rates, years).Deviance);
        var fit = Timing.Best(() => ours = spec.Fit(data, Workers.Single).Deviance ?? double.NaN, seconds: 5);
        var isFitQuick = Meets("a fit", dense / fit, Baselines.Yardstick);
        var isReviewQuick = Meets("a review", dense / Review(factors), Baselines.ReviewYardstick);
        return Timing.Agree("The dense IRLS", ours, theirs) && isFitQuick && isReviewQuick;
    }

    // From the study's file to its folder of results.
    private static double Review(Trait[] factors)
    {
        var study = new ReviewPortfolio("yardstick", factors, Policies).Study();
        var folder = PeersCommand.Artifact("yardstick");
        return Timing.Best(() => StudyFile.Run(study, null, Workers.Single).Save(folder, Workers.Single), seconds: 5);
    }

    private static bool Meets(string work, double ratio, double baseline)
    {
        var isMet = Baselines.MeetsYardstick(ratio, baseline);
        Console.WriteLine($"Yardstick of {work} {(isMet ? "passed" : "FAILED")}: "
            + Invariant($"{ratio:F1} × the dense IRLS, against a baseline of {baseline} ×."));
        return isMet;
    }
}

using System.Runtime.CompilerServices;

namespace RatingModels.Studies;

/// <summary>The totals of some of a model's rows: what happened, and what the model expects.</summary>
internal readonly record struct Outcome(double Exposure, double Actual, double Expected)
{
    public double ObservedRate => Actual / Exposure;

    public double FittedRate => Expected / Exposure;

    public static Outcome operator +(Outcome first, Outcome second) =>
        new(first.Exposure + second.Exposure, first.Actual + second.Actual, first.Expected + second.Expected);

    /// <summary>That of each group, given the group of each row that the fit used.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Outcome[] By(ModelFit fit, Codes groups)
    {
        var weight = fit.Data.Sample.Weight;
        var response = fit.Data.Sample.Response;
        var rates = fit.RowRates;
        var outcomes = new Outcome[groups.Range];
        for (var row = 0; row < weight.Length; row++)
            outcomes[groups[row]] += new Outcome(weight[row], weight[row] * response[row], weight[row] * rates[row]);
        return outcomes;
    }

    public static Outcome Total(IEnumerable<Outcome> parts) => parts.Aggregate(default(Outcome), (sum, part) => sum + part);

    /// <summary>How far what happened is from what was expected, on the scale of a link.</summary>
    public double Residual(Link link) => link.Predictor(ObservedRate) - link.Predictor(FittedRate);
}

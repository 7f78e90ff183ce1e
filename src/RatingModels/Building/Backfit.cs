using System.Runtime.CompilerServices;

namespace RatingModels;

/// <summary>
/// A model that is fitted one term at a time. It holds each row's predictor, score and working weight, so a term's step costs two passes.
/// </summary>
internal sealed class Backfit
{
    // Under a log or a logit, the quadratic model is trusted this far, and is worked out afresh after a step of a quarter of it.
    private const double LongestStep = 1;

    // Fewer rows than this cannot tell extra variation in counts from the effects that are still to be fitted.
    private const int FewRows = 20;

    private readonly Link link;
    private readonly double[] predictors, scores, information;
    private readonly double rows, leastDispersion;
    private double dispersion, vague;

    public Backfit(Target target)
    {
        Target = target;
        Family = target.Family.NeedsShape ? target.Family.Pilot : target.Family;
        link = Family.DefaultLink;
        rows = target.InSample.Total();
        var weights = Dense.Products(target.Weight, target.InSample);
        predictors = RowArrays.Filled(weights.Length, link.Predictor(target.Response.Total(weights) / weights.Total()));
        scores = new double[weights.Length];
        information = new double[weights.Length];
        Refresh();
        leastDispersion = 1e-9 * dispersion;

        // Before any term is fitted, the spread of rating cells is nearly all signal, and would hide itself.
        if (!Family.EstimatesDispersion)
            vague = dispersion = 1;
    }

    public Target Target { get; }

    public Family Family { get; private set; }

    /// <summary>The parameters that the terms have used, for the dispersion to allow for.</summary>
    public double Parameters { get; set; } = 1;

    /// <summary>Whether the response varies at all.</summary>
    public bool Varies => dispersion > 0 && Target.Response.Extremes() is var (lowest, highest) && lowest < highest;

    /// <summary>A term's table, as it would be without the effects that the term has now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LevelTable Table(Coding coding, double[] effects)
    {
        var (first, second, stride, size) = coding;
        var sums = new double[size];
        var weights = new double[size];
        for (var row = 0; row < first.Length; row++)
        {
            var slot = first[row] + (stride * second[row]);
            sums[slot] += scores[row];
            weights[slot] += information[row];
        }
        for (var slot = 0; slot < size; slot++)
            sums[slot] += weights[slot] * effects[slot];
        return new(sums, weights, dispersion, vague);
    }

    /// <summary>For each slot of one coding, the weighted sum of the effects of a term that has another.</summary>
    public double[] Carried(Coding from, double[] effects, Coding to) =>
        to.Sum(RowArrays.Make(information.Length, row => effects[from.First[row]]), information);

    /// <summary>Moves a term's effects towards those wanted. Returns the length of the step, as a chi-square.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Move(Coding coding, double[] effects, double[] wanted, LevelTable table)
    {
        var limit = link.HasRelativities ? LongestStep : double.PositiveInfinity;
        var steps = RowArrays.Make(effects.Length, slot => Math.Clamp(wanted[slot] - effects[slot], -limit, limit));
        Dense.AddMultiple(effects, steps, 1);
        var (first, second, stride, _) = coding;
        for (var row = 0; row < first.Length; row++)
        {
            var step = steps[first[row] + (stride * second[row])];
            predictors[row] += step;
            scores[row] -= information[row] * step;
        }
        if (steps.Max(Math.Abs) > limit / 4)
            Refresh();
        return Dense.Products(steps, steps).Total(table.Information) / table.Dispersion;
    }

    /// <summary>Works out the scores, weights and dispersion at the present predictors.</summary>
    public void Refresh()
    {
        for (var start = 0; start < predictors.Length; start += Block.Capacity)
        {
            var block = Block.Load(Target.Response, Target.Weight, start, predictors.Length);
            predictors.AsSpan(start, block.Length).CopyTo(block.Predictor);
            link.Invert(block);
            var ownScores = scores.AsSpan(start, block.Length);
            var ownWeights = information.AsSpan(start, block.Length);
            block.Differentiate(Family, ownScores, ownWeights, observed: false);
            Dense.Multiply(ownScores, Target.InSample.AsSpan(start, block.Length), ownScores);
            Dense.Multiply(ownWeights, Target.InSample.AsSpan(start, block.Length), ownWeights);
        }

        // This is the variance that a table's sums have. Pearson's estimate would be swayed by a claim on a day's exposure.
        // Counts take it too where it is above 1, or their extra variation would pass for evidence.
        var whole = Dense.Sum(information);
        var spread = Dense.Dot(scores, scores) / whole * rows / Math.Max(1, rows - Parameters);
        dispersion = Family.EstimatesDispersion ? Math.Max(spread, leastDispersion)
            : rows < FewRows ? 1
            : Math.Max(spread, 1);
        vague = link.HasRelativities ? dispersion : whole / rows;
    }

    /// <summary>Estimates a Tweedie power or a negative binomial's θ, on which the scale of the strengths depends.</summary>
    public void EstimateShape()
    {
        var (response, weight, mean) = Rows(inSample: 1);
        Family = Family.WithBestShape(response, weight, mean);
        Refresh();
    }

    /// <summary>The deviance of the rows that are not learnt from.</summary>
    public double HeldOutDeviance(Family family)
    {
        var (response, weight, mean) = Rows(inSample: 0);
        return family.Deviance(response, weight, mean);
    }

    private (double[] Response, double[] Weight, double[] Mean) Rows(double inSample)
    {
        int[] chosen = [.. Enumerable.Range(0, predictors.Length).Where(row => Target.InSample[row] == inSample)];
        var means = RowArrays.Make(chosen.Length, at => link.Mean(predictors[chosen[at]]));
        return (Target.Response.Select(chosen), Target.Weight.Select(chosen), means);
    }
}

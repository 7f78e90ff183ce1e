namespace RatingModels;

/// <summary>
/// Least squares on a full grid with product weights (Coutts's Appendix). The design is then orthogonal:
/// each term's effects are weighted marginal means of what the lower terms leave, and no matrix is inverted.
/// </summary>
internal sealed class OrthogonalSolution : Solution
{
    private readonly Frame frame;
    private readonly Rebasing toBase;
    private readonly Dictionary<Predictor, double[]> shares;
    private readonly double totalWeight;

    public OrthogonalSolution(Estimator estimator, Slots slots)
    {
        (frame, Status, totalWeight) = (estimator.Frame, slots.Status, estimator.Frame.Weight.Total());
        Matrix = new ModelMatrix(slots.Layout, frame, _ => false, estimator.Workers);
        (toBase, shares) = (Rebasing.ToLevels(Layout, estimator.BaseLevels), Rebasing.Shares(frame, frame.Weight));

        var (effects, residuals) = (new double[Layout.Size], frame.Response.ToArray());
        foreach (var term in Layout.Terms)
        {
            var places = term.Place(frame.Levels) ?? new Codes(frame.Count, 1);
            var (sums, weights) = (places.Sum(Dense.Products(frame.Weight, residuals)), places.Sum(frame.Weight));
            for (var place = 0; place < term.Size; place++)
                effects[term.FirstSlot + place] = sums[place] / weights[place];
            for (var cell = 0; cell < frame.Count; cell++)
                residuals[cell] -= effects[term.FirstSlot + places[cell]];
        }

        Deviance = Array.ConvertAll(residuals, residual => residual * residual).Total(frame.Weight);
        Means = Matrix.Multiply(effects);
        Coefficients = RowArrays.Make(Layout.Size, slot => toBase.Of(slot).Apply(effects));
    }

    public override ModelMatrix Matrix { get; }

    public override double[] Coefficients { get; }

    public override CoefficientStatus[] Status { get; }

    public override int Rank => Status.Count(status => status == CoefficientStatus.Estimated);

    public override double Deviance { get; }

    public override double[] Means { get; }

    public override double[] WorkingWeights => frame.Weight;

    public override double Pearson() => Deviance + (frame.WithinSquares?.Total() ?? 0);

    /// <summary>Terms are uncorrelated, and within one the covariance is a product over its factors of diag(1 / share) less 1.</summary>
    public override double Variance(Contrast contrast) =>
        contrast.Substitute(toBase.Of).Parts.GroupBy(part => Layout.TermOf(part.Slot)).Sum(parts =>
        {
            var (term, weights) = (parts.Key, new double[parts.Key.Size]);
            foreach (var (slot, weight) in parts)
                weights[slot - term.FirstSlot] += weight;
            return Dense.Dot(weights,
                term.Predictors.Aggregate(weights, (vector, factor) => Spread(vector, term.Stride(factor), shares[factor])));
        }) / totalWeight;

    private static double[] Spread(double[] vector, int stride, double[] shares)
    {
        int Level(int place) => place / stride % shares.Length;
        var sums = new double[vector.Length];
        for (var place = 0; place < vector.Length; place++)
            sums[place - Level(place) * stride] += vector[place];
        return RowArrays.Make(vector.Length, place => vector[place] / shares[Level(place)] - sums[place - Level(place) * stride]);
    }
}

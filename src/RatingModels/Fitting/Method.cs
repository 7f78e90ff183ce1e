namespace RatingModels;

/// <summary>How a model's coefficients are estimated.</summary>
public enum Method
{
    /// <summary>Maximum likelihood, by iteratively reweighted least squares.</summary>
    Irls,

    /// <summary>One weighted least squares on the cells' transformed rates, with each cell's exact weight.</summary>
    Wls,

    /// <summary>Coutts's orthogonal weighted least squares: the same, with weights that are a product of one for each level.</summary>
    Owls,

    /// <summary>Seal's method: the logit least squares, repeated with the weights of its own fitted rates until they settle.</summary>
    Seal,

    /// <summary>Bailey and Simon's least Σ (actual − expected)² / expected: multiplicative or additive, by the link.</summary>
    MinChiSquare,
}

/// <summary>How a least-squares fit's predictor is turned back into a rate.</summary>
public enum BackTransform
{
    /// <summary>By the inverse of the link, so that a risk's rate depends on its levels alone.</summary>
    InverseLink,

    /// <summary>Also taking away the half claim added to each cell, as Coutts does. A rate then depends on cell size.</summary>
    Empirical,
}

internal static class Methods
{
    public static bool IsLeastSquares(this Method method) => method is Method.Wls or Method.Owls or Method.Seal;
}

namespace RatingModels;

/// <summary>One level of a model's term. A figure that is not defined is null.</summary>
/// <param name="Term">The term, such as <c>cover</c>, <c>log(value)</c> or <c>cover:age</c>.</param>
/// <param name="Level">The level, such as <c>Comp</c> or <c>Comp:35+</c>; null for the intercept or a straight line.</param>
/// <param name="Status">How it came by its value.</param>
public sealed record Coefficient(string Term, string? Level, CoefficientStatus Status)
{
    /// <summary>The effect on the scale of the link.</summary>
    public double? Estimate { get; init; }

    /// <summary>The standard error of the estimate, from the expected information unless the model asks for a robust one.</summary>
    public double? StandardError { get; init; }

    /// <summary>The lower end of the estimate's 95% interval.</summary>
    public double? Lower { get; init; }

    /// <summary>The upper end of the estimate's 95% interval.</summary>
    public double? Upper { get; init; }

    /// <summary>The chance of an estimate so far from 0 if the effect were 0.</summary>
    public double? PValue { get; init; }

    /// <summary>The ratio of rates under a log link, or of odds under a logit; for the intercept, the base rate or odds.</summary>
    public double? Relativity { get; init; }

    /// <summary>The exposure or weight at this level, or the rows if the model has neither.</summary>
    public double Exposure { get; init; }

    /// <summary>The total response at this level.</summary>
    public double Actual { get; init; }
}

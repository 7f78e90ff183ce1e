namespace RatingModels;

/// <summary>The risks that have been free of claims for so many years or more.</summary>
/// <param name="Years">The least number of claim-free years.</param>
/// <param name="Modification">Their later claims per unit of premium, relative to those of the whole class.</param>
public sealed record ClaimFreeYears(int Years, double Modification)
{
    /// <summary>The credibility of those years.</summary>
    public double Z => 1 - Modification;
}

/// <summary>The credibility of one car's experience within a class.</summary>
/// <param name="Group">The name of the class.</param>
/// <param name="ClaimFree">The credibilities, by rising years.</param>
/// <param name="Frequency">Claims per car-year, m, if the counts are known.</param>
/// <param name="ClaimantModification">The relative later experience of the risks that claimed in the last year.</param>
public sealed record MeritClass(string Group, IReadOnlyList<ClaimFreeYears> ClaimFree, double? Frequency, double? ClaimantModification)
{
    /// <summary>Last year's claims of the risks that had any, over those expected: R = 1 / (1 − exp(−m)).</summary>
    public double? ClaimantRatio => Frequency is > 0 and var m ? 1 / (1 - Math.Exp(-m)) : null;

    /// <summary>The credibility of one year, from the risks with claims.</summary>
    public double? ClaimantZ => (ClaimantModification - 1) / (ClaimantRatio - 1);
}

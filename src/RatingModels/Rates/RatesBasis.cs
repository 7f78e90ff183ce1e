namespace RatingModels;

/// <summary>A peril's part in each row's premium, or in each cell's income.</summary>
internal sealed record PerilPart(string Name, double[] Amounts);

/// <summary>What a study knows beyond its table of business, and a caller with only that table does not.</summary>
internal sealed record RatesBasis
{
    /// <summary>The perils, in place of any columns of them.</summary>
    public IReadOnlyList<PerilPart>? Perils { get; init; }

    /// <summary>The part of every premium that does not depend on the risk.</summary>
    public double FixedExpenses { get; init; }

    public double? ExpectedClaims { get; init; }

    /// <summary>What the models say of the levels of a column that is grouped.</summary>
    public Func<string, LevelEffects?> Levels { get; init; } = _ => null;

    /// <summary>The number that the models draw a curve in, if they use a column so.</summary>
    public Func<string, Expression?> CurveOf { get; init; } = _ => null;

    /// <summary>The levels of a column that the models take as their bases, and whether the user chose how.</summary>
    public Func<string, IEnumerable<(string Level, bool IsChosen)>> BasesOf { get; init; } = _ => [];
}

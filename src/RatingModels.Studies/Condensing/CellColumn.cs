namespace RatingModels.Studies;

/// <summary>A column on which the rows of a cell agree.</summary>
/// <param name="Name">The column.</param>
/// <param name="Edges">
/// If the study only ever bands it, the rising edges of all its bands: numbers then agree if they have as many edges at or below them.
/// Otherwise null, and rows agree by their text, as those with no number always do.
/// </param>
/// <param name="NeedsNumber">Whether a model cannot use a blank there, if it is a column of numbers.</param>
internal sealed record CellColumn(string Name, double[]? Edges, bool NeedsNumber)
{
    /// <summary>What a tariff asks of a risk.</summary>
    public static IEnumerable<CellColumn> Of(Tariff tariff) =>
        from factor in tariff.Factors
        let isCurve = factor.NeedsNumber || PastPremiums.Curves(tariff).Any(curve => Names.Match(curve.Factor.Name, factor.Name))
        select new CellColumn(factor.Name, isCurve || factor.Edges.Count == 0 ? null : [.. factor.Edges], NeedsNumber: false);

    /// <summary>The column as it serves another use too.</summary>
    public CellColumn And(CellColumn other) => new(
        Name,
        Edges is null || other.Edges is null ? null : [.. Edges.Union(other.Edges).Order()],
        NeedsNumber || other.NeedsNumber);
}

/// <summary>A column of claims or of their cost. Only a row that has 0 there, or a word for no, is summed with others.</summary>
/// <param name="Name">The column.</param>
/// <param name="MayBeBlank">Whether a blank is no claim too, as it is for a cost beside a count.</param>
internal sealed record ClaimColumn(string Name, bool MayBeBlank);

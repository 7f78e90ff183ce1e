namespace RatingModels;

/// <summary>What a tariff charges each row of a table, in the table's order.</summary>
public sealed class Pricing : Result
{
    internal Pricing(double[] premiums, int[]? points, double[]? weights)
    {
        Premiums = premiums.AsReadOnly();
        Points = (points ?? []).AsReadOnly();
        Total = premiums.Total(weights);
        HasPoints = points is not null;
    }

    /// <summary>Each row's total of points; none for a rate manual.</summary>
    public IReadOnlyList<int> Points { get; }

    /// <summary>Each row's premium.</summary>
    public IReadOnlyList<double> Premiums { get; }

    /// <summary>The sum of the premiums, each times its weight if one was named.</summary>
    public double Total { get; }

    internal bool HasPoints { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() =>
    [
        ResultTable.Summary("pricing", "Premiums",
            [("Rows", new(Premiums.Count, CellFormat.Count)), ("Total premium", new(Total, CellFormat.Fixed(2)))]),
    ];
}

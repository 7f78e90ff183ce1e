namespace RatingModels;

/// <summary>One claim type's part in the premium of every risk.</summary>
/// <param name="Frequency">Each risk's projected claim frequency; null if the cost is already for each unit of exposure.</param>
/// <param name="Cost">Each risk's cost, at the date of the data.</param>
/// <param name="Projection">The type's name, and what carries its cost to the date of payment.</param>
internal sealed record PremiumPart(double[]? Frequency, double[] Cost, Projected Projection)
{
    public double RiskPremium(int row) => (Frequency?[row] ?? 1) * Cost[row] * Projection.Factor;
}

/// <summary>The office premium of every row of standing business, and how it is built up.</summary>
public sealed class OfficePremiums : Result
{
    private readonly Dataset business;
    private readonly double[] weights, riskPremiums, frequencies;
    private readonly IReadOnlyList<PremiumPart> parts;
    private readonly Expenses expenses;

    /// <summary>Builds the premiums. <paramref name="frequencies"/> counts all of a risk's claims, for their expenses.</summary>
    internal OfficePremiums(Dataset business, double[] weights, IReadOnlyList<PremiumPart> parts, double[] frequencies, Expenses expenses)
    {
        (this.business, this.weights, this.parts, this.frequencies, this.expenses) = (business, weights, parts, frequencies, expenses);
        riskPremiums = new double[weights.Length];
        foreach (var part in parts)
        {
            for (var row = 0; row < weights.Length; row++)
                riskPremiums[row] += part.RiskPremium(row);
        }

        Values = RowArrays.Make(weights.Length, row => expenses.OfficePremium(riskPremiums[row], frequencies[row]));
    }

    /// <summary>The office premium of each row.</summary>
    public IReadOnlyList<double> Premiums => Values;

    /// <summary>Σ standing business × office premium.</summary>
    public double Income => Values.Total(weights);

    /// <summary>The build-up of the average premium.</summary>
    public PremiumBuildUp Average => field ??= BuildUp([.. Enumerable.Range(0, weights.Length)], "the average premium");

    /// <summary>Σ standing business × the projected cost of claims before any investment return, with catastrophes.</summary>
    internal double ExpectedClaims => Average.ExpectedClaims * weights.Total();

    internal double[] Values { get; }

    internal IReadOnlyList<PremiumPart> Parts => parts;

    /// <summary>The build-up for the risks that have the given values, averaged by standing business if there are several.</summary>
    /// <example><c>premiums.BuildUp(("cover", "Comp"), ("car_age", "4-7"))</c></example>
    public PremiumBuildUp BuildUp(params IReadOnlyList<(string Column, string Value)> cell)
    {
        var rows = RowFilter.Rows(business, cell, refuseUnknown: true);
        var name = string.Join(", ", cell.Select(pair => $"{pair.Column} {pair.Value}"));
        return cell.Count == 0 ? Average
            : rows.Length > 0 ? BuildUp(rows, name)
            : throw new RefusalException($"{business.Source}: no standing business has {name}. "
                + "Name fewer columns, or a cell that is there.")
            { File = business.Source };
    }

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() => Average.ToTables();

    /// <summary>The build-up of each occupied cell of some factors, a row each.</summary>
    internal ResultTable ByCell(IReadOnlyList<Factor> factors)
    {
        var cells = Cells.Of(factors);
        var sizes = cells.CellOf.Sum(weights);
        double[] Means(double[] values) => [.. cells.CellOf.Sum(values, weights).Zip(sizes, (total, size) => total / size)];
        var byType = parts.Select(part => Means(RowArrays.Make(weights.Length, part.RiskPremium)));
        double[][] figures = [sizes, Means(frequencies), .. byType, Means(riskPremiums), Means(Values)];
        ResultCell[] Row(int cell) =>
        [
            .. factors.Select(factor => new ResultCell(factor.Levels[factor.Codes[cells.FirstRows[cell]]])),
            .. figures.Select(figure => new ResultCell(figure[cell])),
        ];
        var money = CellFormat.Fixed(2);
        return new ResultTable(
            "premiums",
            "Office premium of each cell",
            [
                .. factors.Select(factor => new ResultColumn(factor.Name)),
                new("Standing business", FitTables.TotalFormat(sizes)), new("Frequency", CellFormat.Fixed(4)),
                .. parts.Select(part => new ResultColumn(part.Projection.Name, money)),
                new("Risk premium", money), new("Office premium", money),
            ],
            Enumerable.Range(0, cells.Count).Where(cell => sizes[cell] > 0).Select(Row));
    }

    private PremiumBuildUp BuildUp(int[] rows, string subject)
    {
        // Cells without business still have a premium.
        var shares = weights.Select(rows) is var sizes && sizes.Total() > 0 ? sizes : RowArrays.Filled(rows.Length, 1);
        double Mean(Func<int, double> figure) => RowArrays.Make(rows.Length, at => figure(rows[at])).Total(shares) / shares.Total();
        ClaimTypeLine Line(PremiumPart part)
        {
            var (frequency, premium) = (part.Frequency is { } rates ? Mean(row => rates[row]) : default(double?), Mean(part.RiskPremium));
            return new ClaimTypeLine(part.Projection, frequency, premium / part.Projection.Factor / (frequency ?? 1), premium);
        }

        return new PremiumBuildUp(subject, [.. parts.Select(Line)], Mean(row => frequencies[row]), expenses);
    }
}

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
    private readonly double[] weights, frequencies;
    private readonly PremiumPart[] parts;
    private readonly Expenses expenses;

    /// <summary>Builds the premiums. <paramref name="frequencies"/> counts all of a risk's claims, for their expenses.</summary>
    internal OfficePremiums(Dataset business, double[] weights, IReadOnlyList<PremiumPart> parts, double[] frequencies, Expenses expenses)
    {
        this.business = business;
        this.weights = weights;
        this.parts = [.. parts];
        this.frequencies = frequencies;
        this.expenses = expenses;
        Values = RowArrays.Make(weights.Length, row => expenses.OfficePremium(RiskPremium(row), frequencies[row]));
    }

    /// <summary>The office premium of each row.</summary>
    public IReadOnlyList<double> Premiums => Values;

    /// <summary>Σ standing business × office premium.</summary>
    public double Income => Values.Total(weights);

    /// <summary>The build-up of the average premium.</summary>
    public PremiumBuildUp Average => field ??= BuildUp(business.AllRows, "the average premium");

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
        double[] Means(Func<int, double> figure)
        {
            var means = new double[cells.Count];
            for (var row = 0; row < weights.Length; row++)
                means[cells.CellOf[row]] += figure(row) * weights[row];
            for (var cell = 0; cell < means.Length; cell++)
                means[cell] /= sizes[cell];
            return means;
        }

        var byType = Array.ConvertAll(parts, part => Means(part.RiskPremium));
        var risk = byType is [var only] ? only : Means(RiskPremium);
        double[][] figures = [sizes, Means(row => frequencies[row]), .. byType, risk, Means(row => Values[row])];
        var occupied = RowLoops.Where(cells.Count, cell => sizes[cell] > 0);
        var firstRows = cells.FirstRows;
        ResultCell[] Row(int at)
        {
            var cell = occupied[at];
            var line = new ResultCell[factors.Count + figures.Length];
            for (var factor = 0; factor < factors.Count; factor++)
                line[factor] = factors[factor].Levels[factors[factor].Codes[firstRows[cell]]];
            for (var figure = 0; figure < figures.Length; figure++)
                line[factors.Count + figure] = figures[figure][cell];
            return line;
        }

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
            new ComputedList<IReadOnlyList<ResultCell>>(occupied.Length, Row));
    }

    private double RiskPremium(int row)
    {
        var sum = 0.0;
        foreach (var part in parts)
            sum += part.RiskPremium(row);
        return sum;
    }

    private PremiumBuildUp BuildUp(int[] rows, string subject)
    {
        // Cells without business still have a premium.
        var shares = weights.Subset(rows) is var sizes && sizes.Total() > 0 ? sizes : RowArrays.Filled(rows.Length, 1);
        var total = shares.Total();
        double Mean(Func<int, double> figure) => RowLoops.Total(rows.Length, at => figure(rows[at]) * shares[at]) / total;
        ClaimTypeLine Line(PremiumPart part)
        {
            double? frequency = part.Frequency is { } rates ? Mean(row => rates[row]) : null;
            var premium = Mean(part.RiskPremium);
            return new ClaimTypeLine(part.Projection, frequency, premium / part.Projection.Factor / (frequency ?? 1), premium);
        }

        return new PremiumBuildUp(subject, [.. parts.Select(Line)], Mean(row => frequencies[row]), expenses);
    }
}

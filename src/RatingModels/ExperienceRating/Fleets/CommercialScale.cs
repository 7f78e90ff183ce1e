namespace RatingModels;

/// <summary>A table of adjustments to the book premium, by fleet size and claim ratio. A band holds its upper edge.</summary>
public sealed class CommercialScale : Result
{
    private readonly double[] sizes, ratios;
    private readonly double[][] adjustments;
    private readonly string[] notes;

    private CommercialScale(double[] sizes, double[] ratios, Func<int, int, double> adjustment, params string[] notes) =>
        (this.sizes, this.ratios, this.notes, adjustments) =
            (sizes, ratios, notes, [.. sizes.Select((_, size) => ratios.Select((_, ratio) => adjustment(size, ratio)).ToArray())]);

    /// <summary>Every cell, by its upper edges; an open band's is infinite.</summary>
    public IEnumerable<(double Vehicles, double ClaimRatio, double Adjustment)> Cells =>
        sizes.SelectMany((size, row) => ratios.Select((ratio, column) => (size, ratio, adjustments[row][column])));

    /// <summary>
    /// Reads a row for each cell, with columns <c>vehicles_to</c>, <c>ratio_to</c> and <c>adjustment</c>. A blank edge is open.
    /// </summary>
    public static CommercialScale Read(Dataset data)
    {
        var (sizes, ratios) = (FleetColumns.Edges(data, "vehicles_to"), FleetColumns.Edges(data, "ratio_to"));
        if (Array.FindIndex(ratios, ratio => ratio >= 10 && double.IsFinite(ratio)) is >= 0 and var large)
            throw data.Refusal(large, "ratio_to", "looks like a per cent. Write 40% as 0.4.");
        var values = data.Checked("adjustment", value => value is > -1 and < 10, "such as -0.04 for 4% off");
        var cells = new Dictionary<(double, double), double>();
        for (var row = 0; row < data.RowCount; row++)
        {
            if (!cells.TryAdd((sizes[row], ratios[row]), values[row]))
                throw data.Refusal(row, "adjustment", "is the second for its size and claim ratio. Give each cell once.");
        }

        (sizes, ratios) = ([.. sizes.Distinct().Order()], [.. ratios.Distinct().Order()]);
        return new(sizes, ratios, (size, ratio) => cells.TryGetValue((sizes[size], ratios[ratio]), out var value) ? value
            : throw new RefusalException($"{data.Source}: there is no adjustment for {Band(sizes, size, 1)} vehicles and a claim ratio of "
                + $"{Band(ratios, ratio, 100)}%. Give every cell.")
            { File = data.Source })
        { Warnings = data.Warnings };
    }

    /// <summary>The scale Z × (claim ratio / target − 1), taken at the middle of each band.</summary>
    /// <param name="credibility">Gives Z from the vehicle-years.</param>
    /// <param name="target">The claim ratio that the book premium aims at.</param>
    /// <param name="years">The years of experience.</param>
    /// <param name="sizes">Rising edges of the bands of vehicles; Hey's by default.</param>
    /// <param name="ratios">Rising edges of the bands of claim ratio; Hey's by default.</param>
    public static CommercialScale Generate(BookCredibility credibility, double target, double years = 3,
        IEnumerable<double>? sizes = null, IEnumerable<double>? ratios = null)
    {
        FleetBook.CheckLossRatio(target);
        Require.Positive(years, "The years of experience");
        var across = Rising(ratios ?? [0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.1], "claim ratio");
        var down = Rising(sizes ?? [20, 50, 100, 200, 400, 800], "fleet size");
        Require.That(across[^2] < 10, across[^2], "An edge of claim ratio", "such as 0.4 for 40%");
        return new(down, across, (size, ratio) => credibility.Z(years * Middle(down, size)) * ((Middle(across, ratio) / target) - 1),
            Invariant($"Z × (claim ratio / {target} − 1) on {years} years, at each band's middle."),
            "An end band is taken to be as wide as its neighbour.");
    }

    /// <summary>The change to the book premium of a fleet of that size and claim ratio: −0.04 is 4% off.</summary>
    public double Adjustment(double vehicles, double claimRatio) =>
        adjustments[Find(sizes, vehicles, "fleet size")][Find(ratios, claimRatio, "claim ratio")];

    /// <summary>The scale as the method of a <see cref="FleetSpec"/>.</summary>
    public FleetCredibility AsCredibility() => new Applied(this);

    /// <summary>The table that <see cref="Read"/> reads, to be written as CSV.</summary>
    public ResultTable ToCells() => new("scale-cells", "Scale",
        [new("vehicles_to", CellFormat.Significant()), new("ratio_to", CellFormat.Fixed(2)), new("adjustment", CellFormat.Fixed(4))],
        Cells.Select(cell => new ResultCell[] { cell.Vehicles, cell.ClaimRatio, cell.Adjustment }));

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() =>
    [
        new("scale", "Adjustment to the book premium, by claim ratio in per cent",
            [new("Vehicles"), .. ratios.Select((_, at) => new ResultColumn(Band(ratios, at, 100), CellFormat.Change()))],
            adjustments.Select((row, at) => (ResultCell[])[Band(sizes, at, 1), .. row.Select(value => new ResultCell(value))]))
        { Notes = [.. notes, "A band holds its upper edge."] },
    ];

    private static int Find(double[] edges, double value, string what) =>
        Array.FindIndex(edges, edge => Require.NotNegative(value, $"A {what}") <= edge * (1 + 1e-12)) is >= 0 and var band ? band
            : throw new RefusalException(
                Invariant($"The scale stops short of a {what} of {value:G5}. Add a band with a blank upper edge."));

    private static double[] Rising(IEnumerable<double> given, string what)
    {
        double[] edges = [.. given.Select(edge => Require.Positive(edge, $"An edge of {what}")), double.PositiveInfinity];
        return edges.Length > 2 && edges.Zip(edges.Skip(1)).All(pair => pair.First < pair.Second)
            ? edges
            : throw new RefusalException($"The edges of {what} do not make bands. Give two or more, in rising order.");
    }

    private static double Middle(double[] edges, int band) =>
        band == 0 ? (edges[0] + Math.Max(0, (2 * edges[0]) - edges[1])) / 2
        : double.IsFinite(edges[band]) ? (edges[band - 1] + edges[band]) / 2
        : edges[band - 1] + ((edges[band - 1] - edges[band - 2]) / 2);

    private static string Band(double[] edges, int band, double unit) =>
        band == 0 ? (double.IsFinite(edges[0]) ? Invariant($"≤{unit * edges[0]:G6}") : "any")
        : double.IsFinite(edges[band]) ? Invariant($"{unit * edges[band - 1]:G6}-{unit * edges[band]:G6}")
        : Invariant($">{unit * edges[band - 1]:G6}");

    private sealed class Applied(CommercialScale scale) : FleetCredibility
    {
        internal override Weighing Weigh(FleetExperience experience)
        {
            experience.NeedBook();
            if (experience.Spec.Exposure is null)
                throw new RefusalException(
                    $"A scale goes by the number of vehicles. Name the column of vehicle-years with {Setting.Exposure}.");
            return new("By a commercial scale, on the average vehicles a year and cost / book premium. A scale has no Z, and the interval "
                + "is that of the fleet's experience alone.",
                [.. experience.Fleets.Select(fleet => fleet.Exposure == 0 ? new Weighed(1, double.NaN, 1, double.NaN)
                    : new(1, double.NaN, 1 + scale.Adjustment(fleet.Exposure / fleet.Years.Count, fleet.Cost / fleet.Book), fleet.Noise)
                    { Centre = fleet.Ratio })])
            { Warnings = scale.Warnings };
        }
    }
}

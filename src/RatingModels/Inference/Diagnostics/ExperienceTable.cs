namespace RatingModels;

/// <summary>The experience of some rows. An average is multiplied by its weight, so that actual and expected are totals.</summary>
/// <param name="Levels">Their level of each factor; none for the whole portfolio.</param>
/// <param name="Rows">How many there are.</param>
/// <param name="Exposure">Their exposure or weight, or the rows if there is neither.</param>
/// <param name="Actual">Their claims or cost.</param>
/// <param name="Expected">What the model expects of them; null without a model.</param>
public sealed record Experience(IReadOnlyList<string> Levels, long Rows, double Exposure, double Actual, double? Expected)
{
    /// <summary>The actual for each unit of exposure.</summary>
    public double ActualRate => Actual / Exposure;

    /// <summary>The expected for each unit of exposure.</summary>
    public double? ExpectedRate => Expected / Exposure;

    /// <summary>Actual over expected; above 1, the model charges these rows too little.</summary>
    public double? ActualOverExpected => (Actual / Expected)?.Defined();
}

/// <summary>A one-way or two-way table of exposure, actual and (given a model) expected.</summary>
public sealed class ExperienceTable : Result
{
    private const int MostAcross = 12;
    private readonly Volume volume;
    private readonly IReadOnlyList<string> notes;
    private readonly string response;

    internal ExperienceTable(Dataset data, Sample sample, IReadOnlyList<Variable> by, Formula formula, Volume volume, ModelFit? fit)
    {
        if (by.Count is not (1 or 2))
            throw new RefusalException(
                Invariant($"A table is by one column or two, and {by.Count} are named. Make a table for each pair."));
        var grouping = Diagnostics.GroupingOf(data, sample, by);
        var factors = by.Select(grouping.Read).ToList();
        var rates = fit?.RowRates;
        List<Experience> Add(Codes groups, Func<int, string[]> levelsOf, IEnumerable<int> order)
        {
            var (rows, exposure, actual, expected) = Sum(groups, sample, rates);
            return [.. order.Select(group =>
                new Experience(levelsOf(group), rows[group], exposure[group], actual[group], expected?[group]))];
        }

        List<Experience> Pairs(Cells cells)
        {
            int Level(Factor factor, int cell) => factor.Codes[cells.FirstRows[cell]];
            return Add(
                cells.CellOf,
                cell => [.. factors.Select(factor => factor.Levels[Level(factor, cell)])],
                Enumerable.Range(0, cells.Count).OrderBy(cell => (Level(factors[0], cell), Level(factors[1], cell))));
        }

        Margins = [.. factors.Select(factor =>
            Add(factor.Codes, level => [factor.Levels[level]], Enumerable.Range(0, factor.Levels.Count)))];
        Groups = factors.Count == 1 ? [.. Margins[0].Where(level => level.Rows > 0)] : Pairs(Cells.Of(factors));
        Rows = sample.Account;
        By = factors[0].Name == factors[^1].Name && by.Count > 1
            ? [.. by.Select(variable => variable.Text)]
            : [.. factors.Select(factor => factor.Name)];
        Total = new([], Rows.Used.Rows, Rows.Used.Exposure, Rows.Used.Response, fit?.FittedTotal);
        this.volume = volume;
        response = formula.Response.Text;
        notes = grouping.Notes;
        Warnings = [.. fit?.Warnings ?? sample.Warnings, .. grouping.Warnings.Except(fit?.Warnings ?? [])];
    }

    /// <summary>The names of the one or two factors.</summary>
    public IReadOnlyList<string> By { get; }

    /// <summary>Each level, or each pair of levels that has rows, in level order.</summary>
    public IReadOnlyList<Experience> Groups { get; }

    /// <summary>For each factor, its own one-way table.</summary>
    public IReadOnlyList<IReadOnlyList<Experience>> Margins { get; }

    /// <summary>All the rows used.</summary>
    public Experience Total { get; }

    /// <summary>The rows read, used and left out.</summary>
    public RowAccount Rows { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables()
    {
        List<ResultTable> tables = [List()];
        if (By.Count == 2 && Margins.Min(margin => margin.Count) <= MostAcross)
            tables.Add(Grid(Margins[1].Count <= MostAcross ? 1 : 0));
        if (Rows.LeftOut.Count > 0)
            tables.Add(Rows.ToTable(volume.Heading, response));
        return tables;
    }

    private static (long[] Rows, double[] Exposure, double[] Actual, double[]? Expected) Sum(Codes groups, Sample sample, double[]? rates)
    {
        var rows = new long[groups.Range];
        var (exposure, actual) = (new double[groups.Range], new double[groups.Range]);
        var expected = rates is null ? null : new double[groups.Range];
        for (var row = 0; row < groups.Length; row++)
        {
            var group = groups[row];
            var weight = sample.Weight[row];
            rows[group] += sample.Data.CountOf(row);
            exposure[group] += weight;
            actual[group] += sample.Response[row] * weight;
            expected?[group] += rates![row] * weight;
        }

        return (rows, exposure, actual, expected);
    }

    private ResultTable List()
    {
        var amount = CellFormat.Fixed(Math.Abs(Total.Actual) < 1e6 ? 1 : 0);
        var rate = CellFormat.Significant(4);
        List<(ResultColumn Column, Func<Experience, double?> Value)> figures =
        [
            (new(volume.Heading, CellFormat.Fixed(volume.Column is null ? 0 : 1)), group => group.Exposure),
            (new("Share", CellFormat.Percent()), group => group.Exposure / Total.Exposure),
            (new("Actual", amount), group => group.Actual),
        ];
        figures.AddRange(Total.Expected is null
            ? [(new("Rate", rate), group => group.ActualRate),
                (new("Against all", CellFormat.Fixed(3)), group => group.ActualRate / Total.ActualRate)]
            : [
                (new("Expected", amount), group => group.Expected),
                (new("Actual rate", rate), group => group.ActualRate),
                (new("Expected rate", rate), group => group.ExpectedRate),
                (new("A/E", CellFormat.Fixed(3)), group => group.ActualOverExpected),
            ]);
        return new(
            "experience",
            $"Experience of {response} by {string.Join(" and ", By)}",
            [.. By.Select(name => new ResultColumn(name)), .. figures.Select(figure => figure.Column)],
            Groups.Append(Total with { Levels = [.. By.Select((_, index) => index == 0 ? "Total" : "")] }).Select(ResultCell[] (group) =>
                [.. group.Levels.Select(level => new ResultCell(level)), .. figures.Select(figure => new ResultCell(figure.Value(group)))]))
        { Notes = notes };
    }

    private ResultTable Grid(int across)
    {
        var down = 1 - across;
        var hasModel = Total.Expected is not null;
        var format = hasModel ? CellFormat.Fixed(3) : CellFormat.Significant(4);
        var groups = Groups.ToDictionary(group => (group.Levels[down], group.Levels[across]));
        ResultCell Show(Experience? group) => hasModel ? group?.ActualOverExpected : group?.ActualRate;
        return new(
            "two-way",
            $"{(hasModel ? "Actual over expected" : "Rates")}, with {By[across]} across",
            [new(By[down]), .. Margins[across].Select(top => new ResultColumn(top.Levels[0], format)), new("All", format)],
            Margins[down].Select(ResultCell[] (side) =>
                [side.Levels[0], .. Margins[across].Select(top => Show(groups.GetValueOrDefault((side.Levels[0], top.Levels[0])))),
                    Show(side)])
                .Append(["All", .. Margins[across].Select(Show), Show(Total)]));
    }
}

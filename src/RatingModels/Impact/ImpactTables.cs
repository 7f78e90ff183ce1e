namespace RatingModels;

/// <summary>Describes an <see cref="Impact"/> as tables. The columns of renewal premiums appear only with a cap.</summary>
internal sealed class ImpactTables(Impact impact)
{
    private static readonly CellFormat Money = CellFormat.Fixed(2);

    private bool IsCapped => impact.Loading is not null;

    private ResultColumn[] PremiumColumns =>
    [
        new("Business", CellFormat.Count), new("Existing", Money), new("Proposed", Money), new("Change", CellFormat.Change()),
        .. IfCapped(new ResultColumn("Capped", CellFormat.Change())),
    ];

    public IReadOnlyList<ResultTable> All() =>
    [
        Summary(),
        new("impact-levels", "Change in average premium by level", [new("Factor"), new("Level"), .. PremiumColumns],
            impact.Levels.Select(level => (ResultCell[])[level.Factor, level.Level, .. Figures(level.Premiums)])),
        Distribution(),
        Cells("impact-losers", "Cells that fare worst", impact.Losers),
        Cells("impact-gainers", "Cells that fare best", impact.Gainers),
    ];

    public ResultTable Distribution() => new("impact-distribution", "Share of the business by size of change",
        [new("Change"), new("Proposed", CellFormat.Percent()), .. IfCapped(new ResultColumn("Capped", CellFormat.Percent()))],
        impact.Distribution.Select(band => (ResultCell[])[band.Label, band.Share, .. IfCapped<ResultCell>(band.RenewalShare)]))
    {
        Notes = ["A change on the edge of two bands is in the one nearer to no change."],
    };

    public ResultTable Cells(string name, string title, IReadOnlyList<CellImpact> cells) => new(
        name,
        title,
        [.. impact.FactorNames.Select(factor => new ResultColumn(factor)), .. PremiumColumns],
        new ComputedList<IReadOnlyList<ResultCell>>(cells.Count, cell => Line(cells[cell])));

    private ResultCell[] Line(CellImpact cell)
    {
        var figures = Figures(cell.Premiums);
        var line = new ResultCell[cell.Levels.Count + figures.Length];
        for (var factor = 0; factor < cell.Levels.Count; factor++)
            line[factor] = cell.Levels[factor];
        figures.CopyTo(line, cell.Levels.Count);
        return line;
    }

    private ResultTable Summary()
    {
        var all = impact.Overall;
        return ResultTable.Summary("impact", "Proposed against existing",
            [
                ("Business compared", new(all.Weight, CellFormat.Count)),
                ("Business with no existing premium", new(impact.UnknownWeight > 0 ? impact.UnknownWeight : null, CellFormat.Count)),
                ("Rows with no business, left out", new(impact.RowsLeftOut > 0 ? impact.RowsLeftOut : null, CellFormat.Count)),
                ("Existing income", new(all.Existing * all.Weight, CellFormat.Count)),
                ("Proposed income", new(all.Proposed * all.Weight, CellFormat.Count)),
                ("Proposed to existing", new(impact.ProposedToExisting, CellFormat.Fixed(4))),
                ("Lowest change", new(impact.LowestChange, CellFormat.Change())),
                ("Highest change", new(impact.HighestChange, CellFormat.Change())),
                ("Income with the cap", new(IsCapped ? all.Renewal * all.Weight : null, CellFormat.Count)),
                ("Loading on renewals", new(impact.Loading, CellFormat.Fixed(4))),
                ("Business whose rise is capped", new(impact.ShareHeldDown, CellFormat.Percent())),
                ("Business whose fall is capped", new(impact.ShareHeldUp, CellFormat.Percent())),
            ],
            IfCapped($"A renewal pays the tariff times the loading, with {impact.Spec.Cap?.Description}. New business pays the tariff."));
    }

    private ResultCell[] Figures(PremiumChange premiums) => IsCapped
        ? [premiums.Weight, premiums.Existing, premiums.Proposed, premiums.Change, premiums.RenewalChange]
        : [premiums.Weight, premiums.Existing, premiums.Proposed, premiums.Change];

    private T[] IfCapped<T>(T item) => IsCapped ? [item] : [];
}

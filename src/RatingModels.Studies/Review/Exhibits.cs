namespace RatingModels.Studies;

/// <summary>
/// What a reviewer asks to see of the proposed tariff, beyond what the study worked out to make it.
/// Where the data does not allow an exhibit, a warning with the code <c>not-shown</c> says why.
/// </summary>
internal sealed class Exhibits : Result
{
    private const int MostLevels = 100;

    internal Exhibits(StudyResult result)
    {
        var proposed = result.Proposed;
        var past = proposed.Experience;
        var tariff = proposed.Tariff;
        var columns = new PastColumns(past, tariff);
        Test = Attempt.To(() => new HeldOutPremium(past, result.Study.HoldOut));
        past.Work.Workers.Report("Reviewing the tariff");
        Ratios = Attempt.To(() => Tabulate(columns, result.Study.LossRatios));
        Stability = Attempt.To(() => ModelStability.Of(past.Scenario.Policies, proposed.Models));
        var rated = columns.Rated.Select(columns.Levels).Where(factor => factor.Levels.Count <= MostLevels);
        RatiosByYear = Attempt.To(() => PastYears.LossRatios(past, columns.Years, columns.Premiums, rated)).Value;
        Association = Attempt.To(() => Associate(past, columns));
        LeftOut = Attempt.To(() => LeftOutVariables.Table(past, columns, proposed.Models));
        LargestChanges = proposed.Impact is { } impact ? SingleRisks.LargestChanges(impact) : [];
        WorkedRisks = Attempt.To(() => SingleRisks.Worked(tariff, past.Business, proposed.Premiums, proposed.Impact));
        (string Exhibit, string? Reason)[] gaps =
        [
            ("Held-out test", Test.WhyNot), ("Loss ratios", Ratios.WhyNot), ("Stability", Stability.WhyNot),
            ("Association", Association.WhyNot), ("Variables left out", LeftOut.WhyNot), ("Worked risks", WorkedRisks.WhyNot),
        ];
        Warnings =
        [
            .. gaps.Where(gap => gap.Reason is not null).Select(gap => new Warning("not-shown", gap.Reason!).About(gap.Exhibit)),
            .. HeldOut?.Warnings ?? [],
            .. LossRatios.SelectMany(table => table.Warnings).Distinct(),
            .. Stability.Value?.SelectMany(model => model.Remarks).Select(remark => new Warning("stability", remark)) ?? [],
        ];
    }

    /// <summary>The test of the premium on held-out policies; null if it cannot be made.</summary>
    public HeldOutPremium? HeldOut => Test.Value;

    /// <summary>Loss ratios by each rated column, by year, by the other columns of the risk, and by those that the study names.</summary>
    public IReadOnlyList<LossRatios> LossRatios => Ratios.Value ?? [];

    internal Attempt<HeldOutPremium> Test { get; }

    internal Attempt<List<LossRatios>> Ratios { get; }

    internal Attempt<List<ModelStability>> Stability { get; }

    /// <summary>Null without loss ratios or without years, each of which has its own explanation.</summary>
    internal ResultTable? RatiosByYear { get; }

    /// <summary>The models' tests and relativities by year, and the tariff's loss ratios.</summary>
    internal IReadOnlyList<ResultTable> StabilityTables =>
        [.. ModelStability.Tables(Stability.Value ?? []), .. RatiosByYear is null ? [] : new[] { RatiosByYear }];

    internal Attempt<AssociationTable> Association { get; }

    internal Attempt<ResultTable> LeftOut { get; }

    internal IReadOnlyList<ResultTable> LargestChanges { get; }

    internal Attempt<List<ResultTable>> WorkedRisks { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() =>
    [
        .. HeldOut?.ToTables() ?? [],
        .. LossRatios.Count > 0 ? [Studies.LossRatios.Table(LossRatios)] : Array.Empty<ResultTable>(),
        .. LargestChanges,
        .. WorkedRisks.Value ?? [],
        .. StabilityTables,
        .. Association.Value?.ToTables() ?? [],
        .. LeftOut.Value is { } leftOut ? [leftOut] : Array.Empty<ResultTable>(),
    ];

    // A column that the study names has the study's levels, however many, and takes the place of the usual table.
    private static List<LossRatios> Tabulate(PastColumns columns, IReadOnlyList<string> named)
    {
        var asked = named.Select(columns.Levels).ToList();
        var unused = columns.Unused.Where(column => column.Objection is null).Select(column => column.Column);
        var usual = columns.Rated.Union(columns.Modelled).Union(unused).Select(column => Attempt.To(() => columns.Levels(column)))
            .Append(Attempt.To(() => columns.Years))
            .Select(levels => levels.Value).OfType<Factor>().DistinctBy(factor => Names.Key(factor.Name))
            .Where(factor => factor.Levels.Count <= MostLevels && !asked.Exists(own => Names.Match(own.Name, factor.Name)));
        List<LossRatios> all = [.. usual.Concat(asked).Select(columns.LossRatios)];
        return all.Count > 0 ? all : throw new RefusalException("Every column has too many levels. Name one under 'loss_ratios'.");
    }

    private static AssociationTable Associate(PastExperience past, PastColumns columns)
    {
        List<Factor> factors = [.. columns.Rated.Union(columns.Modelled).Select(columns.Levels)];
        if (factors.Count < 2)
            throw new RefusalException("The past policies have fewer than two of the factors.");
        var cells = Cells.Of(factors);
        return new(factors.ConvertAll(factor => factor.Select(cells.FirstRows)), cells.CellOf.Sum(past.Exposure),
            ["It is measured on the past exposure, with a rated factor in the tariff's levels."]);
    }
}

namespace RatingModels;

/// <summary>A points tariff made from premiums, with the evidence of how closely it follows them.</summary>
public sealed class PointsFit : Result
{
    private const int WorstCells = 5;
    private readonly TariffLayout layout;
    private readonly List<PointsConstraint> constraints;
    private readonly Lazy<ExactPoints> pooled;
    private readonly Workers workers;

    // No cell that is only lent to an empty group has as much weight as this.
    private readonly double lent;
    private readonly Lazy<double> unbalancedTotal, rmsLogError, exactRmsLogError;

    internal PointsFit(PointsSpec spec, StandingBusiness business, Workers workers)
    {
        List<Warning> warnings = [.. business.Warnings];
        Spec = spec;
        IndicatedTotal = business.IndicatedTotal;
        IndicatedChange = business.Target.IndicatedChange;
        RowCount = business.RowCount;
        layout = business.Layout;
        this.workers = workers;
        constraints = PointsConstraint.Of(spec, layout, warnings);
        constraints.AddRange(business.Groups.Select(groups => groups.Constraint(spec, layout)).OfType<PointsConstraint>());
        lent = business.HasLentRows ? 2 * StandingBusiness.LentShare * business.Weights.Total() : 0;
        Sections =
        [
            .. from section in Enumerable.Range(0, layout.SectionCount)
               let free = new ExactPoints(spec, business, layout.Tables, business.SectionRows[section], workers)
               select new PointsSection(spec, layout, section, free,
                   PointsSolution.Fit(spec, free, layout.Ranges, Region(constraints, section), workers)),
        ];
        pooled = layout.Separator is null ? new(Sections[0].Free) : Pool(spec, business, workers);
        PointsTariff = new(layout.Factors, [.. Sections.Select(section => section.Schedule)], layout.Separator);
        Warnings = [.. warnings, .. Sections.SelectMany(section => section.Warnings)];
        unbalancedTotal = new(() => Sections.Sum(section =>
            RowLoops.Total(section.Fitted.Length, cell => Math.Pow(Spec.Step, section.Fitted[cell]) * section.Weights[cell])));
        rmsLogError = new(() => Spread(Sections, section => section.Charged()));
        exactRmsLogError = new(() => Spread(Sections, section => section.Fitted));
    }

    /// <summary>What was asked for.</summary>
    public PointsSpec Spec { get; }

    /// <summary>The tariff, which can quote and be saved.</summary>
    public Tariff Tariff => PointsTariff;

    /// <summary>One section for all the business, or one for each level of <see cref="PointsSpec.SeparateBy"/>.</summary>
    public IReadOnlyList<PointsSection> Sections { get; }

    /// <summary>
    /// Every entry of every points table. Separate tables start with the levels that separate them, which score no whole points
    /// but have their own conversion tables, and name the rest after those, as <c>cover:car_age</c> at <c>Comp:0-3</c>.
    /// </summary>
    public IReadOnlyList<PointsLevel> Levels => field ??= layout.Separator is not { } separator ? Sections[0].Levels :
    [
        .. Sections.Select(section => new PointsLevel(separator.Name, section.Level!, section.Mean - Mean, section.Overall - Overall, 0,
            section.Weights.Total(), section.TariffTotal / section.TargetTotal - 1)),
        .. from section in Sections
           from level in section.Levels.Index()
           let name = layout.Name(level.Index, section.Index)
           select level.Item with { Factor = name.Factor, Level = name.Level },
    ];

    /// <summary>The premium for each total of points.</summary>
    /// <exception cref="InvalidOperationException">The tables are separate, so each of the <see cref="Sections"/> has its own.</exception>
    public ConversionTable Conversion => Sections is [var only]
        ? only.Conversion
        : throw new InvalidOperationException("Separate tables have a conversion table each. Take it from Sections.");

    /// <summary>The mean log premium, in points, under the method's own weights. Sections count by their standing business.</summary>
    public double Mean => Sections.Sum(section => section.Mean * (section.Weights.Total() / TotalWeight));

    /// <summary>The fitted log premium, in points, of a risk at the lowest level of every factor.</summary>
    public double Overall => Sections.Min(section => section.Overall);

    /// <summary>Σ weight × premium: the income at the full indication.</summary>
    public double IndicatedTotal { get; }

    /// <summary>That against today's income, less 1, over the business whose premium today is known; null if none is given.</summary>
    public double? IndicatedChange { get; }

    /// <summary>The income that is wanted, which is the indicated one unless another level is chosen.</summary>
    public double TargetTotal => Sections.Sum(section => section.TargetTotal);

    /// <summary>The income of the exact points, before rounding, balancing and any minimum premium.</summary>
    public double UnbalancedTotal => unbalancedTotal.Value;

    /// <summary>The income of the tables as they are published.</summary>
    public double TariffTotal => Sections.Sum(section => section.TariffTotal);

    /// <summary>
    /// The standard deviation of ln(tariff / target), weighted by standing business, before premiums are rounded to money.
    /// </summary>
    public double RmsLogError => rmsLogError.Value;

    /// <summary>The same for the exact points, which keep the constraints but have no minimum premium.</summary>
    public double ExactRmsLogError => exactRmsLogError.Value;

    /// <summary>Whether a search proved that, minimum premium aside, no whole points that keep the constraints have less error.</summary>
    public bool IsProvenBest => Sections.All(section => section.Points.IsProven);

    /// <summary>The standing business whose premium is raised to the minimum.</summary>
    public double LiftedWeight => Sections.Sum(section => section.Lifted);

    /// <summary>What each constraint costs and, if there are several, all together. Each is a refit, made when first asked for.</summary>
    public IReadOnlyList<ConstraintCost> ConstraintCosts => field ??= [.. Costs()];

    /// <summary>
    /// The analysis of variance of all the log premiums, with two-way interactions, whatever the constraints and sections.
    /// It is made when first asked for.
    /// </summary>
    public DevianceTable AnalysisOfVariance => field ??= pooled.Value.Analyse();

    /// <summary>The weights of OWLS; null under WLS, and for separate tables, whose <see cref="Sections"/> have their own.</summary>
    public ProductWeights? ProductWeights => Sections is [var only] ? only.ProductWeights : null;

    /// <summary>Every cell that has standing business, section by section in the order of the data.</summary>
    public IEnumerable<PointsCell> Cells => Places.Select(place => place.Section.Cell(place.Cell));

    /// <summary>The five cells that the tariff overcharges by the largest share.</summary>
    public IReadOnlyList<PointsCell> MostOvercharged => field ??= Worst(+1);

    /// <summary>The five cells that the tariff undercharges by the largest share.</summary>
    public IReadOnlyList<PointsCell> MostUndercharged => field ??= Worst(-1);

    internal PointsTariff PointsTariff { get; }

    /// <summary>The error on the footing of a manual's, which leaves the minimum premium out.</summary>
    internal double ErrorBeforeMinimum => Spread(Sections, section => section.Charged(withMinimum: false));

    internal long RowCount { get; }

    internal int CellCount => Sections.Sum(section => section.Weights.Count(weight => weight > lent));

    internal double TotalWeight => Sections.Sum(section => section.Weights.Total());

    private IEnumerable<(PointsSection Section, int Cell)> Places =>
        from section in Sections
        from cell in Enumerable.Range(0, section.Weights.Length)
        where section.Weights[cell] > lent
        select (section, cell);

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() => PointsFitTables.Of(this);

    // A closure of its own keeps the business only where it is needed. This mode does not keep a cancellation.
    private static Lazy<ExactPoints> Pool(PointsSpec spec, StandingBusiness business, Workers workers) => new(
        () => new ExactPoints(spec, business, [[business.Layout.Separator!], .. business.Layout.Tables], null, workers),
        LazyThreadSafetyMode.PublicationOnly);

    private PointsRegion? Region(List<PointsConstraint> kept, int section) =>
        kept.Exists(constraint => constraint.Touches(section)) ? PointsRegion.Of(layout.Ranges, kept, section) : null;

    private IEnumerable<ConstraintCost> Costs()
    {
        var error = RmsLogError;
        var bare = Spec with { MinimumPremium = null };

        // Many constraints share the work that a few would have.
        foreach (var constraint in constraints)
            yield return new(constraint.Text, error, Without([constraint], Spec, WholePoints.Budget / Math.Max(1, constraints.Count / 2)));
        if (Spec.MinimumPremium is { } minimum)
            yield return new($"minimum premium of {Sections[0].Conversion.MoneyFormat.Show(minimum)}", error, Without([], bare, 0));
        if (constraints.Count + (Spec.MinimumPremium is null ? 0 : 1) > 1)
            yield return new("all together", error, Without(constraints, bare, WholePoints.Budget));
    }

    private double Without(List<PointsConstraint> dropped, PointsSpec spec, long budget) => Spread(
        [
            .. from section in Sections
               let points = !dropped.Exists(constraint => constraint.Touches(section.Index)) ? section.Points
                   : PointsSolution.Fit(spec, section.Free, layout.Ranges, Region([.. constraints.Except(dropped)], section.Index), workers,
                       budget, section.Points.Whole)
               select new PointsSection(spec, layout, section.Index, section.Free, points),
        ],
        section => section.Charged());

    // The standard deviation over the rows of (a log premium for each cell − the row's own).
    private double Spread(IReadOnlyList<PointsSection> sections, Func<PointsSection, double[]> scores)
    {
        var parts = sections.Select(section => (Got: scores(section), Due: section.Free.Cells.Response, section.Weights)).ToList();
        double Total(Func<double, double> figure) => parts.Sum(part =>
            RowLoops.Total(part.Got.Length, cell => figure(part.Got[cell] - part.Due[cell]) * part.Weights[cell]));
        var weight = parts.Sum(part => part.Weights.Total());
        var mean = Total(error => error) / weight;
        var between = Total(error => (error - mean) * (error - mean));
        var within = sections.Sum(section => section.Free.Cells.WithinSquares!.Total());
        return Math.Log(Spec.Step) * Math.Sqrt((between + within) / weight);
    }

    private PointsCell[] Worst(int sign)
    {
        double Excess(PointsSection section, int cell) => section.Weights[cell] > lent ? sign * section.Overcharge(cell) : 0;
        var worst =
            from section in Sections
            from cell in RowLoops.Greatest(section.Weights.Length, WorstCells, cell => Excess(section, cell))
            where Excess(section, cell) > 1e-12
            orderby Excess(section, cell) descending
            select section.Cell(cell);
        return [.. worst.Take(WorstCells)];
    }
}

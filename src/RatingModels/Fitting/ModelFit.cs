namespace RatingModels;

/// <summary>A fitted model: its coefficients, how well it fits, and what to beware of. A figure that is not defined is null.</summary>
public sealed class ModelFit : Result
{
    private readonly Lazy<double?> nullDeviance, logLikelihood, chiSquare;

    private ModelFit(ModelSpec spec, ModelData data, Criterion criterion, Solution solution)
    {
        Spec = spec;
        Data = data;
        Criterion = criterion;
        Solution = solution;
        Rates = criterion.IsLeastSquares ? CellTransform.Undo(spec, criterion.Observed, solution.Means) : solution.Means;
        FittedTotal = Rates.Total(criterion.Observed.Weight);
        Estimates = new Estimates(spec, criterion, solution, data);
        Coefficients = Estimates.List();
        // This mode does not keep an exception, so a figure that was cancelled can be asked for again.
        nullDeviance = new(() => criterion.NullDeviance(spec.Formula), LazyThreadSafetyMode.PublicationOnly);
        logLikelihood = new(MeasureLikelihood, LazyThreadSafetyMode.PublicationOnly);
        chiSquare = new(MeasureChiSquare, LazyThreadSafetyMode.PublicationOnly);
        Warnings = [.. data.Held.Warnings, .. criterion.Warnings, .. FitWarnings.Of(this), .. Estimates.Sandwich?.Warnings() ?? []];
    }

    /// <summary>The model that was asked for.</summary>
    public ModelSpec Spec { get; }

    /// <summary>The family as fitted, with its power or θ if that was estimated.</summary>
    public Family Family => RowFamily.ForRows(byExposure: false);

    /// <summary>What was learnt, without the data: it gives rates for new risks, and can be saved.</summary>
    public RatingModel Model => field ??= Learnt();

    /// <summary>The numeric terms as tables of effects on their columns' own scales.</summary>
    public IReadOnlyList<Curve> Curves => field ??= RatingModels.Curves.Of(this);

    /// <summary>Every level of every term, the base levels too.</summary>
    public IReadOnlyList<Coefficient> Coefficients { get; }

    /// <summary>The variances of each <c>credible(x)</c> term, and the credibility of each of its levels.</summary>
    public IReadOnlyList<CredibleFactor> CredibleFactors =>
        field ??= [.. Solution.Layout.Terms.Where(term => term.HasCollective).Select(term => new CredibleFactor(this, term))];

    /// <summary>The strengths and effective degrees of freedom of each term with a penalty, other than <c>credible(x)</c>.</summary>
    public IReadOnlyList<PenalisedTerm> PenalisedTerms =>
        field ??= [.. Solution.Layout.Terms.Where(term => term.Roughness is not null).Select(term => new PenalisedTerm(this, term))];

    /// <summary>The rows read, used and left out.</summary>
    public RowAccount Rows => Data.Held.Account;

    /// <summary>The number of cells: groups of rows that agree on every variable of the formula.</summary>
    public int CellCount => Data.Cells.Count;

    /// <summary>
    /// The number of coefficients that the data could tell apart. Penalised levels count by their effective degrees of freedom.
    /// </summary>
    public int Parameters => Solution.Rank;

    /// <summary>The same before it is rounded: the trace of the hat matrix.</summary>
    public double EffectiveParameters => Solution.UnroundedRank;

    /// <summary>The rows (for least squares, the cells) less the parameters.</summary>
    public long ResidualDegreesOfFreedom => Criterion.DegreesOfFreedom(Solution);

    /// <summary>The residual deviance; for least squares the weighted sum of squares, and for minimum chi-square the chi-square.</summary>
    public double? Deviance => Criterion.Deviance(Solution);

    /// <summary>The deviance with no terms, keeping the exposure, weight and offset.</summary>
    public double? NullDeviance => nullDeviance.Value;

    /// <summary>1 for a family that fixes it, else Pearson's estimate; for least squares, the residual mean square.</summary>
    /// <remarks>It is 0 where the residuals are nothing but rounding, and there are then no tests.</remarks>
    public double? Dispersion => Estimates.Dispersion.Defined();

    /// <summary>
    /// The log-likelihood under IRLS, with an estimated dispersion taken as the deviance for each row, or a Tweedie's at its likeliest.
    /// </summary>
    public double? LogLikelihood => logLikelihood.Value;

    /// <summary>Akaike's criterion, in which an estimated dispersion, power or θ counts as a parameter.</summary>
    public double? Aic => 2 * LikelihoodParameters - 2 * LogLikelihood;

    /// <summary>Schwarz's Bayesian criterion.</summary>
    public double? Bic => Math.Log(Criterion.ReportedCount) * LikelihoodParameters - 2 * LogLikelihood;

    /// <summary>Σ (actual − expected)² / expected over the cells; null if an expected total is negative.</summary>
    public double? ChiSquare => chiSquare.Value;

    /// <summary>The total response; an average is multiplied by its weight.</summary>
    public double ActualTotal => Rows.Used.Response;

    /// <summary>The total that the model expects of the same rows.</summary>
    public double FittedTotal { get; }

    /// <summary>Whether the estimates settled. If not, they are the last state, and a warning says what to try.</summary>
    public bool Converged => Solution.Converged && Criterion.Settled;

    /// <summary>The number of weighted least-squares steps taken.</summary>
    public int Iterations => Criterion.Iterations ?? Solution.Iterations;

    /// <summary>The weights of an OWLS fit, and the test of whether they factorise; null for other methods.</summary>
    public ProductWeights? ProductWeights => Criterion.ProductWeights;

    /// <summary>The family as it measures this model's rows.</summary>
    internal Family RowFamily => Spec.Method == Method.Irls ? Criterion.Estimator.Family : Spec.Family.ForRows(Spec.Volume.IsExposure);

    internal ModelData Data { get; }

    internal Criterion Criterion { get; }

    internal Solution Solution { get; }

    internal Estimates Estimates { get; }

    /// <summary>The fitted rate of each of the criterion's observations.</summary>
    internal double[] Rates { get; }

    /// <summary>The fitted rate of each cell.</summary>
    internal double[] CellRates => field ??= Criterion.OnCells ? Rates : Rates.Select(Data.Cells.FirstRows);

    /// <summary>The fitted rate of each row used.</summary>
    internal double[] RowRates => field ??= Data.OfRows(Criterion.OnCells ? Data.Cells.CellOf.Look(Rates) : Rates);

    /// <summary>The coefficients other than those of credible factors.</summary>
    internal IEnumerable<Coefficient> FreeCoefficients => Coefficients.Where((_, slot) => !Solution.Layout.TermOf(slot).HasCollective);

    // Whether the least deviance is reached at one finite point, which any start would find.
    private bool IsRegular => !Warnings.Any(warning => warning.Code is "not-converged" or "separation" or "boundary" or "aliased");

    private double LikelihoodParameters =>
        Solution.EffectiveParameters + (Criterion.EstimatesDispersion ? 1 : 0) + (Spec.Family.NeedsShape ? 1 : 0);

    /// <summary>What each term is worth, by refitting with and without it.</summary>
    public DevianceTable AnalysisOfDeviance(AnovaType type = AnovaType.Sequential)
    {
        var analysis = new DevianceAnalysis(Criterion, Spec.Formula, Solution, [.. Warnings, .. RobustErrors.BesideDeviance(Spec)]);
        return type switch { AnovaType.Drop => analysis.Drop(), AnovaType.Add => analysis.Add(), _ => analysis.Sequential() };
    }

    /// <summary>What each further term (<c>region + cover:age</c>) would be worth if added alone.</summary>
    public DevianceTable AddOne(string candidates)
    {
        var further = Formula.ParseTerms(candidates).Except(Spec.Formula.Terms).ToList();
        if (further.Count == 0)
            throw new RefusalException($"The model already holds '{candidates}'. Name terms that it does not.") { Value = candidates };
        return AddOne(further, Data.Table);
    }

    /// <summary>The same, on a table that has the model's rows and the further terms' columns.</summary>
    internal DevianceTable AddOne(List<Term> further, Dataset table)
    {
        // The model is refitted on the rows and cells that every candidate can use.
        var widest = Spec with { Family = Family, Formula = Spec.Formula.With(Spec.Formula.Terms.Concat(further)) };
        var data = new ModelData(widest, table, Data.Workers);
        var criterion = Criterion.For(widest, data);
        var solution = criterion.Estimator.Estimate(Spec.Formula.Terms);
        List<Warning> warnings = [.. data.Sample.Warnings, .. criterion.Warnings, .. RobustErrors.BesideDeviance(Spec)];
        return new DevianceAnalysis(criterion, Spec.Formula, solution, warnings).Add(further);
    }

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() => FitTables.Of(this);

    /// <summary>Starts from a fit of the model to other rows, if it has the same levels and the start cannot change the answer.</summary>
    internal static ModelFit Of(ModelSpec spec, ModelData data, ModelFit? near = null)
    {
        data.Workers.Report("Fitting");
        RobustErrors.Check(spec, data);
        var criterion = Criterion.For(spec, data);
        ModelFit From(Solution? start) => new(spec, data, criterion, criterion.Estimator.Estimate(spec.Formula.Terms, start));
        var canStartWarm = criterion.Start is null && near is { IsRegular: true }
            && near.Data.Coded.Factors.SequenceEqual(data.Coded.Factors);
        return canStartWarm && From(near!.Solution) is { IsRegular: true } warm ? warm : From(criterion.Start);
    }

    private RatingModel Learnt()
    {
        var empirical = new Warning("empirical-back-transform", "The fit took half a claim from each of its cells, to which a new risk "
            + "does not belong. The model gives rates by the inverse link alone, so they differ from the fitted ones.");
        var lasting = Warnings.Where(warning => warning.Code is "not-converged" or "boundary" or "unbalanced" or "exposure-twice");
        var bases = Criterion.Estimator.BaseLevels;
        return new(Spec.Formula, Family, Spec.Link, Spec.Volume, Effects.Of(Solution), bases)
        {
            Offset = Spec.Offset,
            Warnings = [.. Spec.BackTransform == BackTransform.Empirical ? lasting.Append(empirical) : lasting],
        };
    }

    private double? MeasureLikelihood()
    {
        if (Spec.Method != Method.Irls || Deviance is not { } deviance)
            return null;
        var isUnbounded = Criterion.EstimatesDispersion && (deviance == 0 || Dispersion == 0 || ResidualDegreesOfFreedom == 0);
        return isUnbounded ? null : Criterion.LogLikelihood(deviance).Defined();
    }

    private double? MeasureChiSquare()
    {
        var frame = Criterion.Observed;
        var isOfCells = Criterion.OnCells || CellCount == Criterion.Observed.Count;
        var weight = isOfCells ? frame.Weight : Data.Cells.CellOf.Sum(frame.Weight);
        var totals = isOfCells ? null : Data.Cells.CellOf.Sum(frame.Response, frame.Weight);
        var rates = isOfCells ? Rates : CellRates;
        var sum = 0.0;
        for (var cell = 0; cell < rates.Length; cell++)
        {
            var actual = totals?[cell] / weight[cell] ?? frame.Response[cell];
            var rate = rates[cell];
            sum += weight[cell] * (rate < 0 ? double.NaN : actual == 0 ? rate : (actual - rate) * (actual - rate) / rate);
        }

        return sum.Defined();
    }
}

namespace RatingModels;

/// <summary>The least-squares fit of the logs of the premiums, to the base of the step, on some tables, without constraints.</summary>
internal sealed class ExactPoints
{
    private const string Response = "(points)", Weight = "(standing business)";

    // Of the fit only what concerns the cells is kept, which on a large book is far less than its rows and its working arrays.
    private readonly Criterion criterion;
    private readonly Formula formula;

    /// <summary>Fits the given rows of the business, or all. Every entry of every table must have some.</summary>
    public ExactPoints(PointsSpec spec, StandingBusiness business, IReadOnlyList<TariffFactor[]> tables, int[]? rows, Workers workers)
    {
        var logStep = Math.Log(spec.Step);
        var premiums = rows is null ? business.Premiums : business.Premiums.Select(rows);
        var weights = rows is null ? business.Weights : business.Weights.Select(rows);
        var factors = business.Layout.Factors.Intersect(tables.SelectMany(table => table)).ToList();

        // Numbering the labels keeps them in the tariff's order.
        Column[] columns =
        [
            .. factors.Select(factor => new CodedColumn(factor.Name, business.Levels(factor, rows), [.. factor.Levels],
                RowArrays.Make(factor.Levels.Count, level => level), isNumeric: true)),
            new NumberColumn(Response, RowArrays.Make(premiums.Length, row => Math.Log(premiums[row]) / logStep)),
            new NumberColumn(Weight, weights),
        ];
        var variables = factors.ToDictionary(factor => factor, Variable (factor) => new FactorVariable(new ColumnValue(factor.Name)));
        Term TermOf(TariffFactor[] table) => new([.. table.Select(factor => variables[factor])]);
        var terms = factors.Select(factor => new[] { factor }).Concat(tables).Select(TermOf);
        formula = new Formula(new ColumnValue(Response), terms.Prepend(Term.Intercept), []);
        var fit = new ModelSpec(formula, Family.Gaussian) { Weight = Weight, Method = spec.Method }
            .Fit(new Dataset(columns, weights.Length, business.Source, null).Condensed(business.Condensation(rows)), workers);

        Cells = fit.Data.CellFrame;
        Rows = fit.Rows.Used.Rows;
        var own = fit.ProductWeights is null ? Cells : Cells with { Weight = fit.Criterion.Estimator.Frame.Weight };
        criterion = fit.Criterion with { Estimator = fit.Criterion.Estimator with { Frame = own }, Reported = own, SummedRows = Rows };

        Levels = factors.ToDictionary(factor => factor, factor => Cells.Levels[Cells.Predictors[variables[factor]]]);
        Tables = [.. tables.Select(table => PointsTable.Entries(table, factor => Levels[factor]))];
        var cellOf = fit.Data.Cells.CellOf;
        Incomes = cellOf.Sum(premiums, weights);
        bool IsCounted(int at) => business.IsCounted[rows?[at] ?? at];

        // Tables for new business alone have no change to measure, and are balanced to their scaled premiums.
        var isMixed = RowLoops.First(weights.Length, at => IsCounted(at) != IsCounted(0)) >= 0;
        var counted = isMixed ? RowArrays.Make(weights.Length, at => IsCounted(at) ? weights[at] : 0) : null;
        CountedWeights = counted is null ? Cells.Weight : cellOf.Sum(counted);
        CountedIncome = (counted is null ? Incomes : cellOf.Sum(premiums, counted)).Total();
        Mean = Cells.Response.Total(OwnWeights) / OwnWeights.Total();

        // The balance of the logs' total says nothing about income, which the conversion table balances.
        Warnings = [.. fit.Warnings.Where(warning => warning.Code != "unbalanced")];
        Points = PointsOf(fit, tables.Select(TermOf));
    }

    /// <summary>The occupied cells, each with its standing business, its mean log premium and the variation about that.</summary>
    public Frame Cells { get; }

    /// <summary>Each cell's level of every factor.</summary>
    public IReadOnlyDictionary<TariffFactor, Codes> Levels { get; }

    /// <summary>Each cell's entry in every table.</summary>
    public IReadOnlyList<Codes> Tables { get; }

    /// <summary>Each cell's Σ weight × premium.</summary>
    public double[] Incomes { get; }

    /// <summary>Each cell's part of the business on which the base is solved.</summary>
    public double[] CountedWeights { get; }

    /// <summary>The income wanted from that business.</summary>
    public double CountedIncome { get; }

    /// <summary>Each cell's weight under the method.</summary>
    public double[] OwnWeights => criterion.Estimator.Frame.Weight;

    /// <summary>The error of any points, weighted by standing business.</summary>
    public ErrorVariance Error => field ??= new(Tables, Cells.Weight, Cells.Response);

    /// <summary>The same under the method's own weights.</summary>
    public ErrorVariance OwnError => field ??= ProductWeights is null ? Error : new(Tables, OwnWeights, Cells.Response);

    private long Rows { get; }

    public double Mean { get; }

    /// <summary>The points of every entry, table after table, each table shifted by some constant.</summary>
    public double[] Points { get; }

    public ProductWeights? ProductWeights => criterion.ProductWeights;

    public IReadOnlyList<Warning> Warnings { get; }

    /// <summary>The analysis of variance with two-way interactions. Its residual includes the variation within cells.</summary>
    public DevianceTable Analyse()
    {
        // Under OWLS the rows of a cell share its product weight in proportion to their own.
        var frame = criterion.Estimator.Frame;
        var within = ProductWeights is null
            ? Cells.WithinSquares!
            : RowArrays.Make(frame.Count, cell => Cells.WithinSquares![cell] * frame.Weight[cell] / Cells.Weight[cell]);
        var isOrthogonal = criterion.Estimator.IsOrthogonal && Rows == frame.Count;
        var estimator = criterion.Estimator with { Frame = frame with { WithinSquares = within }, IsOrthogonal = isOrthogonal };
        return TwoWayAnalysis.Of(
            criterion with { Estimator = estimator, WithinCells = within.Total() }, formula, estimator.Estimate(formula.Terms));
    }

    // A main effect goes into the first table that holds its factor.
    private double[] PointsOf(ModelFit fit, IEnumerable<Term> tables)
    {
        var unspent = fit.Solution.Layout.Terms.Skip(1).ToList();
        var points = new List<double>();
        foreach (var (table, entries) in tables.Zip(Tables))
        {
            var scores = new double[entries.Range];
            foreach (var term in unspent.Where(term => table.Contains(term.Term)).ToList())
            {
                var places = term.Place(Cells.Levels)!;
                double[] sums = [.. scores];
                for (var cell = 0; cell < entries.Length; cell++)
                    scores[entries[cell]] = sums[entries[cell]] + fit.Solution.Coefficients[term.FirstSlot + places[cell]];
                unspent.Remove(term);
            }

            points.AddRange(scores);
        }

        return [.. points];
    }
}

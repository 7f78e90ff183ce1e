namespace RatingModels;

/// <summary>A model's coefficients, which add up to each risk's linear predictor.</summary>
/// <param name="Layout">The slots.</param>
/// <param name="Coefficients">By slot, against the base levels. Where an estimate is unbounded, a finite value stands in for it.</param>
/// <param name="Status">How each came by its value.</param>
/// <param name="Slack">
/// A change of the coefficients that moves no fitted row; all 0 unless some are aliased.
/// A risk that it moves has no rate that the data settles.
/// </param>
internal sealed record Effects(Layout Layout, double[] Coefficients, CoefficientStatus[] Status, double[] Slack)
{
    private static readonly (CoefficientStatus Status, Doubt Doubt)[] Doubts =
    [
        (CoefficientStatus.NoClaims, new("no-claims", "a level that had no claims in the fit",
            "The rate there is nil, which is no price. Merge the level with another, or fix its relativity.")),
        (CoefficientStatus.Separated, new("separation", "a coefficient with no finite estimate",
            "The rate there may be at the very end of its range, which is no price. Merge the thin levels.")),
        (CoefficientStatus.NoData, new("no-data", "a combination of levels that no row had in the fit",
            "It is taken to add nothing to the other terms, which the data does not show.")),
    ];

    private static readonly Doubt Unsettled = new("aliased", "a combination of values whose effects the fit could not tell apart",
        "The rate there depends on the order of the formula's terms. Drop one of the aliased terms, or merge the levels that coincide.");

    public static Effects Of(Solution solution)
    {
        // Unlike multiples of the aliases cannot cancel, so their sum tests for them all at once.
        var slack = new double[solution.Layout.Size];
        foreach (var (index, alias) in ((solution as NewtonSolution)?.Aliases ?? []).Index())
        {
            foreach (var slot in alias.Involved)
                slack[slot] += (2 + Math.Sin(index * (index + 1.0))) * alias.Direction[slot];
        }

        return new(solution.Layout, solution.Coefficients, solution.Status, RowArrays.Make(slack.Length, slot =>
        {
            var parts = solution.Matrix.Scaling.ToUserScale(slot);
            return IsNil(parts.Apply(slack), parts.Parts.Sum(part => Math.Abs(part.Weight * slack[part.Slot]))) ? 0 : parts.Apply(slack);
        }));
    }

    /// <summary>Each row's sum of effects, by scalar arithmetic in the order of the terms, with a note of the doubtful ones.</summary>
    public double[] Sum(Risks risks, IReadOnlyDictionary<Predictor, Codes> levels, IReadOnlyDictionary<Predictor, double[]> values)
    {
        var rows = risks.Data.RowCount;
        var columns = Layout.Terms.SelectMany(term => ColumnsOf(term, levels, values)).ToList();
        double[] Total(Func<int, double, double> part)
        {
            var sums = new double[rows];
            foreach (var column in columns)
            {
                for (var row = 0; row < rows; row++)
                    sums[row] += part(column.Slot(row), column.Value(row));
            }

            return sums;
        }

        foreach (var (status, doubt) in Doubts.Where(entry => Status.Contains(entry.Status)))
        {
            var uses = Total((slot, value) => Status[slot] == status && value != 0 ? 1 : 0);
            risks.Notes.Add(doubt, risks.Data, row => uses[row] > 0,
                row => Layout.Describe(columns.Select(column => column.Slot(row)).Last(slot => Status[slot] == status)));
        }

        if (Slack.Any(slack => slack != 0))
        {
            var moves = Total((slot, value) => Slack[slot] * value);
            var sizes = Total((slot, value) => Math.Abs(Slack[slot] * value));
            var terms = Layout.Terms.Where(term => term.Term.Order > 0 && term.Slots.Any(slot => Slack[slot] != 0));
            risks.Notes.Add(Unsettled, risks.Data, row => !IsNil(moves[row], sizes[row]),
                _ => Names.List(terms.Select(term => term.Name)));
        }

        var predictors = new double[rows];
        foreach (var column in columns)
            column.AddTo(predictors, Coefficients);
        return predictors;
    }

    private static bool IsNil(double sum, double size) => Math.Abs(sum) <= Aliasing.Negligible * size;

    private static IEnumerable<TermColumn> ColumnsOf(
        TermLayout term, IReadOnlyDictionary<Predictor, Codes> levels, IReadOnlyDictionary<Predictor, double[]> values)
    {
        var places = term.Place(levels);
        if (term.HasCollective)
        {
            // The code after the last level's is the collective, which adds nothing.
            var isKnown = RowArrays.Make(places!.Length, row => places[row] < term.Size ? 1 : 0);
            return [new TermColumn(term.FirstSlot, places.Map([.. Enumerable.Range(0, term.Size), 0], term.Size), isKnown)];
        }

        return term.HasCurves
            ? term.CurveColumns(values).Select(column => new TermColumn(term.FirstSlot + column.Shift, places, column.Values))
            : [new TermColumn(term.FirstSlot, places, null)];
    }

    // The slot that each row takes from a term, and what multiplies its coefficient.
    private sealed record TermColumn(int FirstSlot, Codes? Places, double[]? Values)
    {
        public int Slot(int row) => FirstSlot + (Places?[row] ?? 0);

        public double Value(int row) => Values?[row] ?? 1;

        public void AddTo(double[] sums, double[] coefficients)
        {
            if (Places is not null && Values is null)
            {
                Places.AddTo(sums, coefficients.AsSpan(FirstSlot));
                return;
            }

            for (var row = 0; row < sums.Length; row++)
                sums[row] += coefficients[Slot(row)] * Value(row);
        }
    }
}

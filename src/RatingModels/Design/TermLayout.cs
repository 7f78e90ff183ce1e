namespace RatingModels;

/// <summary>
/// The slots of one term: a coefficient for every combination of its predictors' levels and curve columns, base levels included.
/// The first predictor varies fastest, as in R, so that the same columns are found aliased.
/// </summary>
internal sealed class TermLayout
{
    private readonly int[] strides;

    public TermLayout(Term term, IReadOnlyList<Predictor> predictors, int firstSlot)
    {
        Term = term;
        Predictors = predictors;
        FirstSlot = firstSlot;
        Size = 1;
        Name = predictors.Count == 0 ? Term.InterceptName : string.Join(':', predictors.Select(predictor => predictor.Name));
        if (term.Variables.FirstOrDefault(variable => variable.IsPenalised && variable.Call != term.Text) is { } alone)
        {
            throw new RefusalException($"{alone.Call} cannot be in an interaction, as it is in {term.Text}. Add it on its own.")
            { Column = alone.Column };
        }

        LevelRule.RequireFewLevels(Name, predictors.Aggregate(1.0, (size, predictor) => size * predictor.Width));
        strides = new int[predictors.Count];
        for (var index = 0; index < strides.Length; index++)
            (strides[index], Size) = (Size, Size * predictors[index].Width);
    }

    public Term Term { get; }

    public string Name { get; }

    public IReadOnlyList<Predictor> Predictors { get; }

    public int FirstSlot { get; }

    public int Size { get; }

    public IEnumerable<int> Slots => Enumerable.Range(FirstSlot, Size);

    public IEnumerable<FactorPredictor> Factors => Predictors.OfType<FactorPredictor>();

    public IEnumerable<CurvePredictor> Curves => Predictors.OfType<CurvePredictor>();

    public bool IsPenalised => Term.IsPenalised;

    public bool HasCollective => Predictors is [{ HasCollective: true }];

    /// <summary>What its penalty is made of, by slot; null if it has none, or is credible.</summary>
    public Roughness? Roughness => IsPenalised ? field ??= Term.Variables[0].RoughnessOf(Predictors)?.From(FirstSlot) : null;

    public bool HasCurves => Curves.Any();

    /// <summary>How far apart the slots of a predictor's neighbouring levels are.</summary>
    public int Stride(Predictor predictor) => strides[Position(predictor)];

    /// <summary>A predictor's level, or curve column, in a slot.</summary>
    public int Index(int slot, Predictor predictor) => (slot - FirstSlot) / Stride(predictor) % predictor.Width;

    /// <summary>The slot at the given level of each predictor.</summary>
    public int Slot(Func<Predictor, int> indexOf) =>
        FirstSlot + Predictors.Select((predictor, position) => indexOf(predictor) * strides[position]).Sum();

    /// <summary>A slot's levels, as in <c>Comp:0-3</c>; null for the intercept or a line.</summary>
    public string? Label(int slot) =>
        Predictors.Select(predictor => predictor.Label(Index(slot, predictor))).OfType<string>().ToList() is { Count: > 0 } labels
            ? string.Join(':', labels)
            : null;

    /// <summary>The slots as people read them, the first predictor varying slowest.</summary>
    public IEnumerable<int> SlotsInReadingOrder() => Predictors.Aggregate(
        Enumerable.Repeat(FirstSlot, 1),
        (slots, predictor) =>
            slots.SelectMany(slot => Enumerable.Range(0, predictor.Width).Select(index => slot + index * Stride(predictor))));

    /// <summary>
    /// For each observation, how far its factors' levels put its slot past <see cref="FirstSlot"/>; null without factors.
    /// </summary>
    public Codes? Place(IReadOnlyDictionary<Predictor, Codes> levels)
    {
        if (Predictors is [FactorPredictor only])
            return levels[only];
        Codes? places = null;
        foreach (var factor in Factors)
        {
            var codes = levels[factor];
            var stride = Stride(factor);
            places ??= new Codes(codes.Length, Size);
            for (var row = 0; row < codes.Length; row++)
                places[row] += codes[row] * stride;
        }

        return places;
    }

    /// <summary>For each product of the curves' columns, how far it moves the slot, and its value for each observation.</summary>
    public IEnumerable<(int Shift, double[] Values)> CurveColumns(IReadOnlyDictionary<Predictor, double[]> values) => Curves
        .Select(curve => curve.Basis.Evaluate(values[curve]).Select((column, index) => (Shift: index * Stride(curve), Values: column)))
        .Aggregate((products, columns) =>
            from product in products
            from column in columns
            select (product.Shift + column.Shift, Dense.Products(product.Values, column.Values)));

    private int Position(Predictor predictor)
    {
        var position = 0;
        while (Predictors[position] != predictor)
            position++;
        return position;
    }
}

namespace RatingModels;

/// <summary>The part of a fit that has its own tables: all the business, or one level of the factor that separates them.</summary>
public sealed class PointsSection
{
    private const double NotableMiss = 0.001;
    private readonly PointsSpec spec;
    private readonly TariffLayout layout;
    private readonly double[] effects, business;
    private readonly int[] scores;

    internal PointsSection(PointsSpec spec, TariffLayout layout, int index, ExactPoints free, PointsSolution points)
    {
        this.spec = spec;
        this.layout = layout;
        Index = index;
        Free = free;
        Points = points;
        effects = [.. points.Exact];
        scores = new int[Weights.Length];
        Fitted = RowArrays.Filled(Weights.Length, Mean);
        foreach (var (table, entries) in layout.Ranges.Zip(free.Tables))
        {
            var first = table.Start.Value;
            var average = effects[table].Total(entries.Sum(free.OwnWeights)) / free.OwnWeights.Total();
            for (var entry = first; entry < table.End.Value; entry++)
                effects[entry] -= average;
            for (var cell = 0; cell < scores.Length; cell++)
            {
                scores[cell] += points.Whole[first + entries[cell]];
                Fitted[cell] += effects[first + entries[cell]];
            }
        }

        // The base is set last, so that no rounding or constraint costs any income.
        var totals = Codes.Of(scores, layout.Ranges.Sum(table => points.Whole[table].Max()) + 1);
        business = totals.Sum(Weights);
        var counted = totals.Sum(free.CountedWeights);
        CheckMinimum();
        Conversion = ConversionTable.Balanced(counted, free.CountedIncome, spec.Step, spec.MoneyUnit, spec.MinimumPremium);

        // Business that a change is not measured on brings in whatever the tariff then charges it.
        TargetTotal = free.CountedIncome + (Conversion.Income(business) - Conversion.Income(counted));
        if (Conversion.Premiums[0] == 0)
            throw new RefusalException(Invariant($"The lowest premium would be 0. Give a money unit below {spec.MoneyUnit}."));
    }

    /// <summary>The level of the separating factor; null if the tables are not separate.</summary>
    public string? Level => layout.Separator?.Levels[Index];

    /// <summary>The premium for each total of points.</summary>
    public ConversionTable Conversion { get; }

    /// <summary>The mean log premium, in points, under the method's own weights.</summary>
    public double Mean => Free.Mean;

    /// <summary>The fitted log premium, in points, of a risk at the lowest entry of every table.</summary>
    public double Overall => Mean + layout.Ranges.Sum(table => effects[table].Min());

    /// <summary>The income that is wanted: Σ weight × premium, at the overall level.</summary>
    public double TargetTotal { get; }

    /// <summary>The income of the tables as they are published.</summary>
    public double TariffTotal => Conversion.Income(business);

    /// <summary>Every entry of its points tables.</summary>
    public IReadOnlyList<PointsLevel> Levels => field ??= [.. MakeLevels()];

    /// <summary>The weights of OWLS, and the test of whether standing business factorises; null under WLS.</summary>
    public ProductWeights? ProductWeights => Free.ProductWeights;

    internal int Index { get; }

    internal ExactPoints Free { get; }

    internal PointsSolution Points { get; }

    /// <summary>Each cell's standing business.</summary>
    internal double[] Weights => Free.Cells.Weight;

    /// <summary>Each cell's log premium under the exact points.</summary>
    internal double[] Fitted { get; }

    /// <summary>The standing business whose premium the minimum raises.</summary>
    internal double Lifted => business.Where((_, points) => Conversion.Lifts(points)).Sum();

    internal Schedule Schedule =>
        new([.. layout.Tables.Zip(layout.Ranges, (factors, table) => new PointsTable(factors, Points.Whole[table]))], Conversion);

    internal IEnumerable<Warning> Warnings =>
        Free.Warnings.Concat(OwnWarnings()).Select(warning => Level is null ? warning : warning.About(Name));

    internal string Name => $"{layout.Separator?.Name} {Level}";

    /// <summary>Each cell's log premium under the tariff, before it is rounded to money.</summary>
    internal double[] Charged(bool withMinimum = true)
    {
        var start = Math.Log(Conversion.BasePremium, spec.Step);
        var least = Math.Log(withMinimum ? spec.MinimumPremium ?? 0 : 0, spec.Step);
        return Array.ConvertAll(scores, score => Math.Max(start + score, least));
    }

    internal double Overcharge(int cell) => Conversion.Premiums[scores[cell]] * Weights[cell] / Free.Incomes[cell] - 1;

    internal PointsCell Cell(int cell) => new(
        [.. layout.Factors.Select(factor => factor.Levels[factor == layout.Separator ? Index : Free.Levels[factor][cell]])],
        Weights[cell],
        Free.Incomes[cell] / Weights[cell],
        Math.Pow(spec.Step, Fitted[cell]),
        scores[cell],
        Conversion.Premiums[scores[cell]]);

    private IEnumerable<PointsLevel> MakeLevels()
    {
        var charged = RowArrays.Make(scores.Length, cell => Weights[cell] * Conversion.Premiums[scores[cell]]);
        double[] ByEntry(double[] values) => [.. Free.Tables.SelectMany(entries => entries.Sum(values))];
        var (weights, incomes, targets) = (ByEntry(Weights), ByEntry(charged), ByEntry(Free.Incomes));
        return weights.Select((weight, entry) => new PointsLevel(layout.Name(entry).Factor, layout.Name(entry).Level, effects[entry],
            Points.Exact[entry], Points.Whole[entry], weight, incomes[entry] / targets[entry] - 1));
    }

    private void CheckMinimum()
    {
        if (spec.MinimumPremium is not { } minimum)
            return;
        Money.RequireWholeMinimum(minimum, spec.MoneyUnit);
        if (Free.CountedIncome / Free.CountedWeights.Total() is var average && minimum >= average * (1 - 1e-9))
        {
            throw new RefusalException(Invariant($"A minimum premium of {minimum} and the target income cannot both hold, since the ")
                + Invariant($"average premium{(Level is null ? "" : $" of {Name}")} is to be {average:N2}. Give a minimum below that."));
        }
    }

    private IEnumerable<Warning> OwnWarnings()
    {
        if (TariffTotal / TargetTotal - 1 is var miss && Math.Abs(miss) > NotableMiss)
        {
            yield return new("unbalanced", Invariant($"With premiums rounded to the nearest {spec.MoneyUnit}, the tariff can come no ")
                + $"closer to its target income than {CellFormat.Change(2).Show(miss)}. Give a smaller money unit.");
        }

        if (LevelBalance.Check(Free, layout, spec.Step) is { } bent)
            yield return bent;
        if (!Points.IsExactProven)
        {
            yield return new("search-cut-short", "The exact points keep every constraint, but the search for the best such points was "
                + "cut short. Pinning one level of each table at 0 shortens it.");
        }
    }
}

namespace RatingModels;

/// <summary>One part of the data, rated by a model that was fitted without it.</summary>
/// <param name="Number">From 1.</param>
/// <param name="Performance">How the model did on the part.</param>
/// <param name="UnseenRows">The rows with a level that the fit never saw, rated at the base level, or the collective.</param>
/// <param name="LevelsWithoutClaims">The levels that had exposure and no claims in the fit.</param>
public sealed record Fold(int Number, Performance Performance, int UnseenRows, IReadOnlyList<string> LevelsWithoutClaims);

/// <summary>How one model rates the rows that are held out of its fits.</summary>
public sealed class OutOfSample
{
    /// <summary>Fits the model once for each fold. Every row must be usable, and the one family measures every deviance.</summary>
    internal OutOfSample(ModelSpec spec, Sample rows, int[] foldOf, Family family, Workers workers)
    {
        var (count, rates) = (foldOf.Max() + 1, new double[foldOf.Length]);
        var (folds, warnings) = (new List<Fold>(), new List<Warning>());
        Performance Measure(int[] held) => new(family, rows.Response.Select(held), rows.Weight.Select(held), rates.Select(held));
        for (var fold = 0; fold < count; fold++)
        {
            var (held, name) = (RowsWhere(row => foldOf[row] == fold), count == 1 ? "Hold-out" : Invariant($"Fold {fold + 1}"));
            var part = workers.Within(count == 1 ? name : Invariant($"{name} of {count}"));
            var (fit, test) = (Fit(spec, rows.Data.Select(RowsWhere(row => foldOf[row] != fold)), name, part), rows.Data.Select(held));
            var prediction = fit.Model.Predict(test, UnseenLevels.Base);
            for (var index = 0; index < held.Length; index++)
                rates[held[index]] = prediction.RowRates[index];
            folds.Add(new(fold + 1, Measure(held), CountUnseen(fit, test), WithoutClaims(fit)));
            Converged &= fit.Converged;
            warnings.AddRange(fit.Warnings.Where(warning => warning.Code == "no-claims").Concat(prediction.Warnings).Except(test.Warnings)
                .Select(warning => warning with { Message = $"{name}: {warning.Message}" }));
        }

        (Folds, Overall) = (folds, count == 1 ? folds[0].Performance : Measure(RowsWhere(_ => true)));
        Warnings = [.. warnings, .. WhyNoDeviance(Overall)];

        int[] RowsWhere(Func<int, bool> test) => [.. Enumerable.Range(0, foldOf.Length).Where(test)];
    }

    /// <summary>Each fold; a hold-out has one.</summary>
    public IReadOnlyList<Fold> Folds { get; }

    /// <summary>All the held-out rows together, each at the rate of the fit that did not see it.</summary>
    public Performance Overall { get; }

    /// <summary>The rows rated at a base level because their fit never saw their own.</summary>
    public int UnseenRows => Folds.Sum(fold => fold.UnseenRows);

    /// <summary>Whether every fold's fit converged.</summary>
    public bool Converged { get; } = true;

    internal IReadOnlyList<Warning> Warnings { get; }

    internal static IEnumerable<Warning> WhyNoDeviance(Performance performance) => performance.Deviance is not null ? [] :
    [
        new("deviance-undefined", performance.RowsRuledOut > 0
            ? Invariant($"The deviance is not defined: the model rules out {performance.RowsRuledOut:N0} of the rows, ")
                + "as by a nil rate for a row with claims. Merge the thin levels, or fix their relativities."
            : "The deviance is not defined on these rows, as when a binomial row has more claims than exposure. Try poisson."),
    ];

    private static ModelFit Fit(ModelSpec spec, Dataset training, string name, Workers workers)
    {
        try
        {
            return spec.Fit(training, workers);
        }
        catch (RefusalException refusal)
        {
            throw new RefusalException($"{name}: the rows left for fitting cannot be used. {refusal.Message}", refusal);
        }
    }

    private static int CountUnseen(ModelFit fit, Dataset test)
    {
        var isUnseen = new bool[test.RowCount];
        foreach (var factor in fit.Data.Rows.Factors)
        {
            var given = FactorPredictor.Read(factor.Variable, factor.Name, test);
            int[] levels = [.. given.Levels.Select(Risks.MatcherOf(factor).Find)];
            for (var row = 0; row < isUnseen.Length; row++)
                isUnseen[row] |= levels[given.Codes[row]] == LevelMatcher.Unseen;
        }

        return isUnseen.Count(unseen => unseen);
    }

    private static List<string> WithoutClaims(ModelFit fit) =>
    [
        .. from level in fit.FreeCoefficients
           where level is { Level: not null, Exposure: > 0, Actual: 0 } && fit.Family.Range != ResponseRange.Any
           select $"{level.Term} {level.Level}",
    ];
}

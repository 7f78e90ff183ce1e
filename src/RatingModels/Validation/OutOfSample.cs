namespace RatingModels;

/// <summary>One part of the data, rated by a model that was fitted without it.</summary>
/// <param name="Number">From 1.</param>
/// <param name="Performance">How the model did on the part.</param>
/// <param name="UnseenRows">
/// The rows with a level that the fit never saw, rated at the base level, the collective or its neighbours.
/// </param>
/// <param name="LevelsWithoutClaims">The levels that had exposure and no claims in the fit.</param>
public sealed record Fold(int Number, Performance Performance, int UnseenRows, IReadOnlyList<string> LevelsWithoutClaims);

/// <summary>How one model rates the rows that are held out of its fits.</summary>
public sealed class OutOfSample
{
    /// <summary>Fits the model once for each fold, starting near a fit to all the rows. The one family measures every deviance.</summary>
    internal OutOfSample(ModelSpec spec, ModelData data, int[] foldOf, Family family, ModelFit? near = null)
    {
        var folded = new FoldedFrame(data.Rows, foldOf);
        var rates = new double[foldOf.Length];
        var folds = new List<Fold>();
        var warnings = new List<Warning>();
        for (var fold = 0; fold < folded.Count; fold++)
        {
            var name = folded.Count == 1 ? "Hold-out" : Invariant($"Fold {fold + 1}");
            var workers = data.Workers.Within(folded.Count == 1 ? name : Invariant($"{name} of {folded.Count}"));
            var fit = Fit(folded.Learning(fold), name, workers);
            near ??= fit;

            // The held-out rows are priced as new risks are, with the same matching of levels and the same warnings.
            var (rows, held) = folded.HeldOut(fold);
            var risks = data.Sample.Data.Select(rows);
            var prediction = fit.Model.Predict(risks, UnseenLevels.Base);
            for (var index = 0; index < rows.Length; index++)
                rates[rows[index]] = prediction.RowRates[index];
            var performance = new Performance(family, held.Response, held.Weight, prediction.RowRates);
            folds.Add(new(fold + 1, performance, CountUnseen(fit, held, risks), WithoutClaims(fit)));
            Converged &= fit.Converged;
            warnings.AddRange(fit.Warnings.Where(warning => warning.Code == "no-claims").Concat(prediction.Warnings)
                .Except(data.Table.Warnings).Select(warning => warning.About(name)));
        }

        Folds = folds;
        Overall = folded.Count == 1 ? folds[0].Performance : new(family, data.Rows.Response, data.Rows.Weight, rates);
        Warnings = [.. warnings, .. WhyNoDeviance(Overall)];

        ModelFit Fit(FramePart learning, string name, Workers workers)
        {
            try
            {
                return ModelFit.Of(spec, new ModelData(spec, data, learning, workers), near);
            }
            catch (RefusalException refusal)
            {
                throw new RefusalException($"{name}: the rows left for fitting cannot be used. {refusal.Message}", refusal);
            }
        }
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

    private static int CountUnseen(ModelFit fit, Frame held, Dataset risks)
    {
        var isUnseen = new bool[held.Count];
        foreach (var own in fit.Data.Rows.Factors.Except(held.Factors))
        {
            // The fit may have learnt bands of its own.
            var given = own.Placement.Rule.Ungrouped.Read(own.Name, risks);
            int[] levels = [.. given.Levels.Select(own.Placement.Matcher.Find)];
            for (var row = 0; row < isUnseen.Length; row++)
                isUnseen[row] |= levels[given.Codes[row]] == LevelMatcher.Unseen;
        }

        return isUnseen.Count(unseen => unseen);
    }

    private static List<string> WithoutClaims(ModelFit fit) =>
    [
        .. from level in fit.FreeCoefficients
           where level is { Level: not null, Exposure: > 0, Actual: 0 } && fit.Family.Range != ResponseRange.Any
           where level.Status == CoefficientStatus.NoClaims || fit.PenalisedTerms.All(term => term.Term != level.Term)
           select $"{level.Term} {level.Level}",
    ];
}

namespace RatingModels;

/// <summary>Chooses the strengths of squared penalties by restricted maximum likelihood, on the deviance's quadratic model.</summary>
internal sealed class Reml
{
    private const int MostUpdates = 60;

    // Twice the slope of the restricted log-likelihood in a log strength, which is in degrees of freedom.
    private const double Level = 0.005, LevelEnough = 0.03;

    private readonly List<Search> searches;

    /// <summary>Starts from an estimator's strengths, for those of the terms that have theirs chosen.</summary>
    public Reml(Layout layout, Estimator estimator, Func<TermLayout, ParameterMap> parametersOf)
    {
        var information = Information(estimator);
        searches =
            [.. layout.Terms.Where(Chooses).Select(term => new Search(term, parametersOf(term), estimator, information / term.Size))];
    }

    /// <summary>Whether a term has a squared penalty whose strengths are not given.</summary>
    public static bool Chooses(TermLayout term) => term.Roughness is { IsAbsolute: false, Strengths: null };

    /// <summary>
    /// The strengths that are given, or else a start at which a level of average size is drawn well towards its neighbours.
    /// </summary>
    public static SquaredStrength Start(TermLayout term, Estimator estimator)
    {
        var roughness = term.Roughness!;
        // A two-way table that is penalised away is a maximum too, if a lower one, so its search starts on the other side.
        var multiple = term.Term.Order > 1 ? 0.3 : 10;
        return new(new(roughness.Strengths ?? RowArrays.Filled(roughness.Parts.Count, multiple * Information(estimator) / term.Size)));
    }

    /// <summary>The best strengths near a solution. They are returned as they were if they are already as good as that.</summary>
    public static Dictionary<Term, Strength> Update(NewtonSolution solution, Estimator estimator, double dispersion) => dispersion > 0
        ? new Reml(solution.Layout, estimator, solution.ParametersOf).Choose(solution.Quadratic(without: Chooses), dispersion).Strengths
        : [];

    /// <summary>The best strengths for a quadratic model, found from those last chosen.</summary>
    /// <param name="model">The model, without the penalties whose strengths are chosen.</param>
    /// <param name="dispersion">φ.</param>
    /// <param name="share">How much of the first slope may be left, if the model is itself still rough.</param>
    public Choice Choose(QuadraticModel model, double dispersion, double share = 0)
    {
        var firstSlope = 0.0;
        for (var update = 0; ; update++)
        {
            var (coefficients, factor) = model.Minimise(searches.Select(search => SquaredPenalty.Of(search.Term, search.Strengths)));
            var slope = searches.Max(search => search.Measure(coefficients, factor, model.Map, dispersion));
            firstSlope = update == 0 ? slope : firstSlope;
            if (update == MostUpdates || slope < (update == 0 ? LevelEnough : Math.Max(Level, share * firstSlope)))
            {
                var strengths =
                    searches.ToDictionary(search => search.Term.Term, Strength (search) => new SquaredStrength(new(search.Strengths)));
                return new(strengths, coefficients, factor, IsUnchanged: update == 0);
            }
            searches.ForEach(search => search.Step(isFirst: update == 0));
        }
    }

    // The information in all the rows, if each had the mean rate.
    private static double Information(Estimator estimator)
    {
        var mean = estimator.Frame.MeanResponse;
        var block = Block.Load([mean], [1], 0, 1);
        block.Predictor[0] = estimator.Link.Predictor(mean);
        estimator.Link.Invert(block);
        Span<double> score = stackalloc double[1], information = stackalloc double[1];
        var isValid = double.IsFinite(block.Differentiate(estimator.Family, score, information, observed: false));
        return (isValid && information[0] > 0 ? information[0] : 1) * estimator.Frame.Weight.Total();
    }

    private static double Forms(IReadOnlyList<Contrast> part, Cholesky factor, ParameterMap map) =>
        part.Sum(contrast => factor.InverseForm(map.ByParameter(contrast)));

    /// <summary>Strengths, the minimum and the factor of XᵀWX + S under them, and whether they are the ones started from.</summary>
    public sealed record Choice(Dictionary<Term, Strength> Strengths, double[] Coefficients, Cholesky Factor, bool IsUnchanged);

    /// <summary>The search for one term's strengths.</summary>
    private sealed class Search
    {
        // Beyond these multiples of a level's information, a strength changes nothing that can be printed.
        private const double Weakest = 1e-7, Strongest = 1e9;

        // A two-way table shares its margins with the main effects, so that without some penalty it would have no standard errors.
        private const double WeakestOfTwoWay = 0.02;
        private const double LongestStep = 3, MostGain = 30;

        private readonly IReadOnlyList<IReadOnlyList<Contrast>> parts;
        private readonly ParameterMap own;
        private readonly Workers workers;
        private readonly double weakest, strongest;
        private readonly double[] proposed, lastProposed, lastSteps, lastGains;
        private double[]? ranks;

        public Search(TermLayout term, ParameterMap own, Estimator estimator, double levelInformation)
        {
            Term = term;
            Strengths = [.. ((SquaredStrength)estimator.Strengths[term.Term]).Values];
            parts = term.Roughness!.Parts;
            this.own = own;
            workers = estimator.Workers;
            weakest = levelInformation * (term.Term.Order > 1 ? WeakestOfTwoWay : Weakest);
            strongest = levelInformation * Strongest;
            proposed = new double[parts.Count];
            lastProposed = new double[parts.Count];
            lastSteps = new double[parts.Count];
            lastGains = new double[parts.Count];
        }

        public TermLayout Term { get; }

        public double[] Strengths { get; }

        // Wood and Fasiolo (2017): strength ← strength × φ × (tr(S⁻Sⱼ) − tr((XᵀWX + S)⁻¹Sⱼ)) / βᵀSⱼβ.
        // Returns the steepest slope that is left.
        public double Measure(double[] coefficients, Cholesky factor, ParameterMap map, double dispersion)
        {
            ranks = parts.Count == 1 ? ranks ?? Ranks() : Ranks();
            workers.Cancellation.ThrowIfCancellationRequested();
            var steepest = 0.0;
            foreach (var (index, part) in parts.Index())
            {
                var strength = Strengths[index];
                var degrees = Math.Max(1e-12, ranks[index] - (strength * Forms(part, factor, map)));
                var penalty = Math.Max(1e-12, strength * part.Sum(contrast => Math.Pow(contrast.Apply(coefficients), 2)) / dispersion);
                var isAtLimit = degrees > penalty ? strength >= strongest : strength <= weakest;
                var slope = isAtLimit ? 0 : Math.Abs(degrees - penalty);
                proposed[index] = slope < Level / 10 ? 0 : Math.Log(degrees / penalty);
                steepest = Math.Max(steepest, slope);
            }
            return steepest;
        }

        // The update creeps where the likelihood is flat, so it is lengthened by the secant through the last two.
        // There is none across a change of model, so a new one takes a plain step, and may then go as far as the old one did.
        public void Step(bool isFirst)
        {
            for (var index = 0; index < parts.Count; index++)
            {
                var secant = lastSteps[index] / (lastProposed[index] - proposed[index]);
                var longest = Math.Min(MostGain, 2 * lastGains[index]);
                var gain = isFirst || lastSteps[index] == 0 ? 1
                    : secant > 0 ? Math.Clamp(secant, Math.Min(1, longest), longest)
                    : longest;
                lastSteps[index] = Math.Clamp(gain * proposed[index], -LongestStep, LongestStep);
                lastProposed[index] = proposed[index];
                var taken = lastSteps[index] == 0 ? 0 : lastSteps[index] / proposed[index];
                lastGains[index] = isFirst ? Math.Max(taken, lastGains[index]) : taken;
                Strengths[index] = Math.Clamp(Strengths[index] * Math.Exp(lastSteps[index]), weakest, strongest);
            }
        }

        // Each part's share of the rank of the penalty, strength × tr(S⁻Sⱼ).
        private double[] Ranks()
        {
            var gram = own.NewGram(workers.Run);
            var penalty = SquaredPenalty.Of(Term, parts.Count == 1 ? [1] : Strengths);
            penalty.Evaluate(new double[own.ParameterOf.Length], observed: false).AddCurvature(gram, own);
            if (parts.Count == 1)
                return [own.Count - new Cholesky(gram, relative: 1e-9).Skipped.Count];
            var factor = new Cholesky(gram);
            return [.. parts.Select((part, index) => Strengths[index] * Forms(part, factor, own))];
        }
    }
}

namespace RatingModels;

/// <summary>Chooses the strengths of squared penalties by restricted maximum likelihood, on the deviance's quadratic model.</summary>
internal static class Reml
{
    private const int MostUpdates = 60;

    // Twice the slope of the restricted log-likelihood in a log strength, which is in degrees of freedom.
    private const double Level = 0.005, LevelEnough = 0.03;

    /// <summary>Whether a term has a squared penalty whose strengths are not given.</summary>
    public static bool Chooses(TermLayout term) => term.Roughness is { IsAbsolute: false, Strengths: null };

    /// <summary>
    /// The strengths that are given, or else a start at which a level of average size is drawn well towards its neighbours.
    /// </summary>
    public static SquaredStrength Start(TermLayout term, Estimator estimator)
    {
        var roughness = term.Roughness!;
        return new(new(roughness.Strengths ?? RowArrays.Filled(roughness.Parts.Count, 10 * LevelInformation(term, estimator))));
    }

    /// <summary>The best strengths near a solution. They are returned as they were if they are already as good as that.</summary>
    public static Dictionary<Term, Strength> Update(NewtonSolution solution, Estimator estimator, double dispersion)
    {
        var searches = solution.Layout.Terms.Where(Chooses).Select(term => new Search(term, estimator, solution)).ToList();
        if (searches.Count == 0 || !(dispersion > 0))
            return [];
        var model = solution.Quadratic(without: term => searches.Exists(search => search.Term == term));
        for (var update = 0; update < MostUpdates; update++)
        {
            var (coefficients, factor) = model.Minimise(searches.Select(search => SquaredPenalty.Of(search.Term, search.Strengths)));
            var slope = searches.Max(search => search.Measure(coefficients, factor, model.Map, dispersion));
            if (slope < (update == 0 ? LevelEnough : Level))
                break;
            searches.ForEach(search => search.Step());
        }
        return searches.ToDictionary(search => search.Term.Term, Strength (search) => new SquaredStrength(new(search.Strengths)));
    }

    // The information in an average level, if every row had the mean rate.
    private static double LevelInformation(TermLayout term, Estimator estimator)
    {
        var mean = estimator.Frame.MeanResponse;
        var block = Block.Load([mean], [1], 0, 1);
        block.Predictor[0] = estimator.Link.Predictor(mean);
        estimator.Link.Invert(block);
        Span<double> score = stackalloc double[1], information = stackalloc double[1];
        var isValid = double.IsFinite(block.Differentiate(estimator.Family, score, information, observed: false));
        return (isValid && information[0] > 0 ? information[0] : 1) * estimator.Frame.Weight.Total() / term.Size;
    }

    private static double Forms(IReadOnlyList<Contrast> part, Cholesky factor, ParameterMap map) =>
        part.Sum(contrast => factor.InverseForm(map.ByParameter(contrast)));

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
        private readonly double weakest, strongest;
        private readonly double[] proposed, lastProposed, lastSteps;
        private double[]? ranks;

        public Search(TermLayout term, Estimator estimator, NewtonSolution solution)
        {
            Term = term;
            Strengths = [.. ((SquaredStrength)estimator.Strengths[term.Term]).Values];
            parts = term.Roughness!.Parts;
            own = solution.ParametersOf(term);
            var unit = LevelInformation(term, estimator);
            weakest = unit * (term.Term.Order > 1 ? WeakestOfTwoWay : Weakest);
            strongest = unit * Strongest;
            proposed = new double[parts.Count];
            lastProposed = new double[parts.Count];
            lastSteps = new double[parts.Count];
        }

        public TermLayout Term { get; }

        public double[] Strengths { get; }

        // Wood and Fasiolo (2017): strength ← strength × φ × (tr(S⁻Sⱼ) − tr((XᵀWX + S)⁻¹Sⱼ)) / βᵀSⱼβ.
        // Returns the steepest slope that is left.
        public double Measure(double[] coefficients, Cholesky factor, ParameterMap map, double dispersion)
        {
            ranks = parts.Count == 1 ? ranks ?? Ranks() : Ranks();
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
        public void Step()
        {
            for (var index = 0; index < parts.Count; index++)
            {
                var secant = lastSteps[index] / (lastProposed[index] - proposed[index]);
                var lastGain = lastSteps[index] == 0 ? 0.5 : lastSteps[index] / lastProposed[index];
                var longest = Math.Min(MostGain, 2 * lastGain);
                var gain = secant > 0 ? Math.Clamp(secant, Math.Min(1, longest), longest) : longest;
                lastSteps[index] = Math.Clamp(gain * proposed[index], -LongestStep, LongestStep);
                lastProposed[index] = proposed[index];
                Strengths[index] = Math.Clamp(Strengths[index] * Math.Exp(lastSteps[index]), weakest, strongest);
            }
        }

        // Each part's share of the rank of the penalty, strength × tr(S⁻Sⱼ).
        private double[] Ranks()
        {
            var gram = own.NewGram();
            var penalty = SquaredPenalty.Of(Term, parts.Count == 1 ? [1] : Strengths);
            penalty.Evaluate(new double[own.ParameterOf.Length], observed: false).AddCurvature(gram, own);
            if (parts.Count == 1)
                return [own.Count - new Cholesky(gram, relative: 1e-9).Skipped.Count];
            var factor = new Cholesky(gram);
            return [.. parts.Select((part, index) => Strengths[index] * Forms(part, factor, own))];
        }
    }
}

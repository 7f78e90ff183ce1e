namespace RatingModels;

/// <summary>The values that a family's response may take.</summary>
internal enum ResponseRange
{
    Any,
    NonNegative,
    Positive,
    Proportion,
}

/// <summary>The distribution of a model's response, which says how its variance grows with its mean.</summary>
public abstract class Family
{
    private protected Family(string name, ResponseRange range, Link defaultLink, bool estimatesDispersion)
    {
        Name = name;
        Range = range;
        DefaultLink = defaultLink;
        EstimatesDispersion = estimatesDispersion;
    }

    /// <summary>Claim counts. The log link is its default.</summary>
    public static Family Poisson { get; } = new PoissonFamily(quasi: false);

    /// <summary>Claims out of a number of trials, the exposure. The logit link is its default.</summary>
    public static Family Binomial { get; } = new BinomialFamily(quasi: false);

    /// <summary>Claim costs, whose spread is in proportion to their mean. The log link is its default.</summary>
    public static Family Gamma { get; } = new GammaFamily();

    /// <summary>A constant variance, as in least squares. The identity link is its default.</summary>
    public static Family Gaussian { get; } = new GaussianFamily();

    /// <summary>Claim costs with a heavier tail than the gamma's. The log link is its default.</summary>
    public static Family InverseGaussian { get; } = new InverseGaussianFamily();

    /// <summary>The Poisson's estimates, with the dispersion estimated.</summary>
    public static Family QuasiPoisson { get; } = new PoissonFamily(quasi: true);

    /// <summary>The binomial's estimates, with the dispersion estimated.</summary>
    public static Family QuasiBinomial { get; } = new BinomialFamily(quasi: true);

    /// <summary>The name that <see cref="Parse"/> reads.</summary>
    public string Name { get; }

    /// <summary>The link that a model takes unless it names another.</summary>
    public Link DefaultLink { get; }

    /// <summary>A Tweedie family's power, once it is given or estimated.</summary>
    public virtual double? Power => null;

    /// <summary>A negative binomial's θ, once it is given or estimated.</summary>
    public virtual double? Theta => null;

    internal static IReadOnlyList<Family> All =>
        [Poisson, Binomial, Gamma, Gaussian, Tweedie(), InverseGaussian, NegativeBinomial(), QuasiPoisson, QuasiBinomial];

    internal ResponseRange Range { get; }

    /// <summary>Whether the dispersion is Pearson's estimate; otherwise it is 1.</summary>
    internal bool EstimatesDispersion { get; }

    /// <summary>Whether the response is a number of claims.</summary>
    internal virtual bool IsForCounts => false;

    /// <summary>Whether the deviance is the weighted sum of squares.</summary>
    internal virtual bool DevianceIsSquares => false;

    /// <summary>Whether the deviance is itself Pearson's chi-square.</summary>
    internal virtual bool DevianceIsPearson => false;

    /// <summary>The criterion that min-chi-square puts in its place; null if that method is not for it.</summary>
    internal virtual Family? ChiSquare => null;

    /// <summary>The families to use if claims vary more than it allows; null if it has no test of that.</summary>
    internal virtual string? WiderFamilies => null;

    /// <summary>The link under which a credible factor has a meaning; null if it has none.</summary>
    internal virtual Link? CredibleLink => null;

    /// <summary>The power of the mean in its variance, if that is above 1, so that linear credibility needs other weights.</summary>
    internal virtual double? MarginalPower => null;

    /// <summary>What a database must add up for it.</summary>
    internal virtual GroupSummary Summary =>
        throw new RefusalException($"A database cannot add up the rows for the {this} family. Read the rows whole.");

    /// <summary>The link under which observed and expected information are the same, if it is one of ours.</summary>
    internal virtual Link? CanonicalLink => null;

    /// <summary>Whether its power or θ is still to be estimated.</summary>
    internal virtual bool NeedsShape => false;

    /// <summary>The family with a power or θ from which to start that search.</summary>
    internal virtual Family Pilot => this;

    /// <summary>What to say if the search ended here, at a limit.</summary>
    internal virtual string? ShapeCaution => null;

    /// <summary>Why rows cannot be replaced by their cells' means, as a clause; null if they can.</summary>
    internal virtual string? ObstacleToCells => null;

    internal bool ReducesToCells => ObstacleToCells is null;

    /// <summary>
    /// Total cost, which may be nil, with a variance of the mean to a power. Powers 0, 1, 2 and 3 give the families that have them.
    /// </summary>
    /// <param name="power">Usually between 1 and 2; if it is null, it is estimated there by profile likelihood.</param>
    public static Family Tweedie(double? power = null) => power switch
    {
        0 => Gaussian,
        1 => QuasiPoisson,
        2 => Gamma,
        3 => InverseGaussian,
        null or (> 1 and <= 10) => new TweedieFamily(power),
        _ => throw new RefusalException(
            Invariant($"{power} is no Tweedie power. Give one between 1 and 2 for costs with zeros, or from 2 to 10 without.")),
    };

    /// <summary>Claim counts that vary more than the Poisson's: a count with mean m has the variance m + m² / θ.</summary>
    /// <param name="theta">Above 0; if it is null, it is estimated by maximum likelihood.</param>
    public static Family NegativeBinomial(double? theta = null) => theta is null or (> 0 and < double.PositiveInfinity)
        ? new NegativeBinomialFamily(theta)
        : throw new RefusalException(Invariant($"{theta} is no theta. Give one above 0, or none to have it estimated."));

    /// <summary>
    /// The family of that name, with a Tweedie's power or a negative binomial's θ if it is given. An unknown name is refused with the
    /// nearest.
    /// </summary>
    public static Family Parse(string name, double? power = null, double? theta = null) => Choose(All, name, power, theta);

    /// <summary>The family's name.</summary>
    public override string ToString() => Name;

    /// <summary>Whether another family has the same name, power and θ.</summary>
    public override bool Equals(object? obj) => obj is Family other && Name == other.Name && Power == other.Power && Theta == other.Theta;

    /// <inheritdoc/>
    public override int GetHashCode() => Name.GetHashCode(StringComparison.Ordinal);

    internal static Family Choose(IReadOnlyList<Family> known, string name, double? power, double? theta) =>
        Names.Choose(name, "family", known, family => family.Name) switch
        {
            TweedieFamily when theta is null => Tweedie(power),
            NegativeBinomialFamily when power is null => NegativeBinomial(theta),
            var family when power is null && theta is null => family,
            var family => throw new RefusalException(
                $"The {family} family takes no such setting: a power is for tweedie, and a theta for negative-binomial. Leave it out."),
        };

    /// <summary>Fills a block's precision, variance growth and unit deviance from its response and mean.</summary>
    internal abstract void Evaluate(Block block);

    /// <summary>
    /// The family as it measures rows whose weights are exposures, or else precisions. Only a fit holds the first kind, and never
    /// hands it out: a public family is no more than its name, power and θ.
    /// </summary>
    internal virtual Family ForRows(bool byExposure) => this;

    /// <summary>The family with the power or θ that is likeliest for rows with the given means.</summary>
    internal virtual Family WithBestShape(double[] response, double[] weight, double[] mean) => this;

    /// <summary>The log-likelihood of a fit with this deviance, each weight being a precision; NaN if the family has none.</summary>
    internal virtual double LogLikelihood(double[] response, double[] weight, double deviance)
    {
        var dispersion = EstimatesDispersion ? deviance / response.Length : 1;
        return SaturatedLogLikelihood(response, weight, dispersion) - deviance / (2 * dispersion);
    }

    /// <summary>
    /// For rows that are seen once: returns the part of their log-likelihood that is known before the dispersion is, and hands over
    /// the log of each size through which the rest depends on it.
    /// </summary>
    internal virtual double StartLikelihood(double[] response, double[] weight, Action<double> addLogSize)
    {
        var known = SaturatedLogLikelihood(response, weight, 1);
        if (EstimatesDispersion && !double.IsNaN(known))
            Array.ForEach(weight, size => addLogSize(Math.Log(size)));
        return known;
    }

    /// <summary>The log-likelihood of a fit with this deviance, from what <see cref="StartLikelihood"/> gave.</summary>
    internal virtual double FinishLikelihood(double known, long rows, IEnumerable<(double LogSize, double Rows)> sizes, double deviance)
    {
        var dispersion = EstimatesDispersion ? deviance / rows : 1;
        double Change(double size) => SaturatedLogLikelihood([1], [size], dispersion) - SaturatedLogLikelihood([1], [size], 1);
        return known + sizes.Sum(size => size.Rows * Change(Math.Exp(size.LogSize))) - deviance / (2 * dispersion);
    }

    /// <summary>For least squares, a cell's Z and its weight from its rate and exposure; null if there are none for the link.</summary>
    internal virtual Func<double, double, (double Z, double Weight)>? TransformFor(Link link) => null;

    /// <summary>The deviance of rows with the given means.</summary>
    internal double Deviance(double[] response, double[] weight, double[] mean, Workers? workers = null) => Sum(
        response,
        weight,
        (start, means) => mean.AsSpan(start, means.Length).CopyTo(means),
        (_, block) => Dense.Dot(block.UnitDeviance, block.Weight),
        workers ?? Workers.Single);

    /// <summary>Adds up a figure of each evaluated block. Both functions are told the block's first row.</summary>
    internal double Sum(
        double[] response, double[] weight, Action<int, Span<double>> fillMeans, Func<int, Block, double> figure, Workers workers) =>
        RowChunks.Sum(response.Length, workers, (from, end) =>
        {
            var sum = 0.0;
            for (var start = from; start < end; start += Block.Capacity)
            {
                var block = Block.Load(response, weight, start, end);
                fillMeans(start, block.Mean);
                Evaluate(block);
                sum += figure(start, block);
            }

            return sum;
        });

    /// <summary>One of the figures that <see cref="Evaluate"/> fills, for rows with the given means.</summary>
    internal double[] Measure(double[] response, double[] weight, double[] mean, Func<Block, Span<double>> figure)
    {
        var result = GC.AllocateUninitializedArray<double>(response.Length);
        for (var start = 0; start < response.Length; start += Block.Capacity)
        {
            var block = Block.Load(response, weight, start, response.Length);
            mean.AsSpan(start, block.Length).CopyTo(block.Mean);
            Evaluate(block);
            figure(block).CopyTo(result.AsSpan(start));
        }

        return result;
    }

    /// <summary>Whether the family's variance is positive at every one of the means.</summary>
    internal bool Allows(ReadOnlySpan<double> means)
    {
        var lowest = Range == ResponseRange.Any ? double.MinValue : 0;
        var highest = Range == ResponseRange.Proportion ? 1 : double.MaxValue;
        return Dense.AreBetween(means, lowest, highest);
    }

    /// <summary>The log-likelihood of rows fitted exactly. No term of it may hold both the response and the dispersion.</summary>
    internal virtual double SaturatedLogLikelihood(
        ReadOnlySpan<double> response, ReadOnlySpan<double> weight, double dispersion) =>
        double.NaN;
}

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
    private protected Family(string name, ResponseRange range, Link defaultLink, bool estimatesDispersion) =>
        (Name, Range, DefaultLink, EstimatesDispersion) = (name, range, defaultLink, estimatesDispersion);

    /// <summary>Claim counts. The log link is its default.</summary>
    public static Family Poisson { get; } = new PoissonFamily(quasi: false);

    /// <summary>Claims out of a number of trials, the exposure. The logit link is its default.</summary>
    public static Family Binomial { get; } = new BinomialFamily(quasi: false);

    /// <summary>Claim costs, whose spread is in proportion to their mean. The log link is its default.</summary>
    public static Family Gamma { get; } = new GammaFamily();

    /// <summary>A constant variance, as in least squares. The identity link is its default.</summary>
    public static Family Gaussian { get; } = new GaussianFamily();

    /// <summary>The name that <see cref="Parse"/> reads.</summary>
    public string Name { get; }

    /// <summary>The link that a model takes unless it names another.</summary>
    public Link DefaultLink { get; }

    internal static IReadOnlyList<Family> All => [Poisson, Binomial, Gamma, Gaussian];

    internal ResponseRange Range { get; }

    /// <summary>Whether the dispersion is Pearson's estimate; otherwise it is 1.</summary>
    internal bool EstimatesDispersion { get; }

    /// <summary>Whether the response is a number of claims.</summary>
    internal bool IsForCounts => this is PoissonFamily or BinomialFamily;

    /// <summary>The link under which observed and expected information are the same, if it is one of ours.</summary>
    internal virtual Link? CanonicalLink => null;

    /// <summary>The family of that name; an unknown one is refused with the nearest.</summary>
    public static Family Parse(string name) => Names.Choose(name, "family", All, family => family.Name);

    /// <summary>The family's name.</summary>
    public override string ToString() => Name;

    /// <summary>Fills a block's precision, variance growth and unit deviance from its response and mean.</summary>
    internal abstract void Evaluate(Block block);

    /// <summary>
    /// The log-likelihood of rows fitted exactly, each weight being a precision; NaN if the family has no likelihood.
    /// A model's is this less its deviance over twice the dispersion.
    /// </summary>
    internal abstract double SaturatedLogLikelihood(ReadOnlySpan<double> response, ReadOnlySpan<double> weight, double dispersion);

    /// <summary>The deviance of rows with the given means.</summary>
    internal double Deviance(double[] response, double[] weight, double[] mean) => Measure(response, weight, mean, block => block.UnitDeviance).Total(weight);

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
        var (lowest, highest) = (Range == ResponseRange.Any ? double.MinValue : 0, Range == ResponseRange.Proportion ? 1 : double.MaxValue);
        foreach (var mean in means)
        {
            if (!(mean > lowest && mean < highest))
                return false;
        }

        return true;
    }
}

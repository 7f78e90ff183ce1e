namespace RatingModels;

/// <summary>The scale on which a model's effects add up.</summary>
public abstract class Link
{
    private protected Link(string name) => Name = name;

    /// <summary>Effects multiply the rate.</summary>
    public static Link Log { get; } = new LogLink();

    /// <summary>Effects multiply the odds: Coutts's logit-additive model.</summary>
    public static Link Logit { get; } = new LogitLink();

    /// <summary>Effects add to the rate.</summary>
    public static Link Identity { get; } = new IdentityLink();

    /// <summary>Effects add to a probability's normal deviate.</summary>
    public static Link Probit { get; } = new ProbitLink();

    /// <summary>Effects multiply the hazard behind the probability of a claim: <c>cloglog</c>.</summary>
    public static Link ComplementaryLogLog { get; } = new ComplementaryLogLogLink();

    /// <summary>Effects add to the reciprocal of the mean.</summary>
    public static Link Inverse { get; } = new InverseLink();

    /// <summary>Effects add to the square root of the mean: <c>sqrt</c>.</summary>
    public static Link SquareRoot { get; } = new SquareRootLink();

    /// <summary>The name that <see cref="Parse"/> reads.</summary>
    public string Name { get; }

    internal static IReadOnlyList<Link> All => [Log, Logit, Identity, Probit, ComplementaryLogLog, Inverse, SquareRoot];

    /// <summary>Whether an effect's exponential is a ratio, of rates or of odds.</summary>
    internal virtual bool HasRelativities => false;

    /// <summary>Whether the predictor has no units, and reaches a rate of 0 only by falling without limit.</summary>
    internal virtual bool IsUnitless => true;

    /// <summary>Whether the rate is held between 0 and 1.</summary>
    internal virtual bool IsForProportions => false;

    /// <summary>The link of that name; an unknown one is refused with the nearest.</summary>
    public static Link Parse(string name) => Names.Choose(name, "link", All, link => link.Name);

    /// <summary>The link's name.</summary>
    public override string ToString() => Name;

    internal abstract double Predictor(double mean);

    /// <summary>One mean, by scalar arithmetic, so that a price never depends on the rows beside it.</summary>
    internal abstract double Mean(double predictor);

    /// <summary>Fills a block's mean, slope and its growth from its predictor.</summary>
    internal abstract void Invert(Block block);
}

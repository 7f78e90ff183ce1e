namespace RatingModels;

/// <summary>How credibility grows with a volume n towards the standard F (Longley-Cook, section 7).</summary>
public enum PartialRule
{
    /// <summary>√(n / F), and 1 beyond F.</summary>
    SquareRoot,

    /// <summary>n / (n + K), which never reaches 1.</summary>
    Whitney,

    /// <summary>n / (n + K) scaled to reach 1 at F, and 1 beyond.</summary>
    Scaled,
}

/// <summary>A scale that gives the credibility of any volume of experience.</summary>
public sealed class PartialCredibility
{
    private readonly double full, k;

    /// <summary>Makes a scale from the volume for full credibility and K, which is half of that unless given.</summary>
    public PartialCredibility(PartialRule rule, double? full, double? k = null)
    {
        if (full is null && (rule != PartialRule.Whitney || k is null))
        {
            throw new RefusalException($"The {Names.Spell(rule)} rule needs the volume for full credibility. " +
                (rule == PartialRule.Whitney ? "Give it, or give K." : "Give it."));
        }

        if (rule == PartialRule.SquareRoot && k is not null)
            throw new RefusalException("The square-root rule has no K. Choose the rule whitney or scaled, or leave K out.");
        Rule = rule;
        this.full = full is { } volume ? Require.Positive(volume, "The volume for full credibility") : double.PositiveInfinity;
        this.k = Require.Positive(k ?? this.full / 2, "K");
    }

    /// <summary>The shape of the scale.</summary>
    public PartialRule Rule { get; }

    internal string Formula => Rule switch
    {
        PartialRule.SquareRoot => Invariant($"√(n / {full:#,0.##}), at most 1"),
        PartialRule.Whitney => Invariant($"n / (n + {k:#,0.##})"),
        _ => Invariant($"{1 + k / full:0.####} n / (n + {k:#,0.##}), at most 1"),
    };

    /// <summary>The credibility of a volume, in the units of the standard.</summary>
    public double Z(double volume)
    {
        Require.NotNegative(volume, "The volume of experience");
        return Rule switch
        {
            PartialRule.Whitney => volume / (volume + k),
            _ when volume >= full => 1,
            PartialRule.SquareRoot => Math.Sqrt(volume / full),
            _ => volume / (volume + k) * (1 + k / full),
        };
    }
}

namespace RatingModels.Studies;

/// <summary>
/// A test of the final premium as a whole: every model and the tariff are fitted again without some of the policies,
/// and that tariff's premiums for them are set against their cost.
/// </summary>
public sealed class HeldOutPremium : Result
{
    private const int FewestClaims = 50;

    internal HeldOutPremium(PastExperience past, HoldOut? asked)
    {
        var isHeldOut = LearningRun.Divide(past, asked);
        var cost = past.Cost.Needed;
        int[] Rows(bool heldOut) => [.. Enumerable.Range(0, past.Rows.Length).Where(row => isHeldOut[past.Rows[row]] == heldOut)];
        var held = Rows(heldOut: true);
        Parts = [Part("Learning", Rows(heldOut: false), past), Part("Held out", held, past)];
        if (Parts.FirstOrDefault(part => part.RowsWithCost < FewestClaims) is { } thin)
        {
            throw new RefusalException(Invariant($"There are too few claims: {thin.RowsWithCost:N0} of the rows in the part '{thin.Name}' ")
                + Invariant($"have a cost, and each part needs {FewestClaims}."));
        }

        var split = asked ?? new();
        Split = split.ToSplit(past.Scenario.Policies);
        var (refitted, ofFit) = LearningRun.Fit(past, isHeldOut, split.Years);
        Tariff = refitted;
        Policies = past.Table.Select(held);
        var premiums = PastPremiums.By(Tariff, Policies, "The refitted tariff");
        Proposed = new(premiums.Rates, cost.Select(held), past.Exposure.Select(held), Policies.Condensation?.Squares);
        Against = past.Existing.Value is { } today ? Proposed.Against(today.Rates.Select(held)) : null;
        Method = Describe(past, split);
        List<string> doubts =
        [
            .. cost.Caveats, .. ofFit.Select(warning => warning.About("Learning part").Message), .. premiums.Notes,
            .. past.Existing.Value?.Notes ?? [],
        ];
        if (Against is null)
            doubts.Add($"There is no double lift. {past.Existing.WhyNot ?? "No held-out row with a cost has a premium today."}");
        Warnings = doubts.ConvertAll(doubt => new Warning("held-out", doubt));
    }

    /// <summary>How the policies were split.</summary>
    public Split Split { get; }

    /// <summary>The tariff of the learning part, which is the one judged. The one proposed is fitted to all the policies.</summary>
    public Tariff Tariff { get; }

    /// <summary>The rows that were held out.</summary>
    public Dataset Policies { get; }

    /// <summary>The Gini index of their cost, with the rows ranked by premium and weighted by exposure.</summary>
    public double Gini => Proposed.Gini;

    /// <summary>The same by today's premium, over the rows that have one; null if none has.</summary>
    public double? ExistingGini => Against?.Existing.Gini;

    /// <summary>Their cost and premium for each unit of exposure, in ten bands of equal exposure by premium.</summary>
    public IReadOnlyList<LiftBand> Lift => field ??= Proposed.Lift(Proposed.Cost.Whole);

    /// <summary>The same by the premium over today's, which is the rival; empty without today's.</summary>
    public IReadOnlyList<LiftBand> DoubleLift => field ??= Against?.DoubleLift(Against.Existing.Cost.Whole) ?? [];

    internal IReadOnlyList<SplitPart> Parts { get; }

    internal RankedPremium Proposed { get; }

    internal RivalPremiums? Against { get; }

    /// <summary>What was refitted and what was not, in words.</summary>
    internal IReadOnlyList<string> Method { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() => [.. HeldOutTables.Of(this)];

    private static SplitPart Part(string name, int[] rows, PastExperience past)
    {
        var cost = past.Cost.Needed.Whole.Select(rows);
        return new(name, past.Table.CountOf(rows), past.Exposure.Select(rows).Total(), cost.Count(amount => amount > 0), cost.Total());
    }

    private static string[] Describe(PastExperience past, HoldOut split)
    {
        var policies = past.Scenario.Policies;
        var share = Invariant($"{100 * split.Share:0.##}%");
        var given = past.Rated.Raters.OfType<ConstantRater>().Select(rater => $"the {rater.Name}, ");
        return
        [
            split.Years.Count > 0 ? $"The rows of {Names.List(split.Years.Select(year => Invariant($"{year}")))} are held out."
                : policies.KeyColumn is { } key
                ? Invariant($"{share} of the policies are held out at random, by {key} and with seed {split.Seed}, ")
                    + "so that a policy's rows and claims stay together."
                : Invariant($"{share} of the rows are held out at random, with seed {split.Seed}. ")
                    + "No key is named, so rows of one policy may fall on both sides.",
            .. past.Portfolio.Condensed is { } condensed && split.Years.Count == 0 ? [condensed.HowDrawn] : Array.Empty<string>(),
            "Every model, with its chosen strengths and large-claim loading, and then the tariff, is fitted again to the learning part "
                + $"alone. What the study states is not refitted: {string.Concat(given)}"
                + "its formulas, offsets, caps, given loadings, trends, expenses and selections"
                + (past.Scenario.StandingBusiness is null ? "." : ", and its standing business.")
                + " The proposed tariff itself is fitted to all the policies.",
        ];
    }
}

/// <summary>The size of one side of a split.</summary>
internal sealed record SplitPart(string Name, long Rows, double Exposure, int RowsWithCost, double Cost);

using MathNet.Numerics.RootFinding;

namespace RatingModels;

/// <summary>How revised rates are brought to the overall level.</summary>
public enum RevisionBalance
{
    /// <summary>One factor is applied before the cap, so that both the cap and the level hold.</summary>
    WithinCap,

    /// <summary>One factor is applied to the capped rates, which may take them past the cap.</summary>
    AfterCap,

    /// <summary>The capped rates stand.</summary>
    None,
}

/// <summary>A revision of rates by class (Longley-Cook, sections 7 to 9), from a table with a row for each class.</summary>
/// <param name="Group">The column that names the classes.</param>
/// <param name="Exposure">The column that weights the rates in the overall level.</param>
/// <param name="Existing">The column of today's rates.</param>
/// <param name="Indicated">The column of the rates that each class's own experience indicates.</param>
/// <param name="Claims">The column of claim counts, or of whatever volume the scale measures.</param>
/// <param name="Scale">The credibility of that volume.</param>
public sealed record RevisionSpec(string Group, string Exposure, string Existing, string Indicated, string Claims, PartialCredibility Scale)
{
    /// <summary>The largest change either way, as 0.25; none by default.</summary>
    public double? Cap { get; init; }

    /// <summary>The overall change to balance to, as 0.05; by default that of the indicated rates.</summary>
    public double? OverallChange { get; init; }

    /// <summary>How the overall level is reached.</summary>
    public RevisionBalance Balance { get; init; }

    /// <summary>Revises the rates.</summary>
    public RateRevision Revise(Dataset data)
    {
        var cap = Cap is { } given ? Require.Share(given, "The cap") : double.PositiveInfinity;
        if (Balance == RevisionBalance.None && OverallChange is not null)
            throw new RefusalException("An overall change is reached only by balancing. Choose a balance, or leave the change out.");
        var (exposure, existing, indicated) = (data.AboveZero(Exposure), data.AboveZero(Existing), data.ZeroOrMore(Indicated));
        var claims = data.ZeroOrMore(Claims);
        RevisedClass[] classes = [.. data.RowNames(Group).Select((name, row) =>
            new RevisedClass(name, exposure[row], claims[row], existing[row], indicated[row], Scale.Z(claims[row]), 0))];
        var income = classes.Sum(row => row.Exposure * row.Existing);
        var target = OverallChange is { } change
            ? income * (1 + Require.Rate(change, "The overall change"))
            : classes.Sum(row => row.Exposure * row.Indicated);
        if (Balance != RevisionBalance.None && (target == 0 || classes.All(row => row.Weighted == 0)))
            throw new RefusalException($"{data.Source}: every rate in column '{Indicated}' is 0, so there is no level to balance to.");

        var (before, after) = Balance switch
        {
            RevisionBalance.WithinCap => (FactorWithinCap(), 1),
            RevisionBalance.AfterCap => (1, target / Income(1)),
            _ => (1.0, 1.0),
        };
        classes = Array.ConvertAll(classes, row => row with { Revised = after * Capped(row, before) });
        var beyond = classes.Where(row => Math.Abs(row.Change) > cap + 1e-9).Select(row => row.Group).ToList();
        Warning[] breach = beyond.Count == 0 ? [] : [new("beyond-cap", $"Balancing took these past the cap: {Names.List(beyond, 10)}.")];
        var slips = LevelSlips.AlikeAmong(Group, classes.Select(row => row.Group));
        return new(this, classes, before * after) { Warnings = [.. data.Warnings, .. slips, .. breach] };

        double Capped(RevisedClass row, double factor) =>
            Math.Clamp(factor * row.Weighted, row.Existing * (1 - cap), row.Existing * (1 + cap));

        double Income(double factor) => classes.Sum(row => row.Exposure * Capped(row, factor));

        double FactorWithinCap()
        {
            if (Cap is null)
                return target / Income(1);
            var top = classes.Where(row => row.Weighted > 0).Max(row => row.Existing * (1 + cap) / row.Weighted);
            if (new[] { 1, top, 0 }.Where(factor => Math.Abs(Income(factor) / target - 1) < 1e-12).ToList() is [var exact, ..])
                return exact;
            return Income(0) < target && target < Income(top)
                ? Bisection.FindRoot(factor => Income(factor) / target - 1, 0, top, 1e-12, 2000)
                : throw new RefusalException(Invariant($"An overall change of {target / income - 1:0.0%} cannot be reached within a cap ") +
                    Invariant($"of {cap:0.0%}. Widen the cap, give a smaller overall change, or choose the balance after-cap."));
        }
    }
}

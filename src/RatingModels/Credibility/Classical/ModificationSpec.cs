namespace RatingModels;

/// <summary>An experience rating plan (Longley-Cook, section 11), applied to a table with a row for each risk.</summary>
/// <param name="Group">The column that names the risks.</param>
/// <param name="Actual">The column of actual losses.</param>
/// <param name="Expected">The column of expected losses, which is also the size of a risk.</param>
public sealed record ModificationSpec(string Group, string Actual, string Expected)
{
    /// <summary>The plan's credibility as a function of expected losses. Give this or <see cref="Z"/>.</summary>
    public PartialCredibility? Scale { get; init; }

    /// <summary>The column of the credibilities that the plan gives.</summary>
    public string? Z { get; init; }

    /// <summary>The column of book premiums to modify, if any.</summary>
    public string? Premium { get; init; }

    /// <summary>Finds each risk's modification, and checks the plan on those risks.</summary>
    public ExperienceModification Modify(Dataset data)
    {
        var (actual, expected) = (data.ZeroOrMore(Actual), data.AboveZero(Expected));
        var z = (Scale, Z) switch
        {
            ({ } scale, null) => Array.ConvertAll(expected, scale.Z),
            (null, { } column) => data.Checked(column, _ => true, "such as 0.4"),
            _ => throw new RefusalException("A plan has either a scale of credibility or a column of Z. Give one of them."),
        };
        var premium = Premium is null ? null : data.ZeroOrMore(Premium);
        ModifiedRisk[] risks = [.. data.RowNames(Group).Select((name, row) =>
            new ModifiedRisk(name, actual[row], expected[row], z[row], premium?[row]))];
        var checks = PlanCheck.All(risks);
        return new(risks, checks, Scale)
        {
            Warnings =
            [
                .. data.Warnings,
                .. LevelSlips.AlikeAmong(Group, risks.Select(risk => risk.Group)),
                .. checks.Where(check => check.Holds == false).Select(check => new Warning("plan-check",
                    $"The plan breaks {check.Name} ({check.Condition}) at: {Names.List(check.Breaches, 10)}.")),
            ],
        };
    }
}

namespace RatingModels.Studies;

/// <summary>A reviewer's exhibits of a study's proposed tariff. A run works none of them out; each call here does.</summary>
public static class StudyExhibits
{
    /// <summary>All the exhibits that the data allows, as the report shows them. This fits the study a second time.</summary>
    internal static Exhibits AllExhibits(this StudyResult result)
    {
        using var host = StudyHost.Enter();
        return new(result);
    }

    /// <summary>Fits the study again without some of the policies, and tests that tariff on them.</summary>
    /// <param name="result">The study.</param>
    /// <param name="holdOut">The policies to hold out; the study's own choice unless set.</param>
    /// <exception cref="RefusalException">The test cannot be made; the message says why.</exception>
    public static HeldOutPremium TestHeldOut(this StudyResult result, HoldOut? holdOut = null)
    {
        using var host = StudyHost.Enter();
        var past = result.Proposed.Experience;
        holdOut?.RequireYears(past.Scenario.Policies, past.Table);
        return new(past, holdOut ?? result.Study.HoldOut);
    }

    /// <summary>Loss ratios by a column of the policies, rated or not, or by a term such as <c>band(age, 25, 35)</c>.</summary>
    /// <exception cref="RefusalException">There is no such column, or the policies' costs or premiums cannot be had.</exception>
    public static LossRatios LossRatiosBy(this StudyResult result, string by)
    {
        using var host = StudyHost.Enter();
        var table = result.Proposed.Experience.Table;
        if (table.UnreadColumns.Any(column => Names.Match(column, by)))
            table.RequireSingleRows($"Loss ratios by '{by}'");
        var columns = new PastColumns(result.Proposed.Experience, result.Proposed.Tariff);
        return columns.LossRatios(columns.Levels(by));
    }

    /// <summary>Refuses what a study asks of its report in error, while that costs next to nothing.</summary>
    internal static void Check(Study study, PastExperience past)
    {
        study.HoldOut?.RequireYears(past.Scenario.Policies, past.Table);
        foreach (var by in study.LossRatios.Where(by => !past.Table.Has(by)))
            new Grouping(past.Table, past.Exposure).Read(PastColumns.Term(by));
    }
}

namespace RatingModels.Studies;

/// <summary>Decides whether a study's file is streamed, and says why if one that should be cannot.</summary>
internal static class FileIntake
{
    /// <summary>About how many rows are prepared at once.</summary>
    public const int PartRows = 50_000;

    // A review holds some ten times its file.
    private const long LargeFile = 100_000_000;

    public static Intake Of(Policies policies, SharedWork work)
    {
        if (work.CondensesFor is not { } study || !IsWanted(policies.Data, policies.Stream))
            return Intake.Held;
        var plan = CellPlan.Of(policies, study, work);
        return Take(policies, policies.Data, policies.Stream, plan, work, () =>
        {
            var preparation = Portfolio.Preparation(policies, work);
            var claims = policies.Claims is null ? null : Portfolio.Records(policies.Claims, work);
            return new(policies.Data, preparation, claims, plan, work.Workers) { PartRows = policies.PartRows };
        });
    }

    public static Intake Of(StandingBusinessData business, SharedWork work)
    {
        if (work.CondensesFor is not { } study || !IsWanted(business.Data, business.Stream))
            return Intake.Held;
        var plan = CellPlan.Of(business, study, work);
        return Take(business, business.Data, business.Stream, plan, work, () =>
            new(business.Data, Business.Preparation(business, work), null, plan, work.Workers) { PartRows = PartRows });
    }

    private static bool IsWanted(DataSource source, bool? asked) =>
        source.Path is { } path && (asked ?? Source.BytesUnder(path) > LargeFile);

    private static Intake Take(object section, DataSource source, bool? asked, CellPlan plan, SharedWork work, Func<StreamedFile> open)
    {
        Intake Held(string why) =>
            new(null, new("not-streamed", $"The rows of {Path.GetFileName(source.Path)} are held in memory, not streamed, as {why}."));
        if (plan.Obstacle is { } obstacle)
            return Held(obstacle);
        return work.Read(section, source.Path!, () => open().Condense(mayGiveUp: asked is null) is { } condensed
            ? new Intake(condensed)
            : Held("most of them have claims or a cell of their own"));
    }
}

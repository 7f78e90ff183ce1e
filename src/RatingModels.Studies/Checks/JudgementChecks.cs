namespace RatingModels.Studies;

/// <summary>Finds the judgement in a scenario's manual that its points go without.</summary>
internal static class JudgementChecks
{
    public static IEnumerable<Warning> Warnings(Scenario scenario)
    {
        if (!scenario.HasPoints || scenario.Rates is not { } rates)
            yield break;
        var points = scenario.Points;

        // An order matters only for a factor that has points.
        bool IsLeftOut(IEnumerable<string> ordered, IEnumerable<string> shared) =>
            ordered.Select(Names.Key).Except(shared.Select(Names.Key)).Intersect(points.Columns.Select(Names.Key)).Any();
        bool IsPinned(SelectedRelativity selected) =>
            points.Pinned.Any(pin => Names.Match(pin.Factor, selected.Factor) && Names.Match(pin.Level, selected.Level));
        (string Key, bool IsIgnored)[] settings =
        [
            ("select", !rates.Selected.All(IsPinned)),
            ("blend", rates.Blend.Any(blend => blend.Share > 0)),
            ("limit", rates.Limit.Count > 0),
            ("rising", IsLeftOut(rates.Rising, points.Rising)),
            ("falling", IsLeftOut(rates.Falling, points.Falling)),
            ("minimum_premium", rates.MinimumPremium > rates.MoneyUnit && points.MinimumPremium is null),
        ];
        if (settings.Where(setting => setting.IsIgnored).Select(setting => $"'{setting.Key}'").ToList() is [_, ..] keys)
        {
            yield return new("judgement-not-shared", $"The points are fitted to the office premiums, and ignore {Names.List(keys)} under "
                + "'rates'. Give 'points' settings of their own, such as a 'pin' for each selection, or convert the manual to points.");
        }
    }
}

namespace RatingModels.Studies;

/// <summary>Keeps a scenario from summing a column of the policies that stands whole on every piece of their cover.</summary>
internal static class SplitColumns
{
    /// <summary>Refuses such a column, unless the cover says what is to be done with it.</summary>
    public static void Check(Scenario scenario)
    {
        var policies = scenario.Policies;
        if (policies.Cover is not { CutsRows: true } cover)
            return;
        string[] joined = policies.Claims is null ? [] : [Claims.CountColumn, Claims.CostColumn, Claims.AllColumn];
        var settled = policies.Steps.Rows.Following([policies.Exposure, PolicyRows.FromColumn, PolicyRows.ToColumn]);
        settled.UnionWith(joined.Concat(cover.NamedColumns).Select(Names.Key));
        var whole = scenario.AllSources.SelectMany(Summed).OfType<string>().ExceptBy(settled, Names.Key);
        if (whole.ToList() is [var first, ..] all)
        {
            throw new RefusalException($"The models sum the policies' own {Names.List(all.Select(column => $"'{column}'"))}, which would "
                + "count in full on each piece of cover that is split or cut. Model the columns of a claims file with accident dates, "
                + "or name them in 'cover': claims under 'share', and a premium or exposure under 'earn'.")
            { Column = first };
        }
    }

    // Beside a weight the response is an average, which is the same on every piece.
    private static string?[] Summed(RateSource source) => source switch
    {
        ModelSource { Data: null, Spec: var spec } => [spec.Weight ?? spec.Formula.Response.Column, spec.Exposure],
        OneWaySource oneWay => [oneWay.Cost, oneWay.ClaimCount],
        _ => [],
    };
}

namespace RatingModels.Cli;

internal static class ImpactJson
{
    /// <summary>Adds the object <c>impact</c>, if there is one.</summary>
    public static JsonFields AddImpact(this JsonFields json, Impact? impact) => impact is null ? json : json.Add("impact", all => all
        .Add("proposed_to_existing", impact.ProposedToExisting)
        .AddPremiums(impact.Overall)
        .Add("unknown_weight", impact.UnknownWeight)
        .Add("lowest_change", impact.LowestChange)
        .Add("highest_change", impact.HighestChange)
        .Add("loading", impact.Loading)
        .Add("share_held_down", impact.ShareHeldDown)
        .Add("share_held_up", impact.ShareHeldUp)
        .Add("levels", impact.Levels, (row, level) => row.Add("factor", level.Factor).Add("level", level.Level).AddPremiums(level.Premiums))
        .Add("distribution", impact.Distribution, (row, band) => row
            .Add("from", band.From).Add("to", band.To).Add("share", band.Share).Add("renewal_share", band.RenewalShare))
        .Add("losers", impact.Losers, (row, cell) => row.AddCell(cell, impact))
        .Add("gainers", impact.Gainers, (row, cell) => row.AddCell(cell, impact)));

    private static JsonFields AddCell(this JsonFields json, CellImpact cell, Impact impact) => json
        .Add("levels", impact.FactorNames.Zip(cell.Levels), (row, pair) => row.Add("factor", pair.First).Add("level", pair.Second))
        .AddPremiums(cell.Premiums);

    private static JsonFields AddPremiums(this JsonFields json, PremiumChange premiums) => json
        .Add("weight", premiums.Weight).Add("existing", premiums.Existing).Add("proposed", premiums.Proposed)
        .Add("renewal", premiums.Renewal)
        .Add("change", premiums.Change).Add("renewal_change", premiums.RenewalChange);
}

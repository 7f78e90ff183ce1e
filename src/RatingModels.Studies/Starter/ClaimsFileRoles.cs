namespace RatingModels.Studies;

/// <summary>Guesses which columns of a claims file name the policy and the claim, and which hold the cost.</summary>
internal sealed class ClaimsFileRoles
{
    public ClaimsFileRoles(StarterSpec spec, Dataset policies, Column exposure, Dataset claims)
    {
        Key = spec.Key ?? GuessKey(policies, exposure, claims)
            ?? throw Roles.Unknown(claims, "key that it shares with the policies", Setting.Key.ToString());
        var policyOf = new KeyCodes(policies[Key], claims[Key]).RequireOneRowForClaims(policies, Key).Wanted;
        var others = claims.Columns.Where(column => !Names.Match(column.Name, Key)).ToList();
        Id = others.Find(column => !Names.Match(column.Name, spec.Cost ?? "") && NamesClaims(claims, column));
        Numeric = others.FindAll(column => column.IsNumeric && column != Id);
        Cost = spec.Cost is not null ? new WholeCost(claims, [claims[spec.Cost]])
            : WholeCost.WithReserve(claims, GuessAmount() ?? throw Roles.Unknown(claims, "claim amount", Setting.Cost.ToString()), Numeric);
        var claimOf = Id is null ? null : AlikeRows.In(claims.RowCount, [Id]);
        Claims =
        [
            .. from row in Enumerable.Range(0, claims.RowCount)
               group Cost.Values[row] by claimOf?[row] ?? row into amounts
               select (policyOf[amounts.Key], amounts.Sum()),
        ];
    }

    /// <summary>What joins it to the policies.</summary>
    public string Key { get; }

    /// <summary>What names each claim, if a column plainly does.</summary>
    public Column? Id { get; }

    public WholeCost Cost { get; }

    /// <summary>Its columns of numbers, but for those names.</summary>
    public IReadOnlyList<Column> Numeric { get; }

    /// <summary>Each claim's cost, and its row among the policies or else <see cref="KeyCodes.None"/>.</summary>
    public IReadOnlyList<(int Policy, double Amount)> Claims { get; }

    private static string? GuessKey(Dataset policies, Column exposure, Dataset claims) => policies.Columns
        .Where(column => claims.Has(column.Name) && column != exposure)
        .OrderByDescending(column => column.Suggests(Headings.Identifier))
        .FirstOrDefault(column => column.Suggests(Headings.Identifier) || column.ToFactor("").Levels.Count == policies.RowCount)?.Name;

    // A count of claims, or a code for their cause, may have such a heading too, but its values are shared among policies.
    private bool NamesClaims(Dataset claims, Column column)
    {
        var isPlain = column.Suggests(Headings.ClaimIdentifier);
        var isBare = column.Suggests("^claim$") && claims.Columns.Any(WholeCost.IsAmount);
        if (!(isPlain || isBare) || Enumerable.Range(0, claims.RowCount).Any(column.IsBlank))
            return false;
        var count = AlikeRows.Count(AlikeRows.In(claims.RowCount, [column]));
        var isOfOnePolicy = count > 1 && count == AlikeRows.Count(AlikeRows.In(claims.RowCount, [column, claims[Key]]));

        // The bare word says less, so it is taken only where it matters.
        return isOfOnePolicy && (isPlain || count < claims.RowCount);
    }

    private Column? GuessAmount() => WholeCost.Largest(Numeric.Where(WholeCost.IsAmount)) ?? (Numeric is [var only] ? only : null);
}

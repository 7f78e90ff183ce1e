namespace RatingModels.Studies;

/// <summary>Finds the cost of claims by its values, where no heading names it: it is above 0 just where there are claims.</summary>
internal static class UnheadedCost
{
    // These may be other things, so they count only beside the values. "Sum" is also the English for "charge".
    private const string Hint = "^(total |gross |net )?(ultimates?|indemnity|payouts?|settlements?|damages|sum)( total)?$";

    /// <summary>The one such column, if there is any. Several are refused.</summary>
    public static Column? Among(IEnumerable<Column> figures, Dataset policies, double[] exposure, double[] claims)
    {
        int[] claimFree = [.. Enumerable.Range(0, claims.Length).Where(row => claims[row] == 0 && exposure[row] > 0)];
        var found = figures
            .Where(column => !column.Suggests($"{Headings.Period}|{Headings.Identifier}|{Headings.ClaimIdentifier}|freq"))
            .Where(column => claimFree.Length > 0 || column.Suggests(Hint))
            .Where(column => FollowsClaims(column.Numbers(), claims, claimFree)).ToList();
        return found.Count < 2 ? found.FirstOrDefault()
            : throw new RefusalException($"{policies.Source}: {Names.List(found.Select(column => $"'{column.Name}'"))} are each above 0 "
                + $"just where there are claims, so any may be their cost. Name the cost with {Setting.Cost}.")
            { File = policies.Source };
    }

    private static bool FollowsClaims(double[] values, double[] claims, int[] claimFree)
    {
        int[] positive = [.. Enumerable.Range(0, values.Length).Where(row => values[row] > 0)];

        // A flag for a claim, or a count of one type, is never above the count of all.
        var isCount = positive.Mostly(row => double.IsInteger(values[row]) && values[row] <= Math.Ceiling(claims[row]));
        var isNilWithout = claimFree.Length == 0 || claimFree.Mostly(row => !(values[row] > 0));
        if (isCount || !isNilWithout || !positive.Mostly(row => claims[row] > 0))
            return false;

        // Where most claims cost nothing, the rest must be too many to have met a claim by chance.
        var withClaims = claims.Count(count => count > 0);
        return 2 * positive.Length >= withClaims || Math.Pow((double)withClaims / (withClaims + claimFree.Length), positive.Length) < 1e-4;
    }
}

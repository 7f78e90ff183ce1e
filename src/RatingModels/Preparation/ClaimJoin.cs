namespace RatingModels;

/// <summary>Finds the policy row of each row of a claims file, by key.</summary>
internal sealed class ClaimJoin
{
    public const int NoPolicy = -1;

    public ClaimJoin(Dataset policies, string policyKey, Dataset claims, string claimKey)
    {
        var (keys, wanted) = (policies[policyKey], claims[claimKey]);

        // Exports spell the same number in different ways, as 100000 and 1e+05; a key too long for a double to hold is compared as text.
        bool IsPlain(Column column) =>
            column is { IsNumeric: true, Ambiguity: null } && column.Numbers().Extremes() is { Lowest: > -1e15, Highest: < 1e15 };
        var byValue = IsPlain(keys) && IsPlain(wanted);
        (double, string?) Key(Column column, int row) =>
            byValue && column.Number(row) is var number && !double.IsNaN(number) ? (number, null) : (0, column.Text(row));

        // Only the keys that have claims are held, as they are far fewer.
        var rowOf = new Dictionary<(double, string?), int>();
        for (var claim = 0; claim < claims.RowCount; claim++)
            rowOf[Key(wanted, claim)] = NoPolicy;
        rowOf.Remove((0, ""));
        for (var row = 0; row < policies.RowCount; row++)
        {
            if (!rowOf.TryGetValue(Key(keys, row), out var earlier))
                continue;
            rowOf[Key(keys, row)] = earlier == NoPolicy ? row : throw policies.Refusal(
                row, policyKey,
                    $"is also the key at {policies.Place(earlier)}, so its claims cannot be placed. Give each row a key of its own.");
        }

        PolicyOf = [.. Enumerable.Range(0, claims.RowCount).Select(claim => rowOf.GetValueOrDefault(Key(wanted, claim), NoPolicy))];
    }

    /// <summary>For each claim, its row among the policies, or <see cref="NoPolicy"/>.</summary>
    public int[] PolicyOf { get; }
}

namespace RatingModels.Studies;

/// <summary>Some claims with the policy rows that have them, from which any figure of a claim makes a column of the policies.</summary>
internal sealed class PolicyClaims
{
    private readonly List<JoinedClaim> claims;
    private readonly int rowCount;

    // The rows that have claims, and where among those each claim's row stands.
    private readonly int[] claimed, places;

    public PolicyClaims(List<JoinedClaim> claims, int rowCount)
    {
        this.claims = claims;
        this.rowCount = rowCount;
        var hasClaims = new bool[rowCount];
        foreach (var claim in claims)
            hasClaims[claim.Policy] = true;
        claimed = RowLoops.Where(rowCount, row => hasClaims[row]);
        var placeOf = RowLoops.Places(claimed, rowCount);
        places = new int[claims.Count];
        for (var claim = 0; claim < places.Length; claim++)
            places[claim] = placeOf[claims[claim].Policy];
    }

    public Column Sum(string name, Func<JoinedClaim, double> valueOf)
    {
        var sums = new double[claimed.Length];
        for (var claim = 0; claim < places.Length; claim++)
            sums[places[claim]] += valueOf(claims[claim]);
        return new SparseColumn(name, rowCount, claimed, sums);
    }
}

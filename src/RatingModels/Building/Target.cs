namespace RatingModels;

/// <summary>What a search explains, row by row.</summary>
/// <param name="Family">The distribution, under its own link.</param>
/// <param name="Response">Each row's rate or average.</param>
/// <param name="Weight">Each row's exposure or weight.</param>
/// <param name="Claims">Each row's claims, as near as the response tells them.</param>
/// <param name="InSample">1 for a row that the search learns from, and 0 for one that it only predicts.</param>
internal sealed record Target(Family Family, double[] Response, double[] Weight, double[] Claims, double[] InSample)
{
    /// <summary>Whether the response is amounts, on rows too many to be the cells of a table.</summary>
    public bool MayHaveLargeClaims => Family is { EstimatesDispersion: true, Range: ResponseRange.NonNegative or ResponseRange.Positive }
        && Response.Length > 200;

    /// <summary>The same with the largest totals, one in fifty of those above 0, cut down to the next.</summary>
    public Target Capped()
    {
        var totals = Array.FindAll(Dense.Products(Response, Weight), total => total > 0);
        Array.Sort(totals);
        var cap = totals[^Math.Min(totals.Length, 3 + (totals.Length / 50))];
        return this with { Response = RowArrays.Make(Response.Length, row => Math.Min(Response[row], cap / Weight[row])) };
    }
}

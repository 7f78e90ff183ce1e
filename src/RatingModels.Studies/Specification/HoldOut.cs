namespace RatingModels.Studies;

/// <summary>Which past policies are kept from a second fit of the whole study, to test its premium on.</summary>
public sealed record HoldOut
{
    /// <summary>No test, and no second fit.</summary>
    public static HoldOut None { get; } = new() { Share = 0 };

    /// <summary>The share of the policies that is drawn at random; a fifth unless set.</summary>
    public double Share
    {
        get;
        init => field = value is >= 0 and < 1
            ? value
            : throw new RefusalException(Invariant($"A share of {value} cannot be held out. Give one below 100%, such as 20%."));
    } = 0.2;

    /// <summary>Picks the policies; 1 unless set.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The accident years to hold out, in place of a share.</summary>
    public IReadOnlyList<int> Years { get; init => field = new ValueList<int>(value); } = ValueList<int>.Empty;

    internal bool IsOff => Share == 0 && Years.Count == 0;

    /// <summary>Refuses years that would hold out no policy, or every one.</summary>
    internal void RequireYears(Policies policies, Dataset table)
    {
        if (Years.Count == 0)
            return;
        if (policies.Year is null)
            throw new RefusalException("Years cannot be held out, as the policies have none. Name their 'year', or hold out a share.");
        var known = Amounts.Years(table, policies.Year).Distinct().Order().ToList();
        var listed = Names.List(known.Select(year => Invariant($"{year}")));
        if (Years.Except(known).ToList() is [var absent, ..])
            throw new RefusalException(Invariant($"{table.Source} has no year {absent} to hold out. Choose from: {listed}."));
        if (known.TrueForAll(Years.Contains))
            throw new RefusalException($"Holding out {listed} leaves no year to fit to. Hold out fewer years, or a share.");
    }

    internal Split ToSplit(Policies policies) => Years.Count > 0
        ? Split.ByColumn(policies.Year!, [.. Years.Select(year => Invariant($"{year}"))])
        : Split.Random(Share, Seed, policies.KeyColumn);
}

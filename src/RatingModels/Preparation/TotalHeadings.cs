namespace RatingModels;

/// <summary>What a column of numbers on policy rows is a total of.</summary>
internal enum TotalKind
{
    /// <summary>Nothing: it is a rate or a rating factor.</summary>
    None,

    /// <summary>It may be a total, but is not plainly one.</summary>
    Doubtful,

    /// <summary>The cover so far, as claims are.</summary>
    ToDate,

    /// <summary>The whole cover, as a premium is.</summary>
    WholeCover,
}

/// <summary>Tells totals by their headings. Dividing a rating factor would spoil it, so every word of a total's must be known.</summary>
internal static class TotalHeadings
{
    private const string Claim = "claims?|clm|numclaims|claimcst0?|nclaims|costs?|amount|amt|paid|incurred|loss|losses|payments?"
        + "|reserves?|outstanding|recover(y|ies)";
    private const string Qualifier = "n|nb|nr|num|number|of|count|cnt|total|gross|net|capped|injury|damage|theft|fire|glass";
    private const string Claims = $"^(({Qualifier}) )*({Claim})( ({Claim}|{Qualifier}))*$";
    private const string Earned = "^(earned (premium|exposure|years)|(premium|exposure) earned)$";
    private const string Written = "^((written|gross|net|total) )*(premium|prem|gwp|expo|exposure|(policy|car|vehicle|risk) years)$";
    private const string Rate = "prior|prev|past|hist|free|bonus|discount|annual|average|avg|freq|severity|sum insured"
        + @"|\b(last|mean|rate|ratio|per|id|ncd|ncb|age|band|class|group|code|limit|deductible)\b";
    private const string Possible = $"{HeadingWords.Claim}|{HeadingWords.Cost}|accidents|amt|loss"
        + "|reserve|prem|prime|expo|earned|commission|^(n|count|(insured )?years|duration|days|weight|policies)$";

    // Most policies have no claim. A cost with no zeros may be a vehicle's, and a column that is mostly zeros may be claims by any name.
    public static TotalKind Guess(Column column)
    {
        bool Is(string pattern) => HeadingWords.Match(column, pattern);
        var values = column.Numbers();
        var zeros = values.Count(value => !(Math.Abs(value) > 0));
        return (Is(Claims) && (zeros > 0 || Is("claim|clm"))) || Is(Earned) ? TotalKind.ToDate
            : Is(Written) ? TotalKind.WholeCover
            : Is(Rate) ? TotalKind.None
            : Is(Possible) || (2 * zeros > values.Length && values.Any(value => value > 1)) ? TotalKind.Doubtful
            : TotalKind.None;
    }

    /// <summary>Whether a column may be a cost by any name: it is nil on some rows, and just those on which a known total is.</summary>
    public static bool Follows(Column column, Column total)
    {
        var values = column.Numbers();
        return values.Any(value => value > 1) && values.Any(value => !(value > 0))
            && values.Zip(total.Numbers()).All(row => (row.First > 0) == (row.Second > 0)) && !HeadingWords.Match(column, Rate);
    }
}

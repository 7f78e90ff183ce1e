using System.Text.RegularExpressions;

namespace RatingModels.Studies;

/// <summary>What a column's heading suggests that it holds. Patterns are matched to its words: <c>ClaimNb</c> is "claim nb".</summary>
internal static class Headings
{
    public const string Claim = @"claim|clm|skad|schad|sinist|siniest|\baccidents\b";
    public const string Count = @"\b(n|no|nb|nr|num|number|count|cnt|ant|anzahl|aantal|nombre)\b|^(n|nb|num|ant)(claim|clm|skad|sin)|count";
    public const string Cost = @"cost|cst|kost|amount|\bamt\b|payment|paid|\bloss|incurred|montant|aufwand|severity";
    public const string Average = @"\b(av|avg|ave|mean)\b|average|severity|^avg?cost";
    public const string History = @"prior|prev|past|last|hist|free|^no claims? (bonus|discount|years)|bonus|discount";
    public const string Premium = @"premium|\bprem\b|\bprime\b|frequency|\bfreq\b";
    public const string Identifier = @"\b(id|key|ref|idpol)\b|^(policy|pol|contract|customer|client) ?(id|no|nr|num|number)?$";
    public const string Location = @"post ?code|postal|\bzip|\bplz\b|^(lat|lon|long|lng|latitude|longitude)$";
    public const string Period = @"^(accident |acc |policy |uw |underwriting |calendar |claim |loss )?(year|yr|quarter|month)$|\bdate\b";

    /// <summary>The headings of an exposure, the surest first.</summary>
    public static readonly string[] Exposure =
    [
        @"\bexpos|\bexpo\b|^exp\b(?! ?(date|year))",
        @"(policy|car|vehicle|risk|earned|insured) ?years|year ?frac|jahreseinheit",
        @"^(duration|years|holders|policyholders|insured|insureds|policies)$",
    ];

    public static bool Suggests(this Column column, string pattern)
    {
        var words = Regex.Replace(column.Name, @"(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})|[\W_]+", " ");
        return Regex.IsMatch(words.Trim().ToLowerInvariant(), pattern);
    }
}

namespace RatingModels;

/// <summary>What a column's heading suggests that it holds. Patterns are matched to its <see cref="HeadingWords"/>.</summary>
internal static class Headings
{
    public const string Claim = HeadingWords.Claim;
    public const string Count = @"\b(n|no|nb|nr|num|number|count|cnt|ant)\b|^(n|nb|num|ant)(claim|clm|skad|sin)|count";
    public const string Cost = HeadingWords.Cost;
    public const string PlainCost = @"^(total )?(claims? )?(costs?|paid|incurred|loss|losses)$|^claims? amount$";
    public const string Paid = @"paid|payment";
    public const string Reserve = @"reserve|outstanding|\b(os|ocr|rbns)\b|case estimate";
    public const string Recovery = @"recover|salvage|subrog";
    public const string Average = @"\b(av|avg|ave|mean)\b|average|severity|^avg?cost";
    public const string History = @"prior|prev|past|last|hist|free|frei|vrij|^no claims? (bonus|discount|years)|bonus|discount";
    public const string Premium = @"premium|\bprem\b|\bprime\b|frequency|\bfreq\b|proportion$";
    public const string Fitted = @"\b(fitted|predicted|prediction)\b";
    public const string SumInsured = "^(insured|policy) amount$|^amount insured$";
    public const string Policy = @"^(policy|pol|contract|customer|client) ?(id|no|nr|num|number|key|ref|code)?$";
    public const string Identifier = @"\b(id|key|ref|idpol)\b|" + Policy;
    public const string ClaimIdentifier = @"^(claim|clm|loss) ?(id|identifier|no|nr|num|number|ref|reference|key)$|^id ?claim$";
    public const string Postcode = @"post ?code|postal|\bzip|\bplz\b";
    public const string Location = Postcode + "|^(lat|lon|long|lng|latitude|longitude)$";
    public const string Period = @"^(accident |acc |policy |uw |underwriting |calendar |claim |loss )?(year|yr|quarter|month)$|\bdate\b";
    public const string Event = @"\b(start|end|inception|expiry|effective|renewal|cancell?ed|cancellation|period|dob)\b|\b(from|to)$";

    /// <summary>The headings of an exposure, the surest first.</summary>
    public static readonly string[] Exposure =
    [
        @"\bexpos|\bexpo\b|^exp\b(?! ?(date|year))",
        @"(policy|car|vehicle|risk|earned|insured) ?years|year ?frac|jahreseinheit",
        @"^(duration|years|holders|policyholders|insured|insureds|policies)$",
    ];

    public static bool Suggests(this Column column, string pattern) => HeadingWords.Match(column, pattern);
}

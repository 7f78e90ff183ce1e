namespace RatingModels;

/// <summary>A number that a manual rates by straight lines between points.</summary>
/// <param name="Factor">Its name and its caps.</param>
/// <param name="Stated">The points that the user gave, if any.</param>
internal sealed record CurveTerm(TariffFactor Factor, double[] Stated)
{
    private const string Opening = "curve(";

    public static IEnumerable<string> Columns(string text) => PointsTerms.Columns(Arguments(text) is [var first, ..] ? first : text);

    /// <summary>The curve that a term asks for, or that the models make of a bare column; null if the term has levels.</summary>
    public static CurveTerm? Read(string text, Dataset data, Func<string, Expression?> modelled)
    {
        if (data.Has(text))
            return modelled(data[text].Name) is { } source ? Of(source, [], data) : null;
        if (Arguments(text) is [var first, .. var points])
        {
            var source = data.Has(first) ? modelled(data[first].Name) ?? new ColumnValue(first)
                : Only(first)?.Source ?? throw data.UnknownColumn(first);
            return Of(source, Points(text, points), data);
        }

        return text.Contains('(', StringComparison.Ordinal) && Only(text) is { } variable and not PenalisedFactor
            && (variable.IsCurve || (variable.IsPlain && variable.Source.HasLogarithm))
            ? Of(variable.Source, [], data)
            : null;
    }

    /// <summary>The numbers beyond which a source no longer changes; infinite where it has no cap.</summary>
    public static (double Lowest, double Highest) Caps(Expression source) => source switch
    {
        Logarithm logarithm => Caps(logarithm.Inner),
        Capped { Inner.HasLogarithm: false } capped => (Math.Max(capped.Lowest, Caps(capped.Inner).Lowest),
            Math.Min(capped.Highest, Caps(capped.Inner).Highest)),
        Capped capped => Caps(capped.Inner),
        _ => (double.NegativeInfinity, double.PositiveInfinity),
    };

    /// <summary>The number of each of some rows, within its caps.</summary>
    public double[] Values(Dataset data, int[] rows)
    {
        var values = Factor.Source.Evaluate(data).Select(rows);
        if (Array.FindIndex(values, value => !double.IsFinite(value)) is >= 0 and var blank)
            throw data.Refusal(rows[blank], Factor.Name, "is not a number, which its curve needs. Correct it, or band the column.");
        if (Stated is [var first, .., var last] && Array.FindIndex(values, value => value < first || value > last) is >= 0 and var beyond)
        {
            throw data.Refusal(rows[beyond], Factor.Name, Invariant($"is beyond its curve, which runs from {first} to {last}. ")
                + Invariant($"Add a point, or hold it in with cap({Formula.Quote(Factor.Name)}, {first}, {last})."));
        }

        return values.Extremes() is var (lowest, highest) && lowest < highest ? values
            : throw new RefusalException(Invariant($"'{Factor.Name}' is {lowest} for all the business, so it has no curve. Leave it out."))
            { Column = Factor.Name };
    }

    private static CurveTerm Of(Expression source, double[] points, Dataset data)
    {
        var (lowest, highest) = Caps(source);
        var factor = new TariffFactor(data[source.Column].Name, [])
        {
            Lowest = double.IsFinite(lowest) ? lowest : null,
            Highest = double.IsFinite(highest) ? highest : null,
        };
        return new(factor, points);
    }

    private static Variable? Only(string text) => Formula.ParseTerms(text) is [{ Variables: [var only] }] ? only : null;

    private static string[]? Arguments(string text) =>
        text.StartsWith(Opening, StringComparison.Ordinal) && text.EndsWith(')') ? TermList.Columns(text[Opening.Length..^1]) : null;

    private static double[] Points(string term, string[] texts)
    {
        var points = Array.ConvertAll(texts, text => Numeral.Read(text) ?? double.NaN);
        return points.Length != 1 && points.All(double.IsFinite) && points.Zip(points.Skip(1)).All(pair => pair.First < pair.Second)
            ? points
            : throw new RefusalException($"{term}: a curve's points are two or more rising numbers, as in curve(value, 1000, 5000, 20000).")
            { Value = term };
    }
}

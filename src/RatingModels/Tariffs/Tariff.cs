using System.Collections.Concurrent;

namespace RatingModels;

/// <summary>All that is needed to price a risk, which is points tables and their conversion table, or a <see cref="RateManual"/>.</summary>
public abstract class Tariff
{
    private readonly ConcurrentDictionary<UnseenLevels, IPricer> pricers = [];

    private protected Tariff(IReadOnlyList<TariffFactor> factors) => Factors = factors;

    /// <summary>The rating factors, for each of which a risk needs a level.</summary>
    public IReadOnlyList<TariffFactor> Factors { get; }

    /// <summary>The least that any risk pays, if there is a minimum. The tariff's premiums already allow for it.</summary>
    public double? MinimumPremium { get; private protected init; }

    /// <summary>What the reader had to say about the tariff's file. Every quote and pricing repeats it.</summary>
    internal IReadOnlyList<Warning> Warnings { get; private protected init; } = [];

    /// <summary>The amount that every premium is a multiple of.</summary>
    internal abstract double MoneyUnit { get; }

    /// <summary>Prices one risk, given its level or number for every factor. What is unknown is refused with the nearest.</summary>
    /// <example><c>tariff.Quote(("cover", "Comp"), ("car_age", "4-7"))</c></example>
    public Quote Quote(params IEnumerable<(string Factor, string Level)> risk) => Quote(UnseenLevels.Refuse, risk);

    /// <summary>Prices one risk, with a rule for the levels that the tariff does not have. The quote warns of each.</summary>
    public Quote Quote(UnseenLevels unseen, params IEnumerable<(string Factor, string Level)> risk)
    {
        var pricer = Pricer(unseen);
        var warnings = new List<Warning>(Warnings);
        var answers = new Dictionary<TariffFactor, Answer>();
        foreach (var (name, text) in risk)
        {
            var factor = Factors.FirstOrDefault(known => known.Name == name)
                ?? Names.Choose(name, "rating factor", Factors, known => known.Name);
            if (!answers.TryAdd(factor, new(text, factor.Place(text, pricer.FallbackOf(factor), warnings))))
                throw new RefusalException($"'{factor.Name}' is given twice. Give it one level.") { Column = factor.Name, Value = text };
        }

        if (Factors.Except(answers.Keys).ToList() is [_, ..] missing)
            throw Unanswered(missing);
        return new Quote(pricer.Quote(answers)) { Warnings = warnings };
    }

    /// <summary>Prices every row of a table that has a column for each factor, as a quote would one by one.</summary>
    /// <param name="data">The risks.</param>
    /// <param name="weight">The column by which premiums are multiplied in the total; without it each row counts once.</param>
    /// <param name="unseen">What to do with an unknown level. A factor's base is its cheapest level.</param>
    public Pricing Price(Dataset data, string? weight = null, UnseenLevels unseen = UnseenLevels.Refuse) =>
        Price(new Risks(data, new RowNotes()), weight, unseen);

    internal Pricing Price(Risks risks, string? weight, UnseenLevels unseen)
    {
        var (premiums, points) = Pricer(unseen).Price(Place(risks, unseen, Factors), risks);
        var weights = weight is null ? null : risks.Volumes(weight);
        return new Pricing(premiums, points, weights) { Warnings = [.. Warnings, .. risks.Data.Warnings, .. risks.Notes.ToWarnings()] };
    }

    /// <summary>Each row's level of some of the factors.</summary>
    internal Dictionary<TariffFactor, Codes> Place(Risks risks, UnseenLevels unseen, IEnumerable<TariffFactor> factors) =>
        factors.ToDictionary(factor => factor, factor => factor.Place(risks, Pricer(unseen).FallbackOf(factor)));

    internal IPricer Pricer(UnseenLevels unseen) => pricers.GetOrAdd(unseen, NewPricer);

    private protected abstract IPricer NewPricer(UnseenLevels unseen);

    private static RefusalException Unanswered(List<TariffFactor> missing)
    {
        static string Answers(TariffFactor factor) =>
            factor.NeedsNumber ? "a number" : $"{(factor.TakesNumbers ? "a number, or " : "")}{Names.List(factor.Levels, 12)}";
        var choices = missing.Select(factor => $"\n  {factor.Name}: {Answers(factor)}");
        return new($"The risk needs a level of every factor. Give one for:{string.Concat(choices)}") { Column = missing[0].Name };
    }
}

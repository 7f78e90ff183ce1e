using static RatingModels.Studies.Scalars;

namespace RatingModels.Studies;

/// <summary>The sections of a study file that say how often claims happen and what they cost.</summary>
internal static class ClaimSections
{
    private static readonly Shape<IReadOnlyDictionary<int, double>> FactorsByYear =
        Number.Select(factor => Require.Positive(factor, "A year's factor")).Map(Whole);

    public static Shape<Frequency> Frequency()
    {
        var section = new Section("frequency");
        var source = new SourceKeys(section);
        var sources = section.Add("sources", SourceKeys.Sources(), "Several sources, of which a risk takes the first that applies.");
        var settings = section.Sets<Frequency>()
            .Add("development", FactorsByYear, "By accident year, what immature claim counts are multiplied by.",
                (frequency, factors) => frequency with { Development = factors })
            .Add("level", Rate, "The mean frequency to rescale to, before any trend.",
                (frequency, level) => frequency with { Level = level })
            .Add("trend", Projection(), "The trend to the average accident.", (frequency, trend) => frequency with { Trend = trend });
        return section.Builds(given => settings.Apply(given, new Frequency(given.Has(sources) ? given.Get(sources) : [source.Read(given)])))
            .Or(node => node is ListNode or TextNode, sources.Shape.Select(list => new Frequency(list)));
    }

    /// <summary>A claim type, which takes its name from its key.</summary>
    public static Shape<ClaimType> ClaimType()
    {
        var section = new Section("claim_type");
        var cost = section.Add("cost", SourceKeys.Sources(), "The cost of each claim that the frequency counts.");
        var pure = section.Add("pure_premium", cost.Shape, "The cost of each unit of exposure, in place of a frequency and a cost.");
        var settings = section.Sets<ClaimType>()
            .Add("frequency", Frequency(), "This type's own frequency.", (type, frequency) => type.IsPurePremium
                ? throw new RefusalException("a pure premium takes no frequency. Leave it out, or give a cost instead.")
                : type with { Frequency = frequency })
            .Add("inflation", Projection(), "The inflation to the average payment.",
                (type, inflation) => type with { Projection = inflation });
        var adjustments = section.Sets<Adjustments>()
            .Add("development", FactorsByYear, "By accident year, what immature amounts are multiplied by.",
                (amounts, factors) => amounts with { Development = factors })
            .Add("index", FactorsByYear.Or(HasWordsForKeys, PastRates()),
                "What brings each accident year's amounts to one date: factors, or past rates.",
                (amounts, factors) => amounts with { Index = factors })
            .Add("cap", Number, "The amount at which a claim is cut off; the excess is spread.",
                (amounts, cap) => amounts with { Cap = cap })
            .Add("cap_is_indexed", Flag, "Whether the cap applies after indexing.", (amounts, indexed) => indexed && amounts.Cap is null
                ? throw new RefusalException("there is no cap to index. Add 'cap'.")
                : amounts with { CapIsIndexed = indexed })
            .Add("large_claim_loading", Number, "What the capped cost is multiplied by, as 1.12; found from the data by default.",
                (amounts, loading) => amounts.Cap is null
                    ? throw new RefusalException("the loading stands for the excess over a cap, and there is none. Add 'cap'.")
                    : amounts with { LargeClaimLoading = loading });
        return section.Builds(given =>
        {
            var isPure = given.OneOf(cost.Name, pure.Name) == pure.Name;
            var type = new ClaimType("", given.Get(isPure ? pure : cost)) { IsPurePremium = isPure };
            return settings.Apply(given, type with { Adjustments = adjustments.Apply(given, new Adjustments()) });
        });
    }

    private static bool HasWordsForKeys(Node node) => node is MapNode map && map.Entries.Any(entry => entry.Key.Text.All(char.IsLetter));

    private static Shape<IReadOnlyDictionary<int, double>> PastRates()
    {
        var section = new Section("past_inflation");
        var rates = section.Add("rates", Rate.Select(rate => Require.Rate(rate, "A year's inflation")).Map(Whole),
            "The inflation of each calendar year.");
        var to = section.Add("to", Date, "The date to bring the amounts to.");
        var delay = section.Add("settlement_months", Number, "The average delay from an accident to its payment.");
        var years = section.Add("accident_years", Whole.List(), "The years to index; by default those of the rates, up to that date.");
        return section.Builds(given =>
        {
            var past = given.Get(rates);
            var date = given.Get(to);
            var accidentYears = given.Get(years, [.. past.Keys.Where(year => year <= date.Year)]);
            var index = PastInflation.Index(past, accidentYears, date, given.Get(delay, 0));
            return index.Count > 0
                ? index
                : throw new RefusalException("this indexes no year. Give the rates of the years before that date.");
        });
    }

    private static Shape<Projection> Projection()
    {
        var section = new Section("projection");
        var settings = section.Sets<Projection>()
            .Add("rate", Rate, "The yearly change.", (projection, rate) => projection with { Rate = rate })
            .Add("from", Date, "The date at whose level the data stands.", (projection, date) => projection with { From = date })
            .Add("settlement_months", Number, "The average delay from an accident to its payment.",
                (projection, months) => projection with { SettlementMonths = months })
            .Add("years", Number, "The whole span, in place of dates.", (projection, years) => projection with { Years = years })
            .Add("factor", Number, "The whole multiplier, in place of a rate.",
                (projection, factor) => projection with { Factor = factor });
        return section.Builds(given => settings.Apply(given, new Projection()));
    }
}

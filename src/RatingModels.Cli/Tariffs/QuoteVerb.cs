using RatingModels.IO;

namespace RatingModels.Cli;

internal static class QuoteVerb
{
    public static Verb Create()
    {
        var verb = new Verb("quote", "Price one risk from points or a rate manual, and show the working.",
            PointsVerb.Example + " --save tariff.json",
            "rating quote tariff.json cover=Comp car_age=4-7 vehicle_group=B policyholder_age=21-24");
        var path = verb.Argument("TARIFF", "A points tariff, such as a run's tariff.json, or a rate manual in CSV or a workbook");
        var risk = verb.Rest("FACTOR=LEVEL", "The risk's level of every factor, or its number for a banded one");
        var unseen = verb.Choice<UnseenLevels>("--unseen", "What to do with a level that the tariff lacks (base is the cheapest)");
        var output = new OutputOptions(verb);
        return verb.Does(call =>
        {
            var tariff = TariffFile.Load(call.Input(path(call)));
            var quote = tariff.Quote(unseen(call), risk(call).Select(pair => Split(pair, tariff)));
            return output.Print(call, quote, json =>
            {
                if (tariff is RateManual manual)
                    DescribeManual(json, quote, manual);
                else
                    DescribePoints(json, quote);
            });
        });
    }

    private static void DescribePoints(JsonFields json, Quote quote) => json
        .Add("points", quote.Points)
        .Add("premium", quote.Premium)
        .Add("lines", quote.Lines, (row, line) => row.Add("factor", line.Factor).Add("level", line.Level).Add("points", line.Points));

    private static void DescribeManual(JsonFields json, Quote quote, RateManual manual) => json
        .Add("premium", quote.Premium)
        .Add("perils", quote.Perils,
            (row, peril) => row.Add("peril", peril.Peril).Add("base_rate", peril.BaseRate).Add("premium", peril.Premium))
        .Add("fee", manual.Fee)
        .Add("minimum_premium", manual.MinimumPremium)
        .Add("lines", quote.Lines, (row, line) =>
            row.Add("peril", line.Peril).Add("factor", line.Factor).Add("level", line.Level).Add("relativity", line.Relativity));

    // A level (>=35) and even a factor's name may hold an equals sign of its own.
    private static (string Factor, string Level) Split(string pair, Tariff tariff)
    {
        var signs = Enumerable.Range(0, pair.Length).Where(at => pair[at] == '=').ToList();
        var example = tariff.Factors is [var first, ..] ? first.Name : "FACTOR";
        if (signs.Count == 0)
            throw new RefusalException($"'{pair}' is not FACTOR=LEVEL. Write it as {example}=LEVEL, with no spaces.");
        var sign = signs.LastOrDefault(at => tariff.Factors.Any(factor => Names.Match(factor.Name, pair[..at])), signs[0]);
        return (pair[..sign], pair[(sign + 1)..]);
    }
}

namespace RatingModels.Cli;

internal static class EarnVerb
{
    public static Verb Create()
    {
        var verb = new Verb("earn", "Turn written premium into earned, by eighths or twenty-fourths.",
            "rating earn data/examples/quarters.csv --period quarter --premium written_premium --rule eighths");
        var period = verb.Required("--period", "COLUMN", "The quarter, month or date in which cover began");
        var premium = verb.Required("--premium", "COLUMN", "The written premium");
        var rule = verb.Parsed("--rule", "NAME", "eighths (by quarter) or twenty-fourths (by month)",
            text => Names.Parse<EarningRule>(text, "rule"));
        verb.Options[^1].Required = true;
        var term = verb.Whole("--term-months", "N", "How long a policy runs; 12 by default");
        var data = new DataOptions(verb, "A CSV file of written premium");
        var output = new OutputOptions(verb);
        return verb.Does(call =>
        {
            var spec = new EarningSpec(period(call), premium(call), rule(call));
            var earned = (spec with { TermMonths = term(call) ?? spec.TermMonths }).Earn(data.Read(call, [spec.Period, spec.Premium]));
            return output.Print(call, earned, json => json.Add("periods", earned.Periods, Describe).Add("years", earned.Years, Describe));
        });
    }

    private static void Describe(JsonFields json, EarnedPeriod line) =>
        json.Add("period", line.Period).Add("written", line.Written).Add("earned", line.Earned).Add("unearned", line.Unearned);
}

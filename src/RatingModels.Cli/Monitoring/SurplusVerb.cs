namespace RatingModels.Cli;

internal static class SurplusVerb
{
    public static Verb Create()
    {
        var verb = new Verb("surplus", "Explain why the results differ from each forecast.",
            "rating surplus data/coutts-1984/surplus.csv --actual Results --variable-expense-rate 0.15");
        var actual = verb.Required("--actual", "NAME", "The row that holds the results");
        var rate = verb.Rate("--variable-expense-rate", "Variable expenses over written premium, as 0.15", "RATE");
        verb.Options[^1].Required = true;
        var order = verb.Choice<SurplusOrder>("--order", "The order of the effects");
        var data = new DataOptions(verb, "A CSV file with a row for each forecast and one for the results");
        var report = new ReportOption(verb);
        var output = new OutputOptions(verb);
        return verb.Does(call =>
        {
            var analysis = new SurplusSpec(actual(call), rate(call)!.Value) { Order = order(call) }.Analyse(data.Read(call));
            report.Write(call, analysis);
            return output.Print(call, analysis, json => Describe(json, analysis));
        });
    }

    private static void Describe(JsonFields json, SurplusAnalysis analysis) => json
        .Add("order", analysis.Spec.Order)
        .Add("forecasts", analysis.Forecasts, (row, forecast) => row
            .Add("name", forecast.Name).Add("exposure", forecast.Exposure).Add("premium", forecast.Premium)
            .Add("frequency", forecast.Frequency).Add("inflation", forecast.Inflation).Add("cost", forecast.Cost)
            .Add("expenses", forecast.Expenses).Add("total", forecast.Total))
        .Add("measures", analysis.Accounts, (row, account) => row
            .Add("name", account.Name).Add("claim_ratio", account.ClaimRatio).Add("operating_ratio", account.OperatingRatio)
            .Add("underwriting_surplus", account.UnderwritingSurplus));
}

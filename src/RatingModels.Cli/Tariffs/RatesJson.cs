namespace RatingModels.Cli;

internal static class RatesJson
{
    public static JsonFields AddRates(this JsonFields json, RatesFit? fit) => fit is null ? json : json.Add("rates", rates => rates
        .Add("indicated_change", fit.IndicatedChange).Add("change", fit.Change)
        .Add("indicated_total", fit.IndicatedTotal).Add("target_total", fit.TargetTotal).Add("tariff_total", fit.TariffTotal)
        .Add("fee", fit.Fee).Add("lifted_weight", fit.LiftedWeight)
        .Add("rms_log_error", fit.RmsLogError).Add("indicated_rms_log_error", fit.IndicatedRmsLogError)
        .Add("largest_error", fit.LargestError)
        .Add("perils", fit.Perils, (row, peril) => row.Add("peril", peril.Peril).Add("base_rate", peril.BaseRate).Add("share", peril.Share))
        .Add("relativities", fit.Relativities, AddRelativity)
        .Add("judgement_costs", fit.JudgementCosts, (row, cost) =>
            row.Add("factor", cost.Constraint).Add("with", cost.With).Add("without", cost.Without))
        .Add("steps", fit.Steps, (row, step) => row
            .Add("peril", step.Peril).Add("factor", step.Factor).Add("from", step.From).Add("to", step.To).Add("change", step.Change)
            .Add("reversal", step.IsReversal).Add("jump", step.IsJump)));

    private static void AddRelativity(JsonFields json, ManualRelativity row) => json
        .Add("peril", row.Peril).Add("factor", row.Factor).Add("level", row.Level).Add("base", row.IsBase).Add("exposure", row.Exposure)
        .Add("current", row.Current).Add("indicated", row.Indicated).Add("selected", row.Selected).Add("reason", row.Reason)
        .Add("overcharge", row.Overcharge);
}

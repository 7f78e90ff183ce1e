using RatingModels.IO;

namespace RatingModels.Cli;

internal static class PointsVerb
{
    public const string Example = "rating points data/coutts-1984/premiums.csv --premium office_premium "
        + "--factors cover,car_age,vehicle_group,policyholder_age --weight standing_business";

    public static Verb Create()
    {
        var verb = new Verb("points", "Turn premiums into a points table and a conversion table.", Example);
        var premium = verb.Required("--premium", "COLUMN", "The premiums that the tariff should charge");
        var factors = verb.Required("--factors", "A,B,...",
            "The columns that get points; also band(age, 21, 26), or a:b for a two-way table");
        var weight = verb.Required("--weight", "COLUMN", "The standing business, or 1 to count each row once");
        var step = verb.Number("--step", "NUMBER", "What a point multiplies the premium by; 1.0325 by default");
        var method = verb.Choice("--method", "How exact points are fitted", Method.Wls, Method.Owls);
        var rounding = verb.Choice<Rounding>("--rounding", "How they are made whole");
        var unit = verb.Number("--money-unit", "AMOUNT", "What premiums are rounded to; 0.01 by default");
        var rules = new TariffOptions(verb);
        var save = verb.Text("--save", "FILE", "Write the tariff there, for 'rating quote'");
        var report = new ReportOption(verb);
        var data = new DataOptions(verb);
        var output = new OutputOptions(verb);
        return verb.Does(call =>
        {
            var names = TermList.Split(factors(call));
            var spec = new PointsSpec(premium(call), names) { Weight = weight(call), Method = method(call), Rounding = rounding(call) };
            spec = rules.Apply(call, spec with { Step = step(call) ?? spec.Step, MoneyUnit = unit(call) ?? spec.MoneyUnit });
            var table = data.Read(call, spec.Columns);
            var fit = (spec.Weight == "1" && !table.Has("1") ? spec with { Weight = null } : spec).Fit(table, data.Workers(call));
            if (save(call) is { } path)
                call.Save(path, file => TariffFile.Save(fit.Tariff, file));
            report.Write(call, fit);
            return output.Print(call, fit, json => Describe(json, fit));
        });
    }

    public static void Describe(JsonFields json, PointsFit fit) => json
        .Add("method", fit.Spec.Method)
        .Add("rounding", fit.Spec.Rounding)
        .Add("proven_best", fit.IsProvenBest)
        .Add("step", fit.Spec.Step)
        .Add("base_premium", fit.Sections is [var only] ? only.Conversion.BasePremium : null)
        .Add("money_unit", fit.Spec.MoneyUnit)
        .Add("minimum_premium", fit.Spec.MinimumPremium)
        .Add("separated_by", fit.PointsTariff.SeparatedBy?.Name)
        .Add("mean", fit.Mean)
        .Add("overall", fit.Overall)
        .Add("points", fit.Levels, (row, level) => row
            .Add("factor", level.Factor).Add("level", level.Level).Add("effect", level.Effect).Add("exact", level.Exact)
            .Add("points", level.Points).Add("weight", level.Weight).Add("overcharge", level.Overcharge))
        .Add("conversion", fit.Sections.SelectMany(section => section.Conversion.Premiums.Index(), (section, line) => (section, line)),
            (row, entry) => (entry.section.Level is { } level ? row.Add("section", level) : row)
                .Add("points", entry.line.Index).Add("premium", entry.line.Item))
        .Add("sections", fit.Sections, (row, section) => row
            .Add("level", section.Level).Add("mean", section.Mean).Add("overall", section.Overall)
            .Add("base_premium", section.Conversion.BasePremium)
            .Add("target_total", section.TargetTotal).Add("tariff_total", section.TariffTotal))
        .Add("look_up", fit.Tariff.Factors.Where(factor => factor.DefaultLevel is not null), (row, factor) => row
            .Add("factor", factor.Name).Add("default", factor.DefaultLevel)
            .Add("values", factor.Groups, (one, member) => one.Add("value", member.Key).Add("group", member.Value)))
        .Add("indicated_total", fit.IndicatedTotal)
        .Add("indicated_change", fit.IndicatedChange)
        .Add("target_total", fit.TargetTotal)
        .Add("unbalanced_total", fit.UnbalancedTotal)
        .Add("tariff_total", fit.TariffTotal)
        .Add("rms_log_error", fit.RmsLogError)
        .Add("exact_rms_log_error", fit.ExactRmsLogError)
        .Add("constraints", fit.ConstraintCosts,
            (row, cost) => row.Add("constraint", cost.Constraint).Add("with", cost.With).Add("without", cost.Without))
        .Add("lifted_weight", fit.LiftedWeight)
        .Add("anova", anova => anova.AddDeviances(fit.AnalysisOfVariance))
        .Add("overcharged", fit.MostOvercharged, (row, cell) => Describe(row, cell, fit.Tariff))
        .Add("undercharged", fit.MostUndercharged, (row, cell) => Describe(row, cell, fit.Tariff));

    private static void Describe(JsonFields json, PointsCell cell, Tariff tariff) => json
        .Add("levels", tariff.Factors.Zip(cell.Levels), (row, pair) => row.Add("factor", pair.First.Name).Add("level", pair.Second))
        .Add("weight", cell.Weight).Add("target", cell.Target).Add("points", cell.Points).Add("premium", cell.Premium);
}

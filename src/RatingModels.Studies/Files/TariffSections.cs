using static RatingModels.Studies.Scalars;

namespace RatingModels.Studies;

/// <summary>The sections of a study file about the proposed tariff and the existing one.</summary>
internal static class TariffSections
{
    public static Shape<PointsSpec> Points()
    {
        var section = new Section("points");
        var factors = section.Add("factors", Terms, "The columns or terms that get points.");
        var settings = section.Sets<PointsSpec>()
            .Add("step", Number, "What a point multiplies the premium by; 1.0325 by default.", (spec, step) => spec with { Step = step })
            .Add("method", Choice("method for points", Method.Wls, Method.Owls), "How exact points are fitted; wls by default.",
                (spec, method) => spec with { Method = method })
            .Add("rounding", Choice<Rounding>("rounding"), "How they are made whole; best by default.", (spec, rule) => spec with { Rounding = rule })
            .Add("money_unit", Number, "What premiums are rounded to; 0.01 by default.", (spec, unit) => spec with { MoneyUnit = unit })
            .Add("separate_by", ColumnName, "A factor whose levels each get tables of their own.", (spec, _) => spec);
        return section.Builds(given => settings.Apply(given, new PointsSpec("", given.Get(factors))));
    }
}

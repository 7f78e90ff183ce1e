namespace RatingModels.IO;

/// <summary>Makes a model of a file's values, refusing any that are missing or that contradict its formula.</summary>
internal static class ModelReader
{
    public static RatingModel Read(SavedValue file, IReadOnlyList<Family> families)
    {
        var formula = file["formula"].Parsed(Formula.Parse);
        var (power, theta) = (file.Optional("power")?.Number(), file.Optional("theta")?.Number());
        var family = file["family"].Parsed(name => Family.Choose(families, name, power, theta));
        if (family.NeedsShape)
            throw file["family"].Damaged("lacks its \"power\" or \"theta\".");
        var (exposure, weight) = (file.Optional("exposure")?.Text(), file.Optional("weight")?.Text());
        if (exposure is not null && weight is not null)
            throw file.Damaged("has both an \"exposure\" and a \"weight\".");

        var (predictors, bases) = (new Dictionary<Variable, Predictor>(), new Dictionary<Predictor, int>());
        foreach (var saved in Items(file, "variables"))
        {
            var variable = Find(saved["variable"], formula);
            if (!predictors.TryAdd(variable, ReadPredictor(saved, variable, formula.NameOf(variable), bases)))
                throw file["variables"].Damaged($"has {variable.Text} twice.");
        }

        if (formula.Variables.Except(predictors.Keys).FirstOrDefault() is { } missing)
            throw file.Damaged($"lacks the variable {missing.Text}.");
        var effects = ReadEffects(file, formula, predictors);
        return new(formula, family, file["link"].Parsed(Link.Parse), Volume.Of(exposure, weight), effects, bases)
        {
            Warnings = [.. Items(file, "warnings").Select(ReadWarning)],
        };
    }

    /// <summary>A variable's band edges or inner knots, with the key that they are saved under.</summary>
    public static (string Key, IReadOnlyList<double> Values)? CutsOf(Variable variable) => variable switch
    {
        BandVariable band => ("edges", band.Bands.Edges),
        SplineVariable spline => ("knots", spline.Knots),
        MergedVariable merged => CutsOf(merged.Inner),
        _ => null,
    };

    private static SavedValue[] Items(SavedValue owner, string key) => owner.Optional(key)?.Items() ?? [];

    private static Warning ReadWarning(SavedValue saved) => new(saved.Only("code", "message")["code"].Text(), saved["message"].Text());

    private static Variable Find(SavedValue name, Formula formula) =>
        formula.Variables.FirstOrDefault(variable => variable.Text == name.Text())
        ?? throw name.Damaged($"is {name.Text()}, which the formula does not have.");

    private static Predictor ReadPredictor(SavedValue saved, Variable variable, string name, Dictionary<Predictor, int> bases)
    {
        string[] keys = ["variable"];
        if (CutsOf(variable) is var (key, cuts))
        {
            keys = ["variable", key];
            if (!saved[key].Items().Select(cut => cut.Number()).SequenceEqual(cuts))
                throw saved[key].Damaged($"differs from those of {variable.Text}.");
        }

        // Only a bare column can be either, and the data that it was fitted to decided which.
        var isFactor = variable is PlainVariable
            ? variable.Source is ColumnValue && saved.Optional("levels") is not null
            : variable is not (PolynomialVariable or SplineVariable);
        if (!isFactor)
            return new CurvePredictor(variable, name, ReadBasis(saved, variable, [.. keys, "lowest", "highest"]));
        if (variable is CredibleVariable)
            return new FactorPredictor(variable, name, saved.Only([.. keys, "levels"])["levels"].Distinct());
        var levels = saved.Only([.. keys, "levels", "base"])["levels"].Distinct();
        if (variable is BandVariable band && levels.Except(band.Bands.Labels()).FirstOrDefault() is { } stray)
            throw saved["levels"].Damaged($"has '{stray}', which is not one of the bands.");
        var factor = new FactorPredictor(variable, name, levels);
        bases[factor] = Array.IndexOf(levels, saved["base"].Text());
        return bases[factor] >= 0 ? factor : throw saved["base"].Damaged("is not one of the levels.");
    }

    private static Basis ReadBasis(SavedValue saved, Variable variable, string[] keys)
    {
        saved.Only(variable is PolynomialVariable ? [.. keys, "centres", "norms"] : keys);
        var lowest = saved["lowest"].Number();
        var highest = saved["highest"].Number(number => number >= lowest, "no less than \"lowest\"");
        return variable switch
        {
            PolynomialVariable { Degree: var degree } => new Polynomial(
                lowest,
                highest,
                [.. saved["centres"].Items(degree).Select(centre => centre.Number())],
                [.. saved["norms"].Items(degree + 1).Select(norm => norm.Number(number => number > 0, "a number above 0"))]),
            SplineVariable { Knots: var knots } => lowest < knots[0] && knots[^1] < highest
                ? new NaturalSpline(lowest, knots, highest)
                : throw saved["knots"].Damaged("should lie between \"lowest\" and \"highest\"."),
            _ => new Line(lowest, highest),
        };
    }

    private static Effects ReadEffects(SavedValue file, Formula formula, Dictionary<Variable, Predictor> predictors)
    {
        var saved = Items(file, "terms");
        var terms = Array.ConvertAll(saved, term =>
            new Term([.. Items(term.Only("variables", "coefficients"), "variables").Select(name => Find(name, formula))]));
        if (terms.Length != formula.Terms.Count || formula.Terms.Except(terms).Any())
            throw file.Damaged($"should have each of the formula's terms once: {Names.List(formula.Terms.Select(formula.NameOf), 20)}.");
        var layout = file.Checked(() => new Layout(terms, predictors));
        var effects = new Effects(layout, new double[layout.Size], new CoefficientStatus[layout.Size], new double[layout.Size]);
        var statuses = Enum.GetValues<CoefficientStatus>().ToDictionary(status => Names.Spell(status));
        foreach (var (term, list) in layout.Terms.Zip(saved))
        {
            foreach (var (slot, entry) in term.SlotsInReadingOrder().Zip(list["coefficients"].Items(term.Size)))
            {
                if (entry.Only("level", "estimate", "status", "slack").Optional("level")?.Text() != term.Label(slot))
                    throw entry.Damaged($"should be the coefficient of {layout.Describe(slot)}.");
                effects.Coefficients[slot] = entry["estimate"].Number();
                effects.Slack[slot] = entry.Optional("slack")?.Number() ?? 0;
                if (!statuses.TryGetValue(entry["status"].Text(), out effects.Status[slot]))
                    throw entry["status"].Damaged($"should be one of: {Names.List(statuses.Keys)}.");
            }
        }

        return effects;
    }
}

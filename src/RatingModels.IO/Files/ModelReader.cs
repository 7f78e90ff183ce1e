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
        var link = file["link"].Parsed(Link.Parse);
        var offset = file.Optional(SavedOffset.Key);
        if (offset is not null && link != Link.Log)
            throw offset.Damaged("needs the log link.");
        return new(formula, family, link, Volume.Of(exposure, weight), effects, bases)
        {
            Offset = offset is null ? null : SavedOffset.Read(offset),
            Warnings = [.. Items(file, "warnings").Select(ReadWarning)],
        };
    }

    private static SavedValue[] Items(SavedValue owner, string key) => owner.Optional(key)?.Items() ?? [];

    private static Warning ReadWarning(SavedValue saved) => new(saved.Only("code", "message")["code"].Text(), saved["message"].Text());

    private static Variable Find(SavedValue name, Formula formula) =>
        formula.Variables.FirstOrDefault(variable => variable.Text == name.Text())
        ?? throw name.Damaged($"is {name.Text()}, which the formula does not have.");

    private static Predictor ReadPredictor(SavedValue saved, Variable variable, string name, Dictionary<Predictor, int> bases)
    {
        var predictor = variable.Load(name, new JsonPartReader(saved));
        if (predictor is not FactorPredictor { HasCollective: false } factor)
            return predictor;
        bases[factor] = factor.Levels.ToList().IndexOf(saved["base"].Text());
        return bases[factor] >= 0 ? factor : throw saved["base"].Damaged("is not one of the levels.");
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

using System.Text.Json;

namespace RatingModels.IO;

/// <summary>Saves and opens models as versioned, readable JSON that needs no data beside it.</summary>
public static class ModelFile
{
    private static readonly SavedFormat Format = new("model", 2);

    /// <summary>Writes the model, whole or not at all. Opened again, it gives the same rates to the last bit.</summary>
    public static void Save(RatingModel model, string path) => FormatOf(model).Save(path, json =>
    {
        if (!Array.TrueForAll(model.Effects.Coefficients, double.IsFinite))
            throw new RefusalException($"{path}: the fit has no finite coefficients to save. Mend what its warnings say.") { File = path };
        json.WriteString("formula", model.Formula.ToString());
        json.WriteString("family", model.Family.Name);
        if (model.Family.Power is { } power)
            json.WriteNumber("power", power);
        if (model.Family.Theta is { } theta)
            json.WriteNumber("theta", theta);
        json.WriteString("link", model.Link.Name);
        if (model.Volume.Column is { } column)
            json.WriteString(model.Volume.IsExposure ? "exposure" : "weight", column);
        json.WriteAny("warnings", model.Warnings, warning =>
        {
            json.WriteString("code", warning.Code);
            json.WriteString("message", warning.Message);
        });
        json.WriteAny("variables", model.Layout.Predictors, predictor => Write(json, predictor, model));
        json.WriteAny("terms", model.Layout.Terms, term => Write(json, term, model.Effects));
        if (model.Offset is { } offset)
            SavedOffset.Write(json, (ManualOffset)offset);
    });

    /// <summary>Opens a model. A file that is damaged, of another kind or from a newer version is refused by name.</summary>
    public static RatingModel Load(string path) => Load(path, Family.All);

    internal static RatingModel Load(string path, IReadOnlyList<Family> families) => ModelReader.Read(
        Format.Open(path, "formula", "family", "power", "theta", "link", "exposure", "weight", "warnings", "variables", "terms",
            SavedOffset.Key),
        families);

    // Each kind of term says which version it needs, so a model without a newer one still opens in a release that knows only version 1.
    private static SavedFormat FormatOf(RatingModel model) => Format with
    {
        Version = model.Formula.Variables.Select(variable => variable.FileVersion)
            .Append(model.Offset is null ? 1 : SavedOffset.FileVersion).Max(),
    };

    private static void WriteAny<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> fields)
    {
        if (items.Any())
            json.WriteObjects(name, items, fields);
    }

    private static void Write(Utf8JsonWriter json, Predictor predictor, RatingModel model)
    {
        json.WriteString("variable", predictor.Variable.Text);
        predictor.Save(new JsonPartWriter(json));
        if (predictor is FactorPredictor { HasCollective: false } factor)
            json.WriteString("base", factor.Levels[model.BaseLevels[factor]]);
    }

    private static void Write(Utf8JsonWriter json, TermLayout term, Effects effects)
    {
        if (term.Predictors.Count > 0)
            json.WriteList("variables", term.Predictors, predictor => json.WriteStringValue(predictor.Variable.Text));
        json.WriteObjects("coefficients", term.SlotsInReadingOrder(), slot =>
        {
            if (term.Label(slot) is { } level)
                json.WriteString("level", level);
            json.WriteNumber("estimate", effects.Coefficients[slot] + 0.0);
            json.WriteString("status", Names.Spell(effects.Status[slot]));
            if (effects.Slack[slot] != 0)
                json.WriteNumber("slack", effects.Slack[slot]);
        });
    }
}

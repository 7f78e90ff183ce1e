using System.Text.Json;

namespace RatingModels.IO;

/// <summary>The manual that is a model's offset, kept whole in the model's file as the lines of its long table.</summary>
internal static class SavedOffset
{
    public const string Key = "offset";

    /// <summary>The first version of the model file that has it.</summary>
    public const int FileVersion = 2;

    public static void Write(Utf8JsonWriter json, ManualOffset offset)
    {
        void WriteAny(string name, string? text)
        {
            if (!string.IsNullOrEmpty(text))
                json.WriteString(name, text);
        }
        json.WriteStartObject(Key);
        WriteAny("peril", offset.Peril);
        json.WriteObjects("manual", offset.Manual.Rows, row =>
        {
            WriteAny("peril", row.Peril);
            WriteAny("factor", row.Factor);
            WriteAny("level", row.Level);
            WriteAny("factor_2", row.SecondFactor);
            WriteAny("level_2", row.SecondLevel);
            if (!double.IsNaN(row.Value))
                json.WriteNumber("value", row.Value);
        });
        json.WriteEndObject();
    }

    public static ManualOffset Read(SavedValue saved)
    {
        var rows = Array.ConvertAll(saved.Only("peril", "manual")["manual"].Items(), ReadRow);
        var peril = saved.Optional("peril")?.Text();
        return saved.Checked(() => new ManualOffset(RateManual.Of(rows), peril));
    }

    private static ManualRow ReadRow(SavedValue saved)
    {
        string Text(string key) => saved.Optional(key)?.Text() ?? "";
        var value = saved.Only("peril", "factor", "level", "factor_2", "level_2", "value").Optional("value")?.Number() ?? double.NaN;
        return new(Text("peril"), Text("factor"), Text("level"), value) { SecondFactor = Text("factor_2"), SecondLevel = Text("level_2") };
    }
}

using System.Text.Json;

namespace RatingModels.IO;

/// <summary>Saves and opens tariffs, which need no data beside them: points as JSON, and a rate manual as a table.</summary>
public static class TariffFile
{
    private static readonly SavedFormat Format = new("tariff", 2);

    /// <summary>Writes the tariff, whole or not at all: points as JSON, and a rate manual as CSV.</summary>
    /// <exception cref="RefusalException">
    /// The file cannot be written, or is named as a workbook, which <c>Workbook.Save</c> writes.
    /// </exception>
    public static void Save(Tariff tariff, string path)
    {
        if (tariff is RateManual && Path.GetExtension(path).ToUpperInvariant() is ".XLSX" or ".XLSM" or ".XLS" or ".ODS" or ".JSON")
        {
            const string Remedy = "End its name in .csv, or save a workbook as .xlsx with rating convert or Workbook.Save.";
            throw new RefusalException($"{path}: this would save a rate manual as CSV. {Remedy}") { File = path };
        }

        if (tariff is RateManual manual)
            CsvOutput.Write(ManualLabels.ForCsv(manual), path);
        else
            Write((PointsTariff)tariff, path);
    }

    /// <summary>
    /// Opens points, or a rate manual in CSV or a workbook. A file that is damaged, of another kind or from a newer version is refused by
    /// name.
    /// </summary>
    public static Tariff Load(string path) => ManualFile.IsOne(path)
        ? ManualFile.Load(path)
        : TariffReader.Read(Format.Open(path, "factors", "minimum_premium", "separated_by", "sections"));

    /// <summary>Whether a file holds a tariff of either form, and not a model. One that holds neither is refused.</summary>
    internal static bool IsTariff(string path) => ManualFile.IsOne(path) || SavedFormat.KindOf(path, "model", "tariff") == "tariff";

    // Version 2 adds a level for blanks beside bands. A tariff without one still opens in a release that knows only version 1.
    private static SavedFormat FormatOf(Tariff tariff) =>
        Format with { Version = tariff.Factors.Any(factor => factor.TakesBlanks) ? 2 : 1 };

    private static void Write(PointsTariff tariff, string path) => FormatOf(tariff).Save(path, json =>
    {
        json.WriteObjects("factors", tariff.Factors, factor => Write(json, factor));
        if (tariff.MinimumPremium is { } minimum)
            json.WriteNumber("minimum_premium", minimum);
        if (tariff.SeparatedBy is { } separator)
            json.WriteString("separated_by", separator.Name);
        json.WriteObjects("sections", tariff.Schedules.Index(), section =>
        {
            if (tariff.SeparatedBy is not null)
                json.WriteString("level", tariff.SeparatedBy.Levels[section.Index]);
            json.WriteObjects("tables", section.Item.Tables, table => Write(json, table));
            Write(json, section.Item.Conversion);
        });
    });

    private static void Write(Utf8JsonWriter json, TariffFactor factor)
    {
        json.WriteString("name", factor.Name);
        json.WriteList("levels", factor.Levels, json.WriteStringValue);
        if (factor.Lowest is { } lowest)
            json.WriteNumber("lowest", lowest);
        if (factor.Highest is { } highest)
            json.WriteNumber("highest", highest);
        if (factor.Edges.Count > 0)
            json.WriteList("edges", factor.Edges, json.WriteNumberValue);
        if (factor.Groups.Count > 0)
        {
            json.WriteObjects("groups", factor.Groups.GroupBy(member => member.Value, member => member.Key), group =>
            {
                json.WriteString("level", group.Key);
                json.WriteList("values", group, json.WriteStringValue);
            });
        }

        if (factor.DefaultLevel is { } level)
            json.WriteString("default", level);
    }

    private static void Write(Utf8JsonWriter json, PointsTable table)
    {
        json.WriteList("factors", table.Factors, factor => json.WriteStringValue(factor.Name));
        json.WritePropertyName("points");
        var entry = 0;
        WriteLevels(0);

        // Each factor is an object keyed by level, so a two-way table nests.
        void WriteLevels(int depth)
        {
            if (depth == table.Factors.Count)
            {
                json.WriteNumberValue(table.Points[entry++]);
                return;
            }

            json.WriteStartObject();
            foreach (var level in table.Factors[depth].Levels)
            {
                json.WritePropertyName(level);
                WriteLevels(depth + 1);
            }

            json.WriteEndObject();
        }
    }

    private static void Write(Utf8JsonWriter json, ConversionTable conversion)
    {
        json.WriteStartObject("conversion");
        json.WriteNumber("base_premium", conversion.BasePremium);
        json.WriteNumber("step", conversion.Step);
        json.WriteNumber("money_unit", conversion.MoneyUnit);
        json.WriteList("premiums", conversion.Premiums, json.WriteNumberValue);
        json.WriteEndObject();
    }
}

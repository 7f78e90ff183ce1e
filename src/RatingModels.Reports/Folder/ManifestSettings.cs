using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Security.Cryptography;
using System.Text.Json;

namespace RatingModels.Reports;

/// <summary>Writes a study into a manifest. Walking the records' properties means that a new setting cannot be forgotten here.</summary>
/// <param name="json">Where to write.</param>
/// <param name="hashOf">The hash of the file that a tariff would be saved as.</param>
internal sealed class ManifestSettings(Utf8JsonWriter json, Func<Tariff, string> hashOf)
{
    /// <summary>Whether a value of this type is written as one text, number or flag, and not by its properties.</summary>
    public static bool IsSingle(Type type) => type.IsPrimitive || type.IsEnum || type == typeof(string) || type == typeof(DateOnly)
        || Array.Exists([typeof(Formula), typeof(Link), typeof(BaseLevels), typeof(Tariff), typeof(Neighbours)], type.IsAssignableTo);

    /// <summary>The properties that are written: all but the threads, and columns that only follow from other settings.</summary>
    public static IEnumerable<PropertyInfo> Properties(Type type) => type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
        .Where(property => property.PropertyType != typeof(Workers) && property.GetIndexParameters().Length == 0)
        .Where(property => property.CanWrite || property.Name != nameof(ModelSpec.Columns))
        .OrderBy(property => property.MetadataToken);

    public void Write(object? value)
    {
        if (value is null || IsSingle(value.GetType()))
        {
            WriteSingle(value);
        }
        else if (value is IEnumerable items and not IDictionary)
        {
            json.WriteStartArray();
            foreach (var item in items)
                Write(item);
            json.WriteEndArray();
        }
        else
        {
            json.WriteStartObject();
            foreach (var (key, part) in Parts(value).Where(part => IsGiven(part.Value)))
            {
                json.WritePropertyName(key);
                Write(part);
            }

            json.WriteEndObject();
        }
    }

    // Empty text is a setting, as in a condition that a field is blank.
    private static bool IsGiven(object? part) => part is IEnumerable list and not string ? list.Cast<object>().Any() : part is not null;

    private static IEnumerable<(string Key, object? Value)> Parts(object value) => value is IDictionary map
        ? map.Keys.Cast<object>().Select(key => (Invariant($"{key}"), map[key]))
        : Properties(value.GetType()).Select(property => (value, property.Name, property.GetValue(value)) switch
        {
            (DataSource { Address: { } address }, nameof(DataSource.Path), _) =>
                ("database", ManifestDatabases.Place(address).ToDictionary()),
            (DataSource, nameof(DataSource.Path), var path) => ("file", path is string file ? NameOf(file) : "(in memory)"),
            (Existing, nameof(Existing.TariffPath), string path) => ("tariff_path", NameOf(path)),
            (Study, nameof(Study.LastReview), string path) => ("last_review", NameOf(path)),
            (ModelSource, nameof(ModelSource.OffsetPath), string path) => ("offset_path", NameOf(path)),

            // These stand for settings that the study does not have.
            (Scenario { HasPoints: false }, nameof(Scenario.Points), _) => ("", null),
            (PointsSpec or RatesSpec, nameof(PointsSpec.Premium), "") => ("", null),
            (Provision, _, 0.0) => ("", null),
            (_, _, Provision provision) when provision == new Provision() => ("", null),
            var (_, name, part) => (JsonNamingPolicy.SnakeCaseLower.ConvertName(name), part),
        });

    private static string NameOf(string path) => Path.GetFileName(Path.TrimEndingDirectorySeparator(path));

    private void WriteSingle(object? value)
    {
        var text = value switch
        {
            Enum choice => Names.Spell(choice),
            DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
            Tariff tariff => $"a tariff with sha256 {hashOf(tariff)}",
            Neighbours neighbours => "pairs with sha256 " + Convert.ToHexStringLower(
                SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(neighbours.Pairs.Select(pair => new[] { pair.First, pair.Second })))),
            double number when !double.IsFinite(number) => number.ToString(CultureInfo.InvariantCulture),
            string or char or Formula or Link or BaseLevels => value.ToString(),
            _ => null,
        };
        if (text is null)
            json.WriteRawValue(value switch { null => "null", true => "true", false => "false", _ => Invariant($"{value}") });
        else
            json.WriteStringValue(text);
    }
}

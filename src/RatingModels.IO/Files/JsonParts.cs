using System.Text.Json;

namespace RatingModels.IO;

internal sealed class JsonPartWriter(Utf8JsonWriter json) : IPartWriter
{
    public void Number(string key, double number) => json.WriteNumber(key, number);

    public void Numbers(string key, IReadOnlyList<double> numbers) => json.WriteList(key, numbers, json.WriteNumberValue);

    public void Labels(string key, IReadOnlyList<string> labels) => json.WriteList(key, labels, json.WriteStringValue);
}

internal sealed class JsonPartReader(SavedValue saved) : IPartReader
{
    public bool Has(string key) => saved.Optional(key) is not null;

    public void Only(params IEnumerable<string> keys) => saved.Only(["variable", .. keys]);

    public double Number(string key, Func<double, bool>? isValid, string expected) =>
        saved[key].Number(isValid ?? double.IsFinite, expected);

    public double[] Numbers(string key, int? count, Func<double, bool>? isValid, string expected) => Array.ConvertAll(
        count is null ? saved[key].Items() : saved[key].Items(count.Value), item => item.Number(isValid ?? double.IsFinite, expected));

    public string[] Labels(string key) => saved[key].Distinct();

    public RefusalException Damaged(string key, string problem) => saved[key].Damaged(problem);
}

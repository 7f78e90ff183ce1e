using System.Text.Json.Nodes;
using static RatingModels.HtmlTable;

namespace RatingModels.Reports;

/// <summary>A form that quotes from a tariff. Its script adds points and looks the premium up, so it has no rounding of its own.</summary>
internal static class Calculator
{
    public static string Of(PointsTariff tariff) => $"""
        <form id="quote" autocomplete="off">
        <div>
        {string.Concat(tariff.Factors.Select(Question))}</div>
        <div aria-live="polite">
        <dl><div><dt>Points</dt><dd id="quote-points"></dd></div><div><dt>Premium</dt><dd id="quote-premium"></dd></div></dl>
        <table><tbody id="quote-lines"></tbody></table>
        <p class="rating-note" id="quote-note">The calculator needs JavaScript.</p>
        </div>
        </form>
        <script type="application/json" id="tariff">{Describe(tariff).ToJsonString()}</script>
        <script>
        {Assets.Text("calculator.js")}</script>

        """;

    private static string Question(TariffFactor factor)
    {
        var answers = factor.Choices.OrderBy(answer => answer.Level).ToList();
        if (factor.Default is { } other)
            answers.Add((other.Level, "(any other)"));
        var options = answers.Select(answer => Invariant($"<option value=\"{answer.Level}\">{Escape(answer.Label)}</option>"));
        var number = factor.TakesNumbers ? $"<input placeholder=\"or a number\" aria-label=\"{Escape(factor.Name)}, as a number\">" : "";
        return $"<label>{Escape(factor.Name)}<span><select>{string.Concat(options)}</select>{number}</span></label>\n";
    }

    // The JSON writer escapes angle brackets, so no label can close the script.
    private static JsonObject Describe(PointsTariff tariff)
    {
        var factors = tariff.Factors.ToList();
        return new()
        {
            ["factors"] = List(factors, Describe),
            ["separatedBy"] = tariff.SeparatedBy is { } separator ? factors.IndexOf(separator) : null,
            ["sections"] = List(tariff.Schedules, section => new JsonObject
            {
                ["tables"] = List(section.Tables, table => new JsonObject
                {
                    ["factors"] = List(table.Factors, factor => factors.IndexOf(factor)),
                    ["points"] = List(table.Points, points => points),
                }),
                ["premiums"] = List(section.Conversion.Premiums, premium => section.Conversion.MoneyFormat.Show(premium)),
                ["lifted"] = Enumerable.Range(0, section.Conversion.Premiums.Count).Count(section.Conversion.Lifts),
            }),
        };
    }

    private static JsonObject Describe(TariffFactor factor) => new()
    {
        ["name"] = PlainText.Harmless(factor.Name),
        ["levels"] = List(factor.Levels, level => PlainText.Harmless(level)),
        ["lowest"] = factor.Lowest,
        ["highest"] = factor.Highest,
        ["edges"] = List(factor.Edges, edge => edge),
        ["bands"] = List(factor.Bands?.Labels() ?? [], label => factor.Find(label) is not LevelMatcher.Unseen and var level ? level : null),
        ["other"] = factor.Default?.Level,
    };

    private static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> node) => new([.. items.Select(node)]);
}

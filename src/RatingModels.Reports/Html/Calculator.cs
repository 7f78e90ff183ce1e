using System.Text.Json.Nodes;
using static RatingModels.HtmlTable;

namespace RatingModels.Reports;

/// <summary>A form for each tariff, which quotes from it. <c>calculator.js</c> gives the types of what is described here.</summary>
internal static class Calculator
{
    public static string Of(params IReadOnlyList<Tariff> tariffs)
    {
        var forms = tariffs.Select(tariff =>
            (tariffs.Count == 1 ? "" : $"<h3>{(tariff is RateManual ? "By the rate manual" : "By points")}</h3>\n")
            + Form(tariff, tariffs.Count > 1 && tariff is RateManual ? "rates-quote" : "quote"));
        return $"{string.Concat(forms)}<script>\n{Assets.Text("calculator.js")}</script>\n";
    }

    // The JSON writer escapes angle brackets, so no label can close the script.
    private static string Form(Tariff tariff, string name)
    {
        var questions = Question.Of(tariff);
        var description = new JsonObject
        {
            ["questions"] = List(questions, Describe),
            ["points"] = tariff is PointsTariff points ? Describe(points) : null,
            ["manual"] = tariff is RateManual manual ? Describe(manual) : null,
        };
        return $"""
            <form id="{name}" class="quote" autocomplete="off">
            <div>
            {string.Concat(questions.Select(Ask))}</div>
            <div aria-live="polite">
            <dl>{(tariff is RateManual ? "" : "<div><dt>Points</dt><dd></dd></div>")}<div><dt>Premium</dt><dd></dd></div></dl>
            <table><tbody></tbody></table>
            <p class="rating-note">The calculator needs JavaScript.</p>
            </div>
            <script type="application/json">{description.ToJsonString()}</script>
            </form>

            """;
    }

    private static string Ask(Question question)
    {
        var name = Escape(question.Factor.Name);
        if (question.FirstNumber is { } first)
            return Invariant($"<label>{name}<span><input placeholder=\"a number\" value=\"{first}\"></span></label>\n");
        var options = question.Choices.Select(choice =>
            $"<option{(choice == question.FirstChoice ? " selected" : "")}>{Escape(choice.Label)}</option>");
        var number = question.Factor.TakesNumbers ? $"<input placeholder=\"or a number\" aria-label=\"{name}, as a number\">" : "";
        return $"<label>{name}<span><select>{string.Concat(options)}</select>{number}</span></label>\n";
    }

    private static JsonObject Describe(Question question) => new()
    {
        ["name"] = PlainText.Harmless(question.Factor.Name),
        ["levels"] = List(question.Factor.Levels, level => PlainText.Harmless(level)),
        ["lowest"] = question.Factor.Lowest,
        ["highest"] = question.Factor.Highest,
        ["edges"] = List(question.Factor.Edges, edge => edge),
        ["choices"] = List(question.Choices, choice => choice.Level),
        ["keys"] = List(question.Factor.TakesNumbers ? question.Choices : [], choice => choice.Band ?? choice.Number),
        ["other"] = question.Factor.Default?.Level,
    };

    // Premiums are looked up, so the script has no rounding of its own for points.
    private static JsonObject Describe(PointsTariff tariff)
    {
        var factors = tariff.Factors.ToList();
        return new()
        {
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

    private static JsonObject Describe(RateManual manual)
    {
        var factors = manual.Factors.ToList();
        var tables = manual.Perils.SelectMany(peril => peril.Tables).Distinct().ToList();
        return new()
        {
            ["tables"] = List(tables, table => new JsonObject
            {
                ["axes"] = List(table.Axes, axis => new JsonObject
                {
                    ["factor"] = factors.IndexOf(axis.Factor),
                    ["labels"] = List(axis.Labels, label => PlainText.Harmless(label)),
                    ["entries"] = List(axis.Entries, entry => entry),
                }),
                ["values"] = List(table.Values, value => double.IsNaN(value) ? null : value),
            }),
            ["perils"] = List(manual.Perils, peril => new JsonObject
            {
                ["name"] = manual.Perils.Count == 1 ? "" : PlainText.Harmless(peril.Name),
                ["baseRate"] = peril.BaseRate,
                ["tables"] = List(peril.Tables, table => tables.IndexOf(table)),
                ["curves"] = List(peril.Curves, curve => new JsonObject
                {
                    ["factor"] = factors.IndexOf(curve.Factor),
                    ["knots"] = List(curve.Knots, knot => knot),
                    ["values"] = List(curve.Values, value => value),
                }),
            }),
            ["fee"] = manual.Fee,
            ["minimum"] = manual.MinimumPremium ?? 0,
            ["unit"] = manual.MoneyUnit,
            ["nudge"] = Money.Nudge,
            ["decimals"] = manual.MoneyFormat.Digits,
        };
    }

    private static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> node) => new([.. items.Select(node)]);
}

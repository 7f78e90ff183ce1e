using System.Globalization;
using ClosedXML.Excel;
using RatingModels.IO;
using RatingModels.Reports;
using static RatingModels.Tests.Spellings;

namespace RatingModels.Tests;

/// <summary>Every way of pricing a risk gives its price, or none.</summary>
internal sealed class RouteProperties : StudyFolder
{
    [Test]
    public void Quote() => Trial.ForAll(isModel: false, 6, trial =>
    {
        var saved = Saved(trial);
        trial.Check(Route.Quote, trial.Risks.Select(risk => Figure("premium", Rating.Run(
        [
            "quote", saved, .. Questions.Zip(risk, (question, spelling) => $"{question.Name}={spelling.Text}"),
            "--unseen", Names.Spell(trial.Rule), "--json",
        ]))));
    });

    // One refusal stops a whole file, so each risk that may have no price gets a file of its own.
    [Test]
    public void Score([Values] bool isModel) => Trial.ForAll(isModel, isModel ? 8 : 6, trial =>
    {
        var saved = Saved(trial);
        Rating Run(IEnumerable<Spelling[]> risks)
        {
            var lines = risks.Select(risk => string.Join(',', risk.Select(spelling => $"\"{spelling.Text}\"")));
            var file = Write("risks.csv", string.Join('\n', lines.Prepend(string.Join(',', Questions.Select(question => question.Name)))));
            return Rating.Run(
                "score", saved, file, "--decimal", ".", "--out", PathOf("scored.csv"), "--unseen", Names.Spell(trial.Rule), "--json");
        }

        var sure = trial.Risks.FindAll(risk => trial.MustPrice(Route.Score, risk));
        var together = Run(sure);
        Assert.That(together.Status, Is.Zero, together.Error);
        var prices = sure.Zip(Extract.Read(PathOf("scored.csv"))[isModel ? "fitted_rate" : "tariff_premium"].Numbers()).ToDictionary();
        trial.Check(Route.Score,
            trial.Risks.Select(risk => prices.TryGetValue(risk, out var price) ? price : Figure("fitted_total", Run([risk]))));
    });

    [Test]
    public void Sql([Values("SQLite", "DuckDB")] string engine, [Values] bool isModel) =>
        CheckSql(new(engine, SqlDialect.Standard), isModel);

    [Test, Category("External")]
    public void Sql_on_a_database_server([Values] SqlDialect dialect, [Values] bool isModel) => CheckSql(new("server", dialect), isModel);

    [Test]
    public void The_workbook() => ForEachForm(trial =>
    {
        using var book = SavedWorkbook.Of(trial.Tariff!);
        var sheet = book.Worksheet("Quote");
        return [.. trial.Risks.Select(risk =>
        {
            foreach (var (at, answer) in Answers(trial, risk).Index())
            {
                var isNumber = double.TryParse(answer, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
                var takesIt = isNumber && double.IsFinite(number) && trial.Tariff!.Factors[at].TakesNumbers;
                sheet.Cell(4 + at, "B").SetText(answer);
                sheet.Cell(4 + at, "C").Value = takesIt ? number : Blank.Value;
            }

            book.RecalculateAllFormulas();
            return book.Cell("Premium")!.Value is { IsNumber: true } premium ? premium.GetNumber() : (double?)null;
        })];
    });

    // Where a factor takes no number, only a listed answer can be given. An empty box for a number leaves the choice to the list.
    [Test, Category("External")]
    public void The_reports_calculator() => ForEachForm(trial =>
    {
        bool CanGive(string answer, TariffFactor factor) =>
            factor.TakesNumbers ? answer.Length > 0 : answer == Reports.Question.AnyOther || factor.Levels.Contains(answer);
        var risks = trial.Risks.ConvertAll(risk => Answers(trial, risk));
        var given = risks.FindAll(risk => risk.Zip(trial.Tariff!.Factors, CanGive).All(can => can));
        var quotes = BrowserTests.Open(new Page("Routes", [], []) { Tariff = trial.Tariff }.ToHtml(), given).Quotes;
        return [.. risks.Select(risk => given.IndexOf(risk) is >= 0 and var at && quotes[at].Split(' ')[1] is not "–" and var premium
            ? double.Parse(premium, CultureInfo.InvariantCulture)
            : (double?)null)];
    });

    // The forms have no rule for unseen levels but the tariff's own defaults.
    private static void ForEachForm(Func<Trial, double?[]> price) => Trial.ForAll(isModel: false, 8, trial =>
    {
        if (trial.Rule != UnseenLevels.Refuse)
            return;

        // A list offers a boolean in one spelling, and a risk with another would try nothing else.
        foreach (var risk in trial.Risks.Where((_, index) => index % 4 != 3))
        {
            risk[1] = risk[1].Sure == Route.Typed && risk[1].Level == "3" ? Zone.Spellings[ColumnKind.Text][0] : risk[1];
            risk[2] = Garaged.Spellings[ColumnKind.Text][risk[2].Level == "TRUE" ? 0 : 1];
        }

        trial.Check(Route.Form, price(trial));
    });

    private static string[] Answers(Trial trial, Spelling[] risk) =>
    [
        .. risk.Select((spelling, at) =>
            spelling.Text == Unseen && trial.Tariff!.Factors[at].DefaultLevel is not null
                ? Reports.Question.AnyOther
                : spelling.Text ?? ""),
    ];

    private static double? Figure(string key, Rating run) => run.Status == 0 ? run.Json.GetProperty(key).GetDouble() : null;

    private void CheckSql(SqlEngine engine, bool isModel) => Trial.ForAll(isModel, isModel ? 9 : 12, trial =>
    {
        var run = Rating.Run("sql", Saved(trial), "--dialect", Names.Spell(engine.Dialect), "--unseen", Names.Spell(trial.Rule));
        Assert.That(run.Status, Is.Zero, run.Error);
        var rows = trial.Risks.Select(risk => Array.ConvertAll(risk, spelling => spelling.Text));
        trial.Check(engine.Dialect == SqlDialect.Standard ? Route.StandardSql : Route.EngineSql,
            engine.Evaluate(run.Output, [.. Questions.Select(question => question.Name).Zip(trial.Kinds)], rows));
    });

    private string Saved(Trial trial)
    {
        trial.Save(PathOf("saved.json"));
        return PathOf("saved.json");
    }
}

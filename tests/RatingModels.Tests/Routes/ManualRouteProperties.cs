using System.Globalization;
using ClosedXML.Excel;
using RatingModels.IO;
using RatingModels.Reports;

namespace RatingModels.Tests;

/// <summary>Every way of pricing a risk by a manual gives its premium to the cent, and none where the manual has no rate.</summary>
internal sealed class ManualRouteProperties : StudyFolder
{
    private static readonly ManualTrial[] Trials =
        [.. Enumerable.Range(0, 12).Select(seed => new ManualTrial(seed))];

    [Test]
    public void The_trials_hold_halves_and_risks_with_no_price()
    {
        Assert.That(Trials.Sum(trial => trial.Risks.Count(trial.IsHalf)), Is.GreaterThan(20));
        Assert.That(Trials.Sum(trial => trial.Risks.Count(risk => trial.Premium(risk) is null)), Is.GreaterThan(40));
        Assert.That(Trials.Select(trial => Priced(trial).Count), Is.All.GreaterThan(10));
    }

    [Test]
    public void Quote() => ForAll((trial, manual) => trial.Check(Quotes(trial, manual)));

    [Test]
    public void The_command_quote() => ForAll(count: 4, check: (trial, manual) => trial.Check(trial.Risks.Select(risk =>
        Rating.Run(["quote", Saved(manual), .. manual.Factors.Select(factor => $"{factor.Name}={risk.Answer(factor)}"), "--json"])
            is { Status: 0 } run ? run.Json.GetProperty("premium").GetDouble() : (double?)null)));

    // One refusal stops a whole table, so each risk is priced alone too.
    [Test]
    public void Price() => ForAll((trial, manual) =>
    {
        trial.Check(manual.Price(Table(Priced(trial))).Premiums.Cast<double?>(), Priced(trial));
        trial.Check(trial.Risks.Select(risk => Unless(() => manual.Price(Table([risk])).Total)));
    });

    [Test]
    public void Score() => ForAll((trial, manual) =>
    {
        Rating Run(List<ManualRisk> risks)
        {
            var lines = risks.Select(risk => string.Join(',', risk.Texts))
                .Prepend(string.Join(',', ManualRisk.Columns.Select(column => column.Name)));
            return Rating.Run("score", Saved(manual), Write("risks.csv", string.Join('\n', lines)), "--decimal", ".", "--out",
                PathOf("scored.csv"));
        }

        var run = Run(Priced(trial));
        Assert.That(run.Status, Is.Zero, run.Error);
        trial.Check(Extract.Read(PathOf("scored.csv"), new() { DecimalMark = '.' })["tariff_premium"].Numbers().Cast<double?>(),
            Priced(trial));
        Assert.That(trial.Risks.Except(Priced(trial)).Take(2).Select(risk => Run([risk]).Status), Is.All.Not.Zero, trial.Csv);
    });

    [Test]
    public void Impact() => ForAll((trial, manual) =>
    {
        var risks = trial.Risks.FindAll(risk => trial.Premium(risk) > 0);
        var business = new Dataset([.. Table(risks).Columns, Column.OfNumbers("today", risks.Select(risk => trial.Premium(risk)!.Value))]);
        var proposed = new ImpactSpec("today").Compare(manual, business);
        Assert.That(new[] { proposed.LowestChange, proposed.HighestChange }, Is.All.Zero.Within(1e-12), trial.Csv);
        Assert.That(new ImpactSpec(manual).Compare(manual, business).Overall.Existing, Is.EqualTo(proposed.Overall.Existing).Within(1e-7));
    });

    [Test]
    public void Sql([Values("SQLite", "DuckDB")] string engine) => CheckSql(new(engine, SqlDialect.Standard));

    [Test, Category("External")]
    public void Sql_on_a_database_server([Values] SqlDialect dialect) => CheckSql(new("server", dialect));

    // 1,001 × 0.015 is 15.015, which 5 + (0.015 - 5) would leave too far short of the half.
    [Test]
    public void Sql_keeps_a_half_at_the_foot_of_a_steep_curve()
    {
        var manual = RateManual.Of([new("", ManualRow.Base, "", 1001), new("", "worth", "at 0", 5), new("", "worth", "at 1000", 0.015)]);
        var engine = new SqlEngine("SQLite", SqlDialect.Standard);
        Assert.That(engine.Evaluate(manual.ToSql(engine.Dialect), [("worth", ColumnKind.Whole)], [["1000"]]), Is.EqualTo([15.02]));
    }

    // Written out in full, these would pass the server's limit. Zürich pays 40 × 100 × 2, and Bern the minimum.
    [Test, Category("External")]
    public void ClickHouse_takes_two_long_manuals_in_one_query()
    {
        string Premium(string column) => RateManual.Of(Enumerable.Range(0, 40).SelectMany(peril => new ManualRow[]
        {
            new($"peril {peril}", ManualRow.Base, "", 100), new($"peril {peril}", column, "Zürich", 2),
            new($"peril {peril}", column, ManualRow.AllOther, 1),
        }).Append(new("", ManualRow.Minimum, "", 5000))).ToSql(SqlDialect.Clickhouse);
        var premiums = new SqlEngine("server", SqlDialect.Clickhouse).Evaluate(
            $"{Premium("home")} - {Premium("work")}", [("home", ColumnKind.Text), ("work", ColumnKind.Text)], [["Zürich", "Bern"]]);
        Assert.That(premiums, Is.EqualTo([8000 - 5000]));
    }

    [Test]
    public void A_manual_saved_and_opened([Values("csv", "xlsx")] string ending) =>
        ForAll(count: 6, check: (trial, manual) => trial.Check(Quotes(trial, TariffFile.Load(Saved(manual, $"saved.{ending}")))));

    [Test]
    public void The_workbook() => ForAll((trial, manual) =>
    {
        using var book = SavedWorkbook.Of(manual);
        var sheet = book.Worksheet("Quote");
        trial.Check(trial.Risks.Select(risk =>
        {
            Enter(sheet, manual, risk);
            return book.Cell("Premium")!.Value is { IsNumber: true } premium ? premium.GetNumber() : (double?)null;
        }));
    });

    // Each risk takes a workbook, so there are few: two halves, another premium and two refusals for each manual.
    [Test, Category("External")]
    public void The_workbook_in_LibreOffice()
    {
        var books = new List<(ManualTrial Trial, ManualRisk Risk, string Path)>();
        ForAll(count: 6, check: (trial, manual) =>
        {
            using var book = SavedWorkbook.Of(manual);
            var sheet = book.Worksheet("Quote");
            foreach (var risk in trial.Risks[..2].Append(Priced(trial)[^1]).Concat(trial.Risks[^2..]))
            {
                Enter(sheet, manual, risk);
                books.Add((trial, risk, PathOf($"{books.Count}.xlsx")));
                book.SaveAs(books[^1].Path);
            }
        });
        foreach (var (book, shown) in books.Zip(LibreOffice.Premiums(books.ConvertAll(book => book.Path), Folder)))
            book.Trial.Check([shown == QuoteSheet.NoPremium ? null : double.Parse(shown, CultureInfo.InvariantCulture)], [book.Risk]);
    }

    [Test, Category("External")]
    public void A_manual_that_LibreOffice_has_saved([Values("csv", "xlsx")] string ending)
    {
        var files = new List<string>();
        ForAll(count: 6, check: (_, manual) => files.Add(Saved(manual, $"{files.Count}.{ending}")));
        var saved = ending == "csv"
            ? LibreOffice.Convert(files, LibreOffice.Csv, Folder, LibreOffice.Guessing)
            : LibreOffice.Convert(files, ending, Folder);
        foreach (var (trial, file) in Trials.Zip(saved))
            trial.Check(Quotes(trial, TariffFile.Load(file)));
    }

    // Where a factor takes no number, only a listed answer can be given.
    [Test, Category("External")]
    public void The_reports_calculator() => ForAll(count: 5, check: (trial, manual) =>
    {
        var risks = trial.Risks.FindAll(risk => Answers(manual, risk).All(answer => answer.Factor.TakesNumbers || answer.IsListed));
        var page = new Page("Routes", [], []) { Manual = manual }.ToHtml();
        var quotes =
            BrowserTests.Open(page, risks.ConvertAll(risk => Answers(manual, risk).Select(answer => answer.Text).ToArray())).Quotes;
        trial.Check(quotes.Select(premium => premium == "–" ? (double?)null : double.Parse(premium, CultureInfo.InvariantCulture)), risks);
    });

    private static List<ManualRisk> Priced(ManualTrial trial) => trial.Risks.FindAll(risk => trial.Premium(risk) is not null);

    private static IEnumerable<double?> Quotes(ManualTrial trial, Tariff tariff) =>
        trial.Risks.Select(risk => Unless(() => tariff.Quote(tariff.Factors.Select(factor => (factor.Name, risk.Answer(factor)))).Premium));

    private static double? Unless(Func<double> price)
    {
        try
        {
            return price();
        }
        catch (RefusalException)
        {
            return null;
        }
    }

    private static Dataset Table(List<ManualRisk> risks) => new(
    [
        .. ManualRisk.Columns.Select((column, at) => column.Kind == ColumnKind.Text
            ? Column.OfText(column.Name, risks.Select(risk => risk.Texts[at]))
            : Column.OfNumbers(column.Name, risks.Select(risk => double.Parse(risk.Texts[at], CultureInfo.InvariantCulture)))),
    ]);

    // Someone who does not find a label in a list chooses all other, which is the last entry.
    private static IEnumerable<(TariffFactor Factor, string Text, bool IsListed)> Answers(RateManual manual, ManualRisk risk) =>
        from question in Reports.Question.Of(manual)
        let text = risk.Answer(question.Factor)
        let isListed = question.Choices.Any(choice => choice.Label == text)
        select isListed || question.Factor is { TakesNumbers: true } or { DefaultLevel: null }
            ? (question.Factor, text, isListed)
            : (question.Factor, question.Choices[^1].Label, true);

    private static void Enter(IXLWorksheet sheet, RateManual manual, ManualRisk risk)
    {
        foreach (var (at, answer) in Answers(manual, risk).Index())
        {
            if (answer.Factor.TakesNumbers)
                sheet.Cell(4 + at, "C").Value = double.Parse(answer.Text, CultureInfo.InvariantCulture);
            else
                sheet.Cell(4 + at, "B").SetText(answer.Text);
        }
    }

    private void CheckSql(SqlEngine engine) => ForAll((trial, manual) =>
    {
        var run = Rating.Run("sql", Saved(manual), "--dialect", Names.Spell(engine.Dialect));
        Assert.That(run.Status, Is.Zero, run.Error);
        trial.Check(engine.Evaluate(run.Output, ManualRisk.Columns, trial.Risks.Select(string?[] (risk) => risk.Texts)));
    });

    private void ForAll(Action<ManualTrial, RateManual> check, int count = int.MaxValue)
    {
        foreach (var trial in Trials.Take(count))
            check(trial, (RateManual)TariffFile.Load(Write("typed.csv", trial.Csv)));
    }

    private string Saved(RateManual manual, string name = "saved.csv")
    {
        if (name.EndsWith(".xlsx", StringComparison.Ordinal))
            Workbook.Save(manual, PathOf(name));
        else
            TariffFile.Save(manual, PathOf(name));
        return PathOf(name);
    }
}

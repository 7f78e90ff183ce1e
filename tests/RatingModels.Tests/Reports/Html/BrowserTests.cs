using System.Diagnostics;
using System.Text.Json;
using RatingModels.Reports;

namespace RatingModels.Tests;

/// <summary>Opens reports from a file in headless Chromium, and fills in their calculators.</summary>
[Category("External")]
public sealed class BrowserTests
{
    private static readonly string[] Awkward = ["<script>", "=1+1", "[17,25)", "</script><img src=x>"];

    [Test]
    public void CouttsReportQuotesEveryCell()
    {
        var result = HtmlReportTests.Coutts.Run();
        var tariff = result.Proposed.Points.Tariff;
        Agrees(HtmlReport.Of(result), tariff, [.. tariff.Factors.Select(factor => factor.Levels)]);
    }

    [Test]
    public void AwkwardLevelsStayText()
    {
        var data = new Dataset(Column.OfText("<b>", Awkward), Column.OfNumbers("premium", [100, 120, 150, 90]));
        var points = new PointsSpec("premium", "<b>").Fit(data);
        var seen = Agrees(HtmlReport.Of(points), points.Tariff, Awkward);
        Assert.That(seen.Drawn, Is.SupersetOf(Awkward));
        Assert.That(seen.Tabled, Is.SupersetOf(Awkward));
    }

    [Test]
    public void EveryFormOfTariffIsQuoted()
    {
        TariffFactor cover = new("cover", ["Comp", "TPL"]),
            age = new("age", ["<21", "21 to <26", ">=26"]) { Edges = [21, 26] },
            power = new("power", ["4", "5", "6"]) { Lowest = 4, Highest = 6 },
            region = new("region", ["north", "south"])
            { Groups = new Dictionary<string, string> { ["R11"] = "north" }, DefaultLevel = "south" };
        var tariff = new PointsTariff([cover, age, power, region],
        [
            new([new([age, power], [9, 11, 14, 4, 5, 7, 0, 1, 2]), new([region], [3, 0])], ConversionTable.Of(980, 1.05, 0.05, 17, 1100)),
            new([new([age], [6, 2, 0]), new([power], [0, 1, 5]), new([region], [0, 2])], ConversionTable.Of(900, 1.05, 0.05, 13, 1100)),
        ], cover);
        var page = new Page("Forms", [], []) { Tariff = tariff }.ToHtml();
        Agrees(page, tariff, cover.Levels,
            ["20.99", "21", "26", "21 to <26"], ["1", "5.0", "5.5", "99", "five"], ["R11", "north", "(any other)"]);
    }

    private static Seen Agrees(string page, Tariff tariff, params IReadOnlyList<string>[] answers)
    {
        var risks = answers.Aggregate(
            (List<string[]>)[[]], (firsts, next) => [.. firsts.SelectMany(_ => next, (first, last) => (string[])[.. first, last])]);
        var seen = Open(page, risks);
        Assert.That(seen.Requests, Is.Zero);
        Assert.That(seen.Quotes, Is.EqualTo(risks.Select(risk => Quoted(tariff, risk))));
        return seen;
    }

    private static string Quoted(Tariff tariff, string[] risk)
    {
        try
        {
            var quote = tariff.Quote(tariff.Factors.Select(factor => factor.Name).Zip(risk));
            return FormattableString.Invariant($"{quote.Points} {quote.Premium:N2}");
        }
        catch (RefusalException)
        {
            return "– –";
        }
    }

    // The probe answers on the console, so any other line there is an error of the page's, or a request that it was refused.
    internal static Seen Open(string page, List<string[]> risks, string form = "quote")
    {
        var folder = Directory.CreateTempSubdirectory().FullName;
        try
        {
            File.WriteAllText(Path.Combine(folder, "report.html"), page + Probe(risks, form));
            using var browser = Process.Start(new ProcessStartInfo("chromium",
            [
                "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
                "--disable-component-update", "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND", "--enable-logging=stderr",
                .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
                $"--user-data-dir={folder}/profile", $"--screenshot={folder}/page.png", new Uri($"{folder}/report.html").AbsoluteUri,
            ])
            { RedirectStandardError = true })!;
            var log = browser.StandardError.ReadToEnd();
            browser.WaitForExit();
            var console = log.Split('\n').Where(line => line.Contains(":CONSOLE", StringComparison.Ordinal)).ToList();
            Assert.That(console, Has.Count.EqualTo(1), log);
            return JsonSerializer.Deserialize<Seen>(console[0][console[0].IndexOf('{')..(console[0].LastIndexOf('}') + 1)])!;
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static string Probe(List<string[]> risks, string form) => $$"""
        <script>
        addEventListener("load", () => {
          const texts = selector => [...document.querySelectorAll(selector)].map(element => element.textContent);
          const workings = [];
          const quotes = {{JsonSerializer.Serialize(risks)}}.map(risk => {
            document.querySelectorAll("#{{form}} label").forEach((label, factor) => {
              const option = [...label.querySelectorAll("option")].find(option => option.text === risk[factor]);
              if (option) option.selected = true; else label.querySelector("input").value = risk[factor];
              label.querySelector(option ? "select" : "input").dispatchEvent(new Event(option ? "change" : "input"));
            });
            workings.push(texts("#{{form}} td").join("|"));
            return texts("#{{form}} dd").join(" ");
          });
          const requests = performance.getEntriesByType("resource").length;
          console.log(JSON.stringify(
            { Quotes: quotes, Workings: workings, Requests: requests, Drawn: texts("svg text"), Tabled: texts(".table td") }));
        });
        </script>
        """;

    internal sealed record Seen(string[] Quotes, string[] Workings, int Requests, string[] Drawn, string[] Tabled);
}

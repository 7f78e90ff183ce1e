using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static System.FormattableString;
using static Microsoft.Playwright.Assertions;

namespace RatingModels.Tests.Workbench;

internal sealed class JudgementTests : WorkbenchTests
{
    private const string Larger = "claims ~ area + fuel";

    [Test]
    public async Task A_change_is_judged_by_the_figures_that_the_commands_give()
    {
        var page = await Tab(Open(WriteStudy()));
        ILocator Measure(string name, string part) => page.Locator($"[data-measure='{name}'] .{part}");
        var names = page.Locator(".column-list .name");
        await Expect(names.First).ToHaveTextAsync("fuel");
        await page.GetByLabel("Find a column").FillAsync("POL");
        await Expect(page.Locator(".column-list li")).ToHaveTextAsync([new Regex(@"policy\s*an identifier")]);
        await page.GetByLabel("Find a column").FillAsync("");

        await page.Locator(".formula textarea").FillAsync(Larger);
        await page.Keyboard.PressAsync("Enter");
        await Settled(page, 1);
        var fuel = Run("anova")["table"]![1]!;
        var heldOut = Run("validate", "--hold-out", "0.2", "--keep-together", "policy")["model"]!;
        await Expect(Measure("Parameters", "difference")).ToHaveTextAsync("1 more");
        await Expect(Measure("Deviance", "difference")).ToHaveTextAsync($"−{Show(fuel["change"], "N1")} better");
        await Expect(Measure("Held-out deviance", "value")).ToHaveTextAsync(Show(heldOut["deviance"], "N1"));
        await Expect(Measure("Held-out Gini", "value")).ToHaveTextAsync(Show(heldOut["gini"], "N4"));
        await Button(page, "Analysis of deviance").ClickAsync();
        await Button(page, "Each dropped").ClickAsync();
        await Expect(page.Locator("[data-table=anova]")).ToContainTextAsync("taken out of the whole model");
        await Expect(page.Locator("[data-table=anova]")).ToContainTextAsync(Show(fuel["change"], "N2"));

        await Button(page, "Pin as reference").ClickAsync();
        await Expect(Measure("Deviance", "difference")).ToHaveTextAsync("same");
        await Button(page, "OWLS").ClickAsync();
        await Settled(page, 2);
        await Expect(Measure("AIC", "value")).ToHaveTextAsync("none");
        await page.GetByText("Missing figures").ClickAsync();
        await Expect(page.GetByText("Only a fit by IRLS has an AIC.")).ToBeVisibleAsync();
        await AssertAccessible(page);
    }

    private static string Show(JsonNode? number, string format) => ((double)number!).ToString(format, CultureInfo.InvariantCulture);

    private JsonNode Run(string verb, params string[] options)
    {
        using var command = OpenCommand.Start(
            [verb, PathOf("policies.csv"), "--formula", Larger, "--family", "poisson", "--exposure", "years", "--json", .. options]);
        return JsonNode.Parse(command.StandardOutput.ReadToEnd())!;
    }

    // Each policy has two rows. Fuel matters most, and twenty columns are noise.
    private string WriteStudy()
    {
        var random = new Random(5);
        var noise = Enumerable.Range(0, 20).ToList();
        string Line(int row)
        {
            var area = random.Next(3);
            var fuel = random.Next(2);
            var claims = Enumerable.Range(0, 20).Count(_ => random.NextDouble() < 0.01 * (1 + (area / 4.0)) * (1 + (2 * fuel)));
            return Invariant($"P{row / 2},1,{claims},A{area},F{fuel}{string.Concat(noise.Select(_ => $",{"xyz"[random.Next(3)]}"))}\n");
        }

        Write("policies.csv", $"policy,years,claims,area,fuel{string.Concat(noise.Select(number => Invariant($",trait{number}")))}\n"
            + string.Concat(Enumerable.Range(0, 2000).Select(Line)));
        return Write("study.yaml", """
            version: 2
            policies: {file: policies.csv, exposure: years, key: policy}
            frequency: {formula: claims ~ area, family: poisson}
            claim_types: {all: {cost: {value: 100}}}
            points: {factors: [area]}
            """);
    }
}

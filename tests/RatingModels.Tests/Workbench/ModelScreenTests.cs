using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using RatingModels.IO;
using RatingModels.Tests.Studies;
using static Microsoft.Playwright.Assertions;

namespace RatingModels.Tests.Workbench;

internal sealed class ModelScreenTests : WorkbenchTests
{
    private const string Study = """
        version: 2
        policies: {file: policies.csv, exposure: years, year: year}
        frequency:
          formula: claims ~ band(age, 25, 40) + region
          family: poisson
        claim_types:
          all:
            cost: {formula: value ~ fuel, family: gamma}
        expenses: {share_of_premium: 25%}
        rates:
          factors: ['band(age, 25, 40)', region, fuel]
        """;

    private IPage page = null!;
    private int step;

    private ILocator Formula => Field("Formula");

    private ILocator Refusal => page.GetByRole(AriaRole.Alert);

    [Test]
    public async Task A_model_that_is_made_by_pointer_and_keys_is_the_one_that_runs()
    {
        Write("policies.csv", ColumnBook.Csv);
        page = await Tab(Open(Write("study.yaml", Study)));
        step = 0;
        await Expect(Edge(25)).ToBeVisibleAsync();
        await Settled(page, step);
        await AssertAccessible(page);
        Assert.That(await page.Locator("main").EvaluateAsync<bool>("main => main.scrollHeight > main.clientHeight"), Is.False);

        await Propose();
        await PlaceEdges();
        await Smooth();
        await GroupLevels();
        await AddAndDrop();
        await TypeFormula();
        await LookAround();
        await SaveAndRun();
    }

    private async Task Propose()
    {
        await Button(page, "Propose a model").ClickAsync();
        await page.GetByLabel("Plain bands and groups").CheckAsync();
        await Button(page, "Search").ClickAsync();
        var proposed = await page.GetByLabel("The proposed formula").InnerTextAsync();
        await Expect(Formula).ToHaveValueAsync("claims ~ band(age, 25, 40) + region");
        await Makes(Button(page, "Take this model").ClickAsync(), proposed);
        await Button(page, "Undo").ClickAsync();
        await Settled(page, --step);
    }

    private async Task PlaceEdges()
    {
        // The ages run from 18 to 69, and each takes the same room.
        var rail = (await page.Locator(".rail").BoundingBoxAsync())!;
        float Before(int age) => rail.X + (rail.Width * (age - 18) / 52);
        await Edge(25).HoverAsync();
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(Before(30) + 3, rail.Y + 60, new() { Steps = 4 });
        await Makes(page.Mouse.UpAsync(), "band(age, 30, 40)");
        await Expect(Edge(30)).ToBeFocusedAsync();

        // The reference still steps at 25, which is 7 of the 52 ages along.
        await Expect(page.Locator("path.reference")).ToHaveAttributeAsync("d", new Regex("H134.6L"));

        await Makes(page.Mouse.ClickAsync(Before(60), rail.Y + 10), "band(age, 30, 40, 60)");
        await Makes(Edge(60).PressAsync("ArrowRight"), "band(age, 30, 40, 61)");
        await Makes(page.Keyboard.PressAsync("Delete"), "band(age, 30, 40)");
        await Expect(Edge(40)).ToBeFocusedAsync();
        await Edge(40).HoverAsync();
        await Makes(Button(page, "Remove the edge at 40").ClickAsync(), "band(age, 30)");
        await Makes(Type(Field("Edges"), "24, 30, 40 50, 60"), "band(age, 24, 30, 40, 50, 60)");

        await Type(Field("Edges"), "24, thirty");
        await Expect(Refusal).ToContainTextAsync("'thirty' is not a number");
        await Expect(Field("Edges")).ToHaveValueAsync("24, 30, 40, 50, 60");

        await page.Locator(".target[data-level='30 to <40']").ClickAsync();
        await page.Locator(".target[data-level='40 to <50']").ClickAsync();
        await Makes(Button(page, "Merge 2 levels").ClickAsync(), "band(age, 24, 30, 50, 60)");
    }

    private async Task Smooth()
    {
        await Makes(Field("Smoothing").SelectOptionAsync("Between neighbours"), "smooth(band(age, 24, 30, 50, 60))");
        await Expect(page.Locator(".strength")).ToContainTextAsync("chosen from the data");
        await Expect(Field("Strength")).ToHaveValueAsync("0");
        await Makes(Field("Strength").PressAsync("ArrowRight"), "strength = ");
        await Expect(Field("Strength")).ToBeFocusedAsync();
        await Expect(Field("Strength")).ToHaveValueAsync("1");
        await Makes(Field("Smoothing").SelectOptionAsync("None"), "~ band(age, 24, 30, 50, 60)");

        await Makes(Field("Order").SelectOptionAsync("Keep rising"), "band(age");
        Assert.That((await Relativities()).Values.Distinct(), Is.EqualTo(["1.000"]));
        await Expect(page.Locator(".levels")).ToContainTextAsync("tied");
        await Makes(Field("Order").SelectOptionAsync("Keep falling"), "band(age");
    }

    private async Task GroupLevels()
    {
        await Choose("region");
        await Level(ColumnBook.Markup).PressAsync("Space");
        await Level("west").PressAsync("Space");
        await Field("Name of the group").FillAsync("<i>far</i>");
        await Makes(Button(page, "Merge 2 levels").PressAsync("Enter"), "merge(region, '<i>far</i>' = [");
        await Expect(page.Locator(".selection")).ToBeFocusedAsync();
        await Expect(page.Locator("main :is(img, i), .across b, .levels b")).ToHaveCountAsync(0);
        await Level("<i>far</i>").CheckAsync();
        await Makes(Button(page, "Split").ClickAsync(), "+ region");
        await Expect(Level(ColumnBook.Markup)).ToBeVisibleAsync();

        await Level("east").CheckAsync();
        await Type(Field("Fix at"), "-1");
        await Expect(Refusal).ToContainTextAsync("above 0");
        await Expect(Field("Fix at")).ToHaveValueAsync("");
        await Makes(Type(Field("Fix at"), "0.5"), "region");
        await AssertAccessible(page);
        await Makes(Button(page, "Free").ClickAsync(), "region");
        Assert.That((await Relativities())["east"], Is.Not.EqualTo("0.500"));
        await Makes(Type(Field("Fix at"), "0.75"), "region");
        Assert.That((await Relativities())["east"], Is.EqualTo("0.750"));
    }

    private async Task AddAndDrop()
    {
        await Choose("power");
        await Makes(Button(page, "Add power").ClickAsync(), "missing = level)");
        await Button(page, "With another column").ClickAsync();
        await page.Locator(".pair-view select").First.SelectOptionAsync("fuel");
        await Expect(page.Locator(".heat tbody th")).ToHaveTextAsync(["gas", "oil"]);
        await Makes(Button(page, "Add the interaction").ClickAsync(), ":fuel");
        await AssertAccessible(page);
        await Makes(Button(page, "Drop the interaction").ClickAsync(), "fuel");
        await Expect(page.Locator(".term")).ToHaveCountAsync(1);
        await Makes(Button(page, "Drop power").ClickAsync(), "+ fuel");
        await Expect(Button(page, "Add power")).ToBeFocusedAsync();
        await Button(page, "Effect").ClickAsync();
    }

    private async Task TypeFormula()
    {
        var good = await Formula.InputValueAsync();
        await Type(Formula, $"{good} + log(valeu)");
        await Expect(Refusal).ToContainTextAsync("no column 'valeu'");
        await Expect(Formula).ToHaveValueAsync(good);
        await Formula.BlurAsync();
        await Button(page, "Correct what I typed").ClickAsync();
        await Expect(Formula).ToHaveValueAsync($"{good} + log(valeu)");
        await Makes(Type(Formula, good.Replace(" + fuel", "", StringComparison.Ordinal)), "region");
        await Formula.BlurAsync();
    }

    private async Task LookAround()
    {
        await Choose("postcode");
        await Expect(page.Locator(".map-view path")).ToHaveCountAsync(48);
        await Choose("age");
        await Button(page, "By year").ClickAsync();
        await Expect(page.Locator(".key .year")).ToHaveTextAsync(["2021", "2022", "2023"]);
        await Button(page, "Analysis of deviance").ClickAsync();
        await Expect(page.Locator(".deviance-view table")).ToContainTextAsync("region");

        await Field("Model").SelectOptionAsync(new SelectOptionValue { Index = 1 });
        await Choose("fuel");
        await Button(page, "Data").ClickAsync();
        await Button(page, "Model").ClickAsync();
        await Expect(page.Locator(".column-view h2")).ToHaveTextAsync("fuel");
        await page.ReloadAsync();
        await Expect(page.Locator(".column-view h2")).ToHaveTextAsync("fuel");
        await Expect(Formula).ToHaveValueAsync("value ~ fuel");
        await Field("Model").SelectOptionAsync(new SelectOptionValue { Index = 0 });
    }

    private async Task SaveAndRun()
    {
        var shown = new Dictionary<string, Dictionary<string, string>>();
        foreach (var column in new[] { "age", "region" })
        {
            await Choose(column);
            shown[column] = await Relativities();
        }

        var deviance = await page.Locator("[data-measure=Deviance] .value").InnerTextAsync();
        await Button(page, "Save").ClickAsync();
        await Expect(Button(page, "Save")).ToBeDisabledAsync();
        using var run = OpenCommand.Start("run", PathOf("study.yaml"), "--out", PathOf("out"), "--json");
        var errors = run.StandardError.ReadToEndAsync();
        var printed = await run.StandardOutput.ReadToEndAsync();
        await run.WaitForExitAsync();
        Assert.That(run.ExitCode, Is.Zero, await errors);
        using var json = JsonDocument.Parse(printed);
        var ran = json.RootElement.GetProperty("scenarios")[0].GetProperty("models")[0].GetProperty("deviance").GetDouble();
        Assert.That(CellFormat.Fixed(deviance.Split('.') is [_, var decimals] ? decimals.Length : 0).Show(ran), Is.EqualTo(deviance));

        // Two risks that differ in one column have rates in the ratio of its relativities.
        var model = ModelFile.Load(PathOf("out/models/frequency.json"));
        string[] Ratios(string column, double[] ages, string[] regions)
        {
            var rates = model.Predict(new(Column.OfNumbers("age", ages), Column.OfText("region", regions))).Rates.ToList();
            var ofBase = rates[shown[column].Values.ToList().IndexOf("1.000")];
            return [.. rates.Select(rate => CellFormat.Fixed(3).Show(rate / ofBase))];
        }

        Assert.That(Ratios("age", [18, 24, 30, 50, 60], [.. Enumerable.Repeat("west", 5)]), Is.EqualTo(shown["age"].Values));
        Assert.That(Ratios("region", [30, 30, 30, 30, 30], [.. shown["region"].Keys]), Is.EqualTo(shown["region"].Values));
        Assert.That(shown["region"].Keys, Does.Contain(ColumnBook.Markup));
    }

    private static async Task Type(ILocator field, string text)
    {
        await field.FillAsync(text);
        await field.PressAsync("Enter");
    }

    private ILocator Field(string label) => page.Locator("main").GetByLabel(label, new() { Exact = true });

    private ILocator Edge(int value) => page.Locator($"[role=slider][aria-valuenow='{value}']");

    private ILocator Level(string label) => page.GetByRole(AriaRole.Checkbox, new() { Name = label, Exact = true });

    private async Task Choose(string column)
    {
        await Button(page, column).ClickAsync();
        await Expect(page.Locator(".column-view h2")).ToHaveTextAsync(column);
        await Settled(page, step);
    }

    // An action is one step of the history, after which the formula has some text.
    private async Task Makes(Task action, string text)
    {
        await action;
        await Settled(page, ++step);
        Assert.That(await Formula.InputValueAsync(), Does.Contain(text));
    }

    private async Task<Dictionary<string, string>> Relativities() => (await page.Locator(".levels tbody label span").AllTextContentsAsync())
        .Zip(await page.Locator(".levels .value").AllTextContentsAsync()).ToDictionary();
}

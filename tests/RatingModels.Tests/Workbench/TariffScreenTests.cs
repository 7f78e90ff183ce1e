using System.Globalization;
using System.Text.Json.Nodes;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace RatingModels.Tests.Workbench;

internal sealed class TariffScreenTests : WorkbenchTests
{
    private IPage page = null!;
    private int step;

    [Test]
    public async Task A_tariff_that_is_set_by_hand_is_the_one_that_the_command_gives()
    {
        var study = SmallBook.Write(Folder);
        page = await Tab(Open(study));
        await ReadTheData();
        await PinPoints();
        await SelectRelativities();
        await BlendAndSetTheLevel();
        var premium = await Quote();
        await WriteResults();

        var run = Json("run", study, "--out", PathOf("run"))["scenarios"]![0]!;
        Assert.That(await Figure("income"), Is.EqualTo((double)run["income"]!["tariff_income"]!).Within(0.5));
        Assert.That(await Figure("today"), Is.EqualTo(SmallBook.Cells.Sum(cell => cell.Years * cell.Today)));
        foreach (var row in run["rates"]!["relativities"]!.AsArray())
        {
            await Choose("Factors", (string)row!["factor"]!);
            await Choose("Peril", (string)row["peril"]!);
            Assert.That(await Value($"Selected for {row["level"]}"), Is.EqualTo((double)row["selected"]!));
        }

        var rates = PathOf("run/rates.csv");
        Assert.That((double)Json("quote", rates, $"area={SmallBook.Markup}", "age=23")["premium"]!, Is.EqualTo(premium));
        Assert.That(Contents("ours"), Is.EqualTo(Contents("run")));
        Assert.That(await File.ReadAllTextAsync(study), Does.Contain("# The tariff").And.Contain("Competitors: <b>no more</b>"));
        await Expect(page.Locator("main img")).ToHaveCountAsync(0);
    }

    private static JsonNode Json(params string[] args)
    {
        var run = Rating.Run([.. args, "--json"]);
        Assert.That(run.Status, Is.Zero, run.Error);
        return JsonNode.Parse(run.Output)!;
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private async Task ReadTheData()
    {
        await Button(page, "Data").ClickAsync();
        await Expect(page.Locator(".data-columns")).ToContainTextAsync(SmallBook.Markup);
        await Expect(page.Locator("[data-table=cost-reconciliation]")).ToContainTextAsync("injury");
        await Expect(page.Locator(".data-warnings")).ToContainTextAsync("Past exposure stands in");
        await AssertAccessible(page);
    }

    private async Task PinPoints()
    {
        await Button(page, "Tariff").ClickAsync();
        await Choose("Factors", "age");
        await Button(page, "Conversion").ClickAsync();
        await Type("Points for <25", "25");
        await Changed();
        await Expect(page.Locator("tr.set")).ToContainTextAsync("<25");
        await Field("Move <25").PressAsync("ArrowDown");
        await Changed();
        await Expect(Field("Points for <25")).ToHaveValueAsync("24");
        await AssertAccessible(page);
        await Button(page, "Add a rate manual").ClickAsync();
        await Changed();
        await Button(page, "Undo").ClickAsync();
        await Changed(-1);
        await Expect(page.Locator(".conversion")).ToBeVisibleAsync();
        await Button(page, "Redo").ClickAsync();
        await Changed();
    }

    private async Task SelectRelativities()
    {
        // The reason follows its value at once, whether or not that has been fitted.
        await Choose("Factors", "area");
        await Choose("Peril", "damage");
        await Field("Selected for rural").FillAsync("1.23456");
        await page.Keyboard.PressAsync("Tab");
        await page.Keyboard.TypeAsync("Competitors: <b>no more</b>\n");
        await Changed(2);
        await Expect(Field("Reason for rural")).ToBeFocusedAsync();

        foreach (var (typed, reason) in new[] { ("1,5", "decimal point"), ("-2", "above 0") })
        {
            await Type("Selected for rural", typed);
            await Expect(page.Locator(".tariff-table .problem")).ToContainTextAsync(reason);
            await Expect(Field("Selected for rural")).ToHaveValueAsync("1.23456");
        }

        var dragged = await Drag(SmallBook.Markup, 0.2);
        await page.Keyboard.PressAsync("ArrowUp");
        await Changed();
        await Expect(Field($"Move {SmallBook.Markup}")).ToBeFocusedAsync();
        Assert.That(await Value($"Selected for {SmallBook.Markup}"), Is.EqualTo(dragged + 0.01).Within(1e-12));
        await AssertAccessible(page);

        await Choose("Factors", "age");
        var indicated = await Field("Selected for <25").InputValueAsync();
        await Type("Selected for <25", "3");
        await Changed();
        await page.GetByLabel("Set for every peril").CheckAsync();
        await Type("Selected for <25", "2");
        await Changed();
        await Expect(Field("Selected for <25")).ToHaveValueAsync("2.0000");
        await Button(page, "Data").ClickAsync();
        await Button(page, "Tariff").ClickAsync();
        await Choose("Peril", "injury");
        await Expect(Field("Selected for <25")).ToHaveValueAsync("2.0000");
        await Button(page, "Clear <25").PressAsync("Enter");
        await Changed();
        await Expect(Button(page, "Clear <25")).ToBeFocusedAsync();
        await Expect(page.Locator("tr.set")).ToHaveCountAsync(0);
        await Choose("Peril", "damage");
        await Expect(Field("Selected for <25")).ToHaveValueAsync(indicated);
    }

    private async Task BlendAndSetTheLevel()
    {
        await page.GetByLabel("Blend in").FillAsync("25");
        await page.Keyboard.PressAsync("Tab");
        await page.Keyboard.TypeAsync("5%\n");
        await Changed(2);
        await Expect(page.GetByLabel("Limit a move to")).ToHaveValueAsync("5");
        await Expect(page.Locator(".tariff-totals")).ToContainTextAsync("without judgement");

        await Field("Overall level").SelectOptionAsync("LossRatio");
        await Changed();
        await Field("Overall level").SelectOptionAsync("Change");
        await Changed();
        await Type("Overall change in per cent", "-150");
        await Expect(page.Locator(".tariff-totals .problem")).ToBeVisibleAsync();
        await Type("Overall change in per cent", "8");
        await Changed();
        await Expect(page.Locator("[data-figure=change]")).ToHaveTextAsync("+8.0%");
        await Expect(page.Locator(".moves tbody tr")).ToHaveCountAsync(3);

        await Button(page, "Undo").ClickAsync();
        await Changed(-1);
        await Expect(Field("Overall change in per cent")).Not.ToHaveValueAsync("8");
        await Button(page, "Redo").ClickAsync();
        await Changed();
    }

    private async Task<double> Quote()
    {
        await Button(page, "Quote").ClickAsync();
        await page.Locator("[name=area]").SelectOptionAsync(SmallBook.Markup);
        await page.Locator("[name=age]").FillAsync("young");
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.Locator(".tariff-side .problem")).ToContainTextAsync("young");
        await page.Locator("[name=age]").FillAsync("23");
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.Locator("[data-table=quote]")).ToContainTextAsync(SmallBook.Markup);
        await AssertAccessible(page);
        return await Figure("premium");
    }

    private async Task WriteResults()
    {
        await Field("Folder of results").FillAsync("policies.csv");
        await Button(page, "Save and write results").ClickAsync();
        await Expect(page.Locator(".tariff-results .problem")).ToContainTextAsync("policies.csv");
        await Field("Folder of results").FillAsync("ours");
        await Button(page, "Save and write results").ClickAsync();
        await Expect(page.Locator(".tariff-results .done")).ToContainTextAsync(PathOf("ours"));
    }

    // The pointer goes by the axis, so this also shows that the point is drawn at its value.
    private async Task<double> Drag(string level, double fall)
    {
        var slider = Field($"Move {level}");
        var plot = (await page.Locator(".selection-plot").BoundingBoxAsync())!;
        var box = (await slider.BoundingBoxAsync())!;
        var highest = Number((await slider.GetAttributeAsync("max"))!);
        var span = highest - Number((await slider.GetAttributeAsync("min"))!);
        float Height(double value) => plot.Y + (float)((highest - value) / span) * plot.Height;
        var unit = (await page.Locator(".selection-plot .unit").BoundingBoxAsync())!;
        Assert.That(unit.Y + unit.Height / 2, Is.EqualTo(Height(1)).Within(1));
        var start = await Value($"Selected for {level}");
        await page.Mouse.MoveAsync(box.X + box.Width / 2, Height(start));
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(box.X + 30, Height(start - fall), new() { Steps = 5 });
        await page.Mouse.UpAsync();
        await Changed();
        var end = await Value($"Selected for {level}");
        Assert.That(end, Is.EqualTo(start - fall).Within(0.02));
        return end;
    }

    private async Task Choose(string group, string choice)
    {
        var button = page.GetByRole(AriaRole.Group, new() { Name = group }).GetByRole(AriaRole.Button, new() { Name = choice });
        await button.ClickAsync();
        await Expect(button).ToHaveAttributeAsync("aria-pressed", "true");
    }

    private async Task Type(string label, string text)
    {
        await Field(label).FillAsync(text);
        await page.Keyboard.PressAsync("Enter");
    }

    private Task Changed(int steps = 1) => Settled(page, step += steps);

    private ILocator Field(string label) => page.GetByLabel(label, new() { Exact = true });

    private async Task<double> Value(string label) => Number(await Field(label).InputValueAsync());

    private async Task<double> Figure(string name) => Number(await page.Locator($"[data-figure={name}]").InnerTextAsync());

    private Dictionary<string, string> Contents(string folder) => Directory.GetFiles(PathOf(folder), "*", SearchOption.AllDirectories)
        .ToDictionary(file => Path.GetRelativePath(PathOf(folder), file), file => RatingModels.Studies.InputFile.Of(file).Sha256);
}

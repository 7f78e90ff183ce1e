using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace RatingModels.Tests.Workbench;

/// <summary>Most changes here are made in an editor and taken from the disk, so that they depend on no screen.</summary>
internal sealed class FrameTests : WorkbenchTests
{
    private string Study => PathOf("study.yaml");

    [Test]
    public async Task Unsaved_work_outlives_a_reload_a_closed_tab_and_a_killed_process()
    {
        var command = Open(SmallStudy.In(Folder));
        var (page, other) = (await Tab(command), await Tab(command));
        await Take(page, Titled("<b>Theirs</b>"), 1);
        await Expect(other.Locator("h1")).ToHaveTextAsync("<b>Theirs</b>");
        await other.Keyboard.PressAsync("Control+z");
        await Expect(page.Locator("h1")).ToHaveTextAsync("Small");
        await Expect(Status(page)).ToHaveTextAsync("Unsaved changes");

        await Button(page, "Data").ClickAsync();
        await Expect(Button(page, "Data")).ToHaveAttributeAsync("aria-current", "page");
        await Expect(page).ToHaveURLAsync($"{command.Address}#Data");
        await page.ReloadAsync();
        await Expect(Button(page, "Data")).ToHaveAttributeAsync("aria-current", "page");
        await Expect(Status(page)).ToHaveTextAsync("Unsaved changes");
        await page.CloseAsync();

        // A connection that drops comes back by itself, and the page catches up.
        await other.EvaluateAsync("""
            () => new Promise(resolve => {
              document.getElementById('gone').addEventListener('close', () => resolve());
              const send = WebSocket.prototype.send;
              WebSocket.prototype.send = function () { WebSocket.prototype.send = send; this.close(); };
              document.querySelector('header nav button').click();
            })
            """);
        await other.Keyboard.PressAsync("Control+y");
        await Settled(other, 1);
        await other.Keyboard.PressAsync("Control+z");
        await Settled(other, 0);

        command.Dispose();
        await Expect(other.GetByRole(AriaRole.Dialog)).ToContainTextAsync("does not answer");
        command = Open(Study);
        Assert.That(command.Stop().Error, Does.Contain("unsaved changes are kept"));

        page = await Tab(Open(Study));
        await Expect(Status(page)).ToContainTextAsync("recovered");
        await Expect(page.Locator("h1")).ToHaveTextAsync("Small");
        await Button(page, "Changes").PressAsync("Enter");
        await AssertAccessible(page);
        await Button(page, "Took the file as it is on disk").PressAsync("Enter");
        await Settled(page, 1);
        await Button(page, "Opened the study").PressAsync("Enter");
        await Settled(page, 0);
        await page.Keyboard.PressAsync("Control+s");
        await Expect(Status(page)).ToHaveTextAsync("Saved");
        Assert.That(File.ReadAllText(Study), Is.EqualTo(SmallStudy.Text));
    }

    [Test]
    public async Task What_changes_on_disk_is_told_and_nothing_is_overwritten_unasked()
    {
        SmallStudy.In(Folder);
        var unpriced =
            SmallStudy.Text.Replace("[area, age]", "[area, colour]", StringComparison.Ordinal) + "scenarios: {mine: {}, yours: {}}\n";
        var page = await Tab(Open(Write("study.yaml", unpriced)));
        await Expect(page.Locator("body > header")).ToContainTextAsync("Scenario: mine, the first of 2");
        await Take(page, Titled("Theirs"), 1);
        await Button(page, "Undo").ClickAsync();
        await Settled(page, 0);
        await Button(page, "Changes").ClickAsync();
        await Button(page, "Discard the unsaved changes").ClickAsync();
        await Expect(page.Locator("h1")).ToHaveTextAsync("Theirs");
        await Button(page, "Undo").ClickAsync();
        await Settled(page, 0);

        var notices = page.Locator(".notices");
        Write("study.yaml", "title: [");
        await Button(page, "Save").ClickAsync();
        await Expect(notices).ToContainTextAsync("Not done: Save.");
        await Button(page, "Take the file").ClickAsync();
        await Expect(notices).ToContainTextAsync("not valid YAML");
        Assert.That(File.ReadAllText(Study), Is.EqualTo("title: ["));
        await AssertAccessible(page);
        await Button(page, "Overwrite it").ClickAsync();
        await Expect(notices).ToContainTextAsync("rating run would refuse it");
        Assert.That(File.ReadAllText(Study), Is.EqualTo(unpriced));

        Write("cells.csv", SmallStudy.Rows + "west,old,100,5\n");
        await Expect(notices).ToContainTextAsync("the data in cells.csv has changed");
        await Expect(page.Locator("main :is(.figures, .table)").First).ToHaveCSSAsync("opacity", "0.35");
        await Button(page, "Read it again").ClickAsync();
        await Expect(page.Locator("main :is(.figures, .table)").First).ToHaveCSSAsync("opacity", "1");
        await Expect(notices).Not.ToContainTextAsync("out of date");
    }

    [Test]
    public async Task In_a_text_box_undo_is_the_boxs_own_and_save_takes_what_is_typed()
    {
        var page = await Tab(Open(SmallStudy.In(Folder)));
        await Take(page, Titled("Theirs"), 1);
        var formula = page.GetByRole(AriaRole.Textbox, new() { Name = "Formula" });
        await formula.PressAsync("Control+z");
        await formula.FillAsync("claims ~ area + age");
        await formula.PressAsync("Control+s");
        await Settled(page, 2);
        await Expect(Status(page)).ToHaveTextAsync("Saved");
        Assert.That(File.ReadAllText(Study), Does.Contain("title: Theirs").And.Contain("claims ~ area + age"));
    }

    private static ILocator Status(IPage page) => page.Locator("body > header .status");

    private static string Titled(string title) => SmallStudy.Text.Replace("Small", title, StringComparison.Ordinal);

    private async Task Take(IPage page, string text, int step)
    {
        File.WriteAllText(Study, text);
        await Button(page, "Take the file").ClickAsync();
        await Settled(page, step);
    }
}

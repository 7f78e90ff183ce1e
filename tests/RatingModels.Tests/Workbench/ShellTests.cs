using Microsoft.Playwright;

namespace RatingModels.Tests.Workbench;

internal sealed class ShellTests : WorkbenchTests
{
    [Test]
    public async Task Each_screen_opens_and_is_accessible()
    {
        File.Copy(Repository.File("data/coutts-1984/study.yaml"), PathOf("study.yaml"));
        var page = await Tab(Open(PathOf("study.yaml"), "--data", Repository.File("data/coutts-1984")));
        foreach (var screen in new[] { "Data", "Model", "Tariff" })
        {
            await Button(page, screen).ClickAsync();
            await Assertions.Expect(Button(page, screen)).ToHaveAttributeAsync("aria-current", "page");
            await Settled(page, 0);
            await Assertions.Expect(page.Locator("main table").First).ToBeVisibleAsync();
            await AssertAccessible(page);
        }
    }
}

using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace RatingModels.Tests.Workbench;

/// <summary>Gives each test a folder, a way to open a study in it, and tabs of one Chromium. No tab may log an error or leave.</summary>
[Category("External")]
[Category("Workbench")]
internal abstract class WorkbenchTests : StudyFolder
{
    private static readonly Lazy<Task<IBrowser>> Browser = new(Launch);

    private readonly List<OpenCommand> commands = [];
    private readonly List<IPage> pages = [];
    private readonly List<string> faults = [];

    [TearDown]
    public async Task Close()
    {
        foreach (var page in pages)
            await page.Context.CloseAsync();
        commands.ForEach(command => command.Dispose());
        string[] seen = [.. faults];
        pages.Clear();
        commands.Clear();
        faults.Clear();
        Assert.That(seen, Is.Empty);
    }

    /// <summary>Waits until the study is at a step of its history, with nothing being fitted or worked out.</summary>
    protected static async Task Settled(IPage page, int step)
    {
        await page.Locator($"main[aria-busy=false][data-step='{step}']").WaitForAsync();
        await page.WaitForFunctionAsync("() => !document.querySelector('.waiting')");
    }

    protected static ILocator Button(IPage page, string name) => page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    protected static async Task AssertAccessible(IPage page)
    {
        var serious = (await page.RunAxe()).Violations.Where(finding => finding.Impact is "serious" or "critical");
        Assert.That(serious.Select(finding => $"{finding.Id}: {finding.Nodes[0].Html}"), Is.Empty);
    }

    protected OpenCommand Open(params string[] args)
    {
        commands.Add(new(args));
        return commands[^1];
    }

    protected async Task<IPage> Tab(OpenCommand command)
    {
        var page = await (await Browser.Value).NewPageAsync(new() { ViewportSize = new() { Width = 1366, Height = 768 } });
        pages.Add(page);
        page.SetDefaultTimeout(120_000);
        page.PageError += (_, error) => faults.Add(error);

        // An exception on the server's side is told only to the console.
        page.Console += (_, line) =>
        {
            if (line.Type == "error" && line.Text.Contains("Exception", StringComparison.Ordinal))
                faults.Add(line.Text);
        };
        page.Request += (_, request) => faults.AddRange(new Uri(request.Url).Host is "127.0.0.1" or "" ? [] : [request.Url]);
        await page.GotoAsync(command.Address.ToString());
        await page.Locator("main").WaitForAsync();

        // The buttons move when the fonts arrive, and a click that is half made by then is lost.
        await page.EvaluateAsync("async () => { await Promise.all([...document.fonts].map(font => font.load())); }");
        return page;
    }

    private static async Task<IBrowser> Launch()
    {
        Assertions.SetDefaultExpectTimeout(60_000);
        var folders = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator);
        var playwright = await Playwright.CreateAsync();
        return await playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = folders.Select(folder => Path.Combine(folder, "chromium")).First(File.Exists),
            Args = ["--disable-gpu", "--disable-quic"],
        });
    }
}

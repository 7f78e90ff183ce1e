using System.Diagnostics;
using Microsoft.Playwright;
using RatingModels.Studies;

namespace RatingModels.Benchmarks;

/// <summary>Moves a band edge of the French study again and again in Chromium, and times each key press to the redrawn chart.</summary>
internal static class WorkbenchLoop
{
    private const int Changes = 200, SettledEvery = 5, Window = 50;
    private const double Allowance = 0.1, MostGrowth = 1.1;
    private const string Column = "DrivAge";

    // The clock is the page's own. It runs from the key's event to the end of the frame that has the new chart.
    private const string Watch = """
        step => {
          let pressed;
          document.addEventListener("keydown", key => pressed = key.timeStamp, { once: true, capture: true });
          window.redrawn = new Promise((resolve, reject) => {
            setTimeout(() => reject(new Error(`Change ${step} was not drawn.`)), 60000);
            new MutationObserver((_, observer) => {
              if (!document.querySelector(`main[aria-busy=false][data-step="${step}"] .effect-view:not(.waiting)`)) return;
              observer.disconnect();
              requestAnimationFrame(() => setTimeout(() => resolve((performance.now() - pressed) / 1000)));
            }).observe(document.body, { subtree: true, childList: true, attributes: true });
          });
        }
        """;

    public static void Measure(string rating, string policies)
    {
        var data = Path.GetDirectoryName(policies)!;
        if (!File.Exists(Path.Combine(data, "freMTPL2sev.csv")))
        {
            Console.Error.WriteLine("The workbench is not timed: it needs --french, with freMTPL2sev.csv beside that file.");
            return;
        }

        var folder = Directory.CreateTempSubdirectory();
        var study = Path.Combine(folder.FullName, "study.yaml");
        File.Copy(Repository.File("data/french-motor/study.yaml"), study);
        var warm = WarmFit(study, data);
        using var server = Process.Start(
            new ProcessStartInfo(rating, ["open", study, "--data", data, "--no-browser"]) { RedirectStandardOutput = true })!;
        try
        {
            Report(Drive(server).GetAwaiter().GetResult(), warm);
        }
        finally
        {
            server.Kill();
            server.WaitForExit();
            folder.Delete(recursive: true);
        }
    }

    private static double WarmFit(string study, string data)
    {
        var fit = new LiveStudy().Fit(StudyDocument.Open(study, data), Workers.Default).Models[0].Fit;
        return Timing.Best(() => fit.Spec.Fit(fit.Data.Table), seconds: 4);
    }

    private static async Task<List<Change>> Drive(Process server)
    {
        var address = await server.StandardOutput.ReadLineAsync() ?? throw new InvalidOperationException("rating open failed.");
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = "/usr/bin/chromium", Args = ["--disable-gpu", "--disable-quic"] });
        var page = await browser.NewPageAsync(new() { ViewportSize = new() { Width = 1366, Height = 768 } });
        Task Settled() => page.WaitForFunctionAsync("() => !document.querySelector('.waiting')", null, new() { PollingInterval = 20 });
        await page.GotoAsync(address);
        await page.Locator($".column-list [data-column={Column}]").ClickAsync();
        await page.Locator($".effect-view[data-column={Column}] [role=slider][aria-valuenow='41']").FocusAsync();
        await Settled();

        List<Change> changes = [];
        for (var step = 1; step <= Changes; step++)
        {
            await page.EvaluateAsync(Watch, step);
            var clock = Stopwatch.StartNew();
            await page.Keyboard.PressAsync((step - 1) / 8 % 2 == 0 ? "ArrowRight" : "ArrowLeft");
            var seconds = await page.EvaluateAsync<double>("() => window.redrawn");
            var isAwaited = step % SettledEvery == 0;
            if (isAwaited)
                await Settled();
            server.Refresh();
            changes.Add(new(seconds, isAwaited ? clock.Elapsed.TotalSeconds : null, server.WorkingSet64 / 1e6));
        }

        return changes;
    }

    // Memory rises until a collection, so what is kept shows in the troughs. The first changes are left for the heap to find its size.
    private static void Report(List<Change> changes, double warm)
    {
        var median = Median(changes.Select(change => change.Seconds));
        var settled = Median(changes.Select(change => change.Settled).OfType<double>());
        Table.Row("Workbench, from a key press to the redrawn chart", median, "our warm fit", warm,
            Invariant($"{median / warm:F1} × the time"),
            Invariant($"at most 2 × + {Allowance} s"), median <= (2 * warm) + Allowance);
        Table.Row("Workbench, to the ranking and held-out figures", settled, "our warm fit", warm,
            Invariant($"{settled / warm:F1} × the time"));
        var early = changes.Skip(Window).Take(Window).Select(change => change.Megabytes).ToList();
        var late = changes.TakeLast(Window).Select(change => change.Megabytes).ToList();
        var work = Invariant($"memory in changes {Changes - Window + 1} to {Changes}");
        var other = Invariant($"changes {Window + 1} to {2 * Window}");
        Table.MemoryGrowth($"Workbench, least {work}", late.Min(), other, early.Min(), MostGrowth);
        Table.MemoryGrowth($"Workbench, peak {work}", late.Max(), other, early.Max());
    }

    private static double Median(IEnumerable<double> values) => MathNet.Numerics.Statistics.Statistics.Median(values);

    private sealed record Change(double Seconds, double? Settled, double Megabytes);
}

using System.Diagnostics;

namespace RatingModels.Tests;

/// <summary>Runs the documentation's R and Python as they stand, each followed by a script that checks what they gave.</summary>
[Category("External")]
[NonParallelizable]
internal sealed class RAndPythonTests
{
    [TestCase("r", "Rscript", "from-r.R")]
    [TestCase("python", "/usr/bin/python3", "from-python.py")]
    public void The_page_fits_prices_warns_and_refuses(string language, string interpreter, string checks)
    {
        using var folder = new ReadersFolder();
        var blocks = new ManualPage("docs/r-and-python.md").Blocks.Where(block => block.Language == language).Select(block => block.Code);
        File.WriteAllLines(checks, [.. blocks, File.ReadAllText(Repository.File($"tests/RatingModels.Tests/Manual/{checks}"))]);

        var start = new ProcessStartInfo(interpreter, [checks]) { RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment["PATH"] = AppContext.BaseDirectory + Path.PathSeparator + start.Environment["PATH"];
        start.Environment["LC_ALL"] = "C.UTF-8";
        using var process = Process.Start(start)!;
        var error = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.That(process.ExitCode, Is.Zero, error.Result);
        Assert.That(output.TrimEnd(), Does.EndWith("All is as expected."));
    }
}

using System.Globalization;
using System.Runtime.Versioning;
using RatingModels.Cli;

namespace RatingModels.Tests.Workbench;

[UnsupportedOSPlatform("windows")]
internal sealed class OpenVerbTests : WorkbenchTests
{
    [Test]
    public void An_extract_is_drafted_once_and_no_file_is_replaced()
    {
        var extract = Write("cells.csv", SmallStudy.Rows);
        var first = Open(extract, "--claim-count", "claims").Stop();
        Assert.That((first.Status, first.Output), Is.EqualTo((0, "")));
        Assert.That(first.Error, Does.Contain("Wrote ").And.Contain("Ctrl-C").And.Contain("No change is unsaved"));

        File.AppendAllText(PathOf("cells.study.yaml"), "# Mine\n");
        Assert.That(Open(extract, "--claim-count", "claims").Stop().Error, Does.Contain("Going on with").And.Contain("--claim-count"));
        Assert.That(Refusal(Write("cells.txt", SmallStudy.Rows)), Does.Contain("is a study of").And.Contain("--out"));
        Assert.That(File.ReadAllText(PathOf("cells.study.yaml")), Does.EndWith("# Mine\n"));
        Assert.That(Directory.GetFiles(Folder).Select(Path.GetFileName), Is.EquivalentTo(["cells.csv", "cells.txt", "cells.study.yaml"]));
    }

    [Test]
    public void Bad_ports_options_and_a_second_process_are_refused()
    {
        var study = SmallStudy.In(Folder);
        var port = Open(Folder).Address.Port.ToString(CultureInfo.InvariantCulture);
        Assert.That(Refusal(study), Does.Contain("is open in another workbench"));
        Assert.That(Refusal(Write("other.yaml", SmallStudy.Text), "--port", port), Does.Contain($"Port {port} is in use"));
        Assert.That(Refusal(study, "--port", "65536"), Does.Contain("there is no port 65536"));
        Assert.That(Refusal(study, "--port=-1"), Does.Contain("there is no port -1"));
        Assert.That(Refusal(study, "--keep-totals"), Does.Contain("--keep-totals is for drafting"));
        Assert.That(Refusal(PathOf("cells.csv"), "--out", PathOf("cells.csv")), Does.Contain("End it with .yaml"));
        Assert.That(Refusal("-"), Does.Contain("needs a file"));
    }

    [TestCase(true)]
    [TestCase(false)]
    public async Task The_helps_example_opens_the_default_browser_if_there_is_one(bool hasBrowser)
    {
        Assert.That(Rating.Run("example", PathOf("data"), "--all").Status, Is.Zero);
        var command = OpenCommand.Command(OpenVerb.Create().Examples.Single().Split(' ')[1..]);
        command.WorkingDirectory = Folder;
        command.Environment["PATH"] = Folder;
        if (hasBrowser)
            File.SetUnixFileMode(Write("xdg-open", "#!/bin/sh\necho noise\necho \"$1\" >asked\n"), (UnixFileMode)0b111_000_000);
        using var open = new OpenCommand(command);
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        Assert.That(await client.GetStringAsync(open.Address), Does.Contain("<title>"));
        if (hasBrowser)
            Assert.That(() =>
                File.Exists(PathOf("asked")) ? File.ReadAllText(PathOf("asked")) : "", Is.EqualTo($"{open.Address}\n").After(60_000, 20));
        Assert.That(open.Stop().Output, Is.Empty);
    }

    private static string Refusal(params string[] args)
    {
        using var process = OpenCommand.Start(["open", .. args, "--no-browser"]);
        var address = process.StandardOutput.ReadLine();
        if (address is not null)
            process.Kill();
        var error = process.StandardError.ReadToEnd();
        process.WaitForExit();
        Assert.That((process.ExitCode, address), Is.EqualTo((2, (string?)null)), error);
        return error;
    }
}

using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using RatingModels.Reports;

namespace RatingModels.Tests;

internal sealed class FolderSwapTests : StudyFolder
{
    private static readonly string[] Old = ["a.csv", "gone.csv", "same.csv", "tables/b.csv"];
    private static readonly string[] New = ["a.csv", "new.csv", "same.csv", "tables/b.csv"];
    private int copies;

    private string Results => PathOf("out");

    [Test]
    public void A_kill_at_any_rename_even_of_the_recovery_mixes_nothing_and_is_undone()
    {
        Swap(Old, "old");
        var before = Contents(Results);
        List<string> killed = [], killedAgain = [];
        Swap(New, "new", () => killed.Add(Copy(Results)));
        Assert.That(killed, Has.Count.EqualTo(Old.Length + New.Length + 2));

        void Recover(string folder, Action? beforeMove)
        {
            var left = Contents(folder);
            Assert.That(left.Values, Does.Not.Contain("old").Or.Not.Contain("new"));
            Assert.That(left, Is.EqualTo(before).Or.Not.ContainKey(Manifest.Name));
            new FolderSwap(folder, beforeMove).Dispose();
            Assert.That(Contents(folder), Is.EqualTo(before));
            Assert.That(Directory.Exists(Path.Combine(folder, ".rating-draft")), Is.False);
        }

        killed.ForEach(folder => Recover(folder, () => killedAgain.Add(Copy(folder))));
        killedAgain.ForEach(folder => Recover(folder, null));
    }

    [Test]
    public void A_failure_at_any_rename_is_undone([Range(1, 10)] int failing)
    {
        Swap(Old, "old");
        var before = Contents(Results);
        var renames = 0;
        void Fail()
        {
            if (++renames == failing)
                throw new IOException("Full.", 28);
        }

        Assert.That(() => Swap(New, "new", Fail),
            Throws.TypeOf<RefusalException>().With.Message.Contains("the last results stand").And.Message.Contains("Free some space"));
        Assert.That(Contents(Results), Is.EqualTo(before));
    }

    // The newest handler of a signal runs first. So the inner one sees it come, and the outer one sees it let through.
    [Test]
    [NonParallelizable]
    [Platform(Exclude = "Win")]
    public void A_signal_waits_for_the_swap()
    {
        Swap(Old, "old");
        var arrived = new TaskCompletionSource();
        var wasWhole = new TaskCompletionSource<bool>();
        using var outer = PosixSignalRegistration.Create(PosixSignal.SIGTERM, signal =>
        {
            signal.Cancel = true;
            wasWhole.SetResult(File.Exists(Path.Combine(Results, Manifest.Name)));
        });
        Swap(New, "new", () =>
        {
            if (arrived.Task.IsCompleted || File.Exists(Path.Combine(Results, Manifest.Name)))
                return;
            using var inner = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => arrived.SetResult());
            using var kill = Process.Start("sh", ["-c", FormattableString.Invariant($"kill -TERM {Environment.ProcessId}")]);
            arrived.Task.Wait();
        });
        Assert.That(wasWhole.Task.Result);
    }

    [Test]
    [Platform(Exclude = "Win")]
    [UnsupportedOSPlatform("windows")]
    public void Files_and_folders_keep_their_modes_and_drafts_are_private()
    {
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite, PrivateFolder = Private | UnixFileMode.UserExecute;
        Swap(Old, "old");
        var modes = new Dictionary<string, UnixFileMode>
        {
            ["out"] = PrivateFolder,
            ["out/tables"] = PrivateFolder,
            ["out/tables/b.csv"] = Private,
            ["out/manifest.json"] = Private,
        };
        foreach (var (name, mode) in modes)
            File.SetUnixFileMode(PathOf(name), mode);
        var work = PathOf("out/.rating-draft");
        Swap(New, "new", () =>
            Assert.That(Directory.GetDirectories(work).Select(File.GetUnixFileMode), Has.All.EqualTo(PrivateFolder)));
        Assert.That(modes.Keys.Select(name => File.GetUnixFileMode(PathOf(name))), Is.EqualTo(modes.Values));
    }

    [Test]
    public void A_locked_file_and_a_second_run_each_get_their_remedy()
    {
        Swap(Old, "old");
        using (File.Open(PathOf("out/a.csv"), FileMode.Open, FileAccess.ReadWrite, FileShare.None))
            Assert.That(() => Swap(New, "new"), Throws.TypeOf<RefusalException>().With.Message.Match(@"a\.csv: .*Close it"));
        using var first = new FolderSwap(Results);
        Assert.That(() => Swap(New, "new"), Throws.TypeOf<RefusalException>().With.Message.Contains("another run"));
        Assert.That(() => Swap(New, "new"), Throws.TypeOf<RefusalException>(), "The refused run must leave the lock.");
    }

    private static Dictionary<string, string> Contents(string folder) => Directory.GetFiles(folder, "*", SearchOption.AllDirectories)
        .Where(path => !path.Contains(".rating-draft", StringComparison.Ordinal))
        .ToDictionary(path => Path.GetRelativePath(folder, path), File.ReadAllText);

    // What a kill at this moment would leave.
    private string Copy(string folder)
    {
        var copy = FormattableString.Invariant($"copy-{++copies}");
        foreach (var path in Directory.GetFiles(folder, "*", SearchOption.AllDirectories))
            Write(Path.Combine(copy, Path.GetRelativePath(folder, path)), Path.GetFileName(path) == "lock" ? "" : File.ReadAllText(path));
        return PathOf(copy);
    }

    private void Swap(string[] names, string text, Action? beforeMove = null)
    {
        using var swap = new FolderSwap(Results, beforeMove);
        foreach (var name in names)
            Write(swap.Draft(name), name == "same.csv" ? "same" : text);
        Manifest.Write(new("", []), [], swap);
        swap.Commit();
    }
}

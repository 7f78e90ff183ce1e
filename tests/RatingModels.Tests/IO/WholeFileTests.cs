using System.Runtime.Versioning;
using RatingModels.IO;

namespace RatingModels.Tests;

internal sealed class WholeFileTests : StudyFolder
{
    [TestCase("600")]
    [TestCase("666")]
    [TestCase("440")]
    [Platform(Exclude = "Win")]
    [UnsupportedOSPlatform("windows")]
    public void A_replaced_file_keeps_its_mode_and_its_draft_is_no_more_open(string octal)
    {
        var mode = (UnixFileMode)Convert.ToInt32(octal, 8);
        var path = Write("tariff.json", "old");
        File.SetUnixFileMode(path, mode);
        WholeFile.Write(path, stream =>
        {
            Assert.That(File.GetUnixFileMode(((FileStream)stream).Name) & ~mode, Is.EqualTo(UnixFileMode.None));
            stream.Write("new"u8);
        });
        Assert.That((File.GetUnixFileMode(path), File.ReadAllText(path)), Is.EqualTo((mode, "new")));
    }

    // Unix's codes are from errno.h, and Windows's from winerror.h.
    [TestCase(28, "Free some space")]
    [TestCase(unchecked((int)0x80070070), "Free some space")]
    [TestCase(30, "the disk is read-only")]
    [TestCase(unchecked((int)0x80070013), "the disk is read-only")]
    [TestCase(unchecked((int)0x80070020), "Close it")]
    [TestCase(5, "(Failed). Check the name and the disk")]
    public void Each_failure_has_its_own_remedy(int code, string remedy)
    {
        var message = Refusal(PathOf("a.csv"), new IOException("Failed.", code));
        Assert.That(message, Does.StartWith(PathOf("a.csv")).And.Contain(remedy));
        Assert.That(message.Contains("Close", StringComparison.Ordinal), Is.EqualTo(remedy == "Close it"));
        Assert.That(Directory.GetFileSystemEntries(Folder), Is.Empty);
    }

    [Test]
    public void A_folder_that_is_read_only_or_missing_is_named_as_such()
    {
        Assert.That(Refusal(PathOf("a.csv"), new UnauthorizedAccessException()), Does.Contain("Get permission"));
        Assert.That(Refusal(PathOf("a.csv"), new DirectoryNotFoundException()), Does.Contain("the folder is missing"));
        var file = Write("file", "");
        Assert.That(Refusal(PathOf("file/deep/a.csv"), new InvalidOperationException()), Does.Contain($"{file} is a file, not a folder"));
    }

    [Test]
    [Platform("Linux")]
    public void A_full_device_is_a_full_disk() =>
        Assert.That(() => WholeFile.Write("/dev/full", stream => stream.Write("new"u8)),
            Throws.TypeOf<RefusalException>().With.Message.Contains("the disk is full"));

    private static string Refusal(string path, Exception failure) =>
        Assert.Throws<RefusalException>(() => WholeFile.Write(path, _ => throw failure))!.Message;
}

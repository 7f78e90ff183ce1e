using System.Text;
using RatingModels.Studies;
using static RatingModels.Tests.SmallStudy;

namespace RatingModels.Tests;

internal sealed class StudyStoreTests : StudyFolder
{
    private static readonly string WithAge = Text.Replace("~ area", "~ area + age", StringComparison.Ordinal);

    private string Study => PathOf("study.yaml");

    private string Unsaved => PathOf(".study.yaml.unsaved");

    [SetUp]
    public void WriteStudy() => In(Folder);

    [TestCase("utf-8", false, "\r\n")]
    [TestCase("utf-8", true, "\n")]
    [TestCase("utf-16", true, "\r\n")]
    [TestCase("utf-16BE", true, "\n")]
    public async Task Unsaved_changes_are_recovered_and_saved_in_the_files_own_encoding(string name, bool hasMark, string newLine)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] Bytes(string text) => [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text.ReplaceLineEndings(newLine))];
        File.WriteAllBytes(Study, Bytes(Text));
        await Leave(AddAge, Replace("🚗", "🚕", "Hailed a taxi"));
        Assert.That(File.ReadAllBytes(Study), Is.EqualTo(Bytes(Text)));
        using (var session = Open(Study))
        {
            Assert.That(session.State.Changes(), Is.EqualTo(["Added age", "Hailed a taxi"]));
            Assert.That((session.State.IsRecovered, session.State.IsChangedOnDisk), Is.EqualTo((true, false)));
            session.Save();
        }

        Assert.That(File.ReadAllBytes(Study), Is.EqualTo(Bytes(WithAge.Replace("🚗", "🚕", StringComparison.Ordinal))));
        Assert.That(Directory.GetFiles(Folder).Select(Path.GetFileName), Is.EquivalentTo(["study.yaml", "cells.csv"]));
    }

    [Test]
    public async Task The_first_format_of_the_journal_is_read_and_written()
    {
        var sample = File.ReadAllText(Repository.File("tests/RatingModels.Tests/Studies/Editing/unsaved-changes-1.json"));
        File.WriteAllText(Unsaved, sample);
        using var session = Open(Study);
        Assert.That(session.State.History.Text, Is.EqualTo(WithAge));
        await session.Redo();
        Assert.That(session.State.Current.Study.Study.Title, Is.EqualTo("Little"));
        await session.Undo();
        Assert.That(File.ReadAllText(Unsaved), Is.EqualTo(sample));
    }

    [TestCase("\"position\": 1", "\"position\": 7")]
    [TestCase("\"start\": ", "\"start\": 9000")]
    [TestCase("\"version\": 1", "\"version\": 2")]
    [TestCase("]\n}", "")]
    public async Task A_journal_that_cannot_be_read_is_set_aside_and_the_study_opens(string old, string damage)
    {
        await Leave(AddAge);
        var text = File.ReadAllText(Unsaved).Replace(old, damage, StringComparison.Ordinal);
        File.WriteAllText(Unsaved, text);
        using var session = Open(Study);
        Assert.That(session.State.History.Text, Is.EqualTo(Text));
        Assert.That(session.State.Problems.Single().Reason, Does.EndWith(".study.yaml.unsaved.1."));
        Assert.That(File.ReadAllText(Unsaved + ".1"), Is.EqualTo(text));
    }

    [Test]
    public async Task Changes_that_the_data_no_longer_allows_are_undone_and_not_lost()
    {
        await Leave(Retitle, AddAge);
        Write("cells.csv", Rows.Replace("age", "years", StringComparison.Ordinal));
        using var session = Open(Study);
        Assert.That((session.State.History.Position, session.State.Problems.Single().Description), Is.EqualTo((1, "Added age")));
        Write("cells.csv", Rows);
        await session.Redo();
        Assert.That(session.State.Fit().Parameters, Is.EqualTo(3));
    }

    [TestCase(true)]
    [TestCase(false)]
    public async Task A_file_changed_on_disk_is_overwritten_only_when_asked(bool whileStopped)
    {
        await Leave(AddAge);
        if (whileStopped)
            File.AppendAllText(Study, "# Theirs\n");
        using var session = Open(Study);
        if (!whileStopped)
            File.AppendAllText(Study, "# Theirs\n");
        session.Save();
        Assert.That((File.ReadAllText(Study), session.State.IsChangedOnDisk), Is.EqualTo((Text + "# Theirs\n", true)));

        await session.Reload();
        Assert.That((session.State.History.Text, session.State.IsUnsaved), Is.EqualTo((Text + "# Theirs\n", false)));
        await session.Undo();
        File.AppendAllText(Study, "# Again\n");
        session.CheckDisk();
        Assert.That(session.State.IsChangedOnDisk);
        session.Save(overwrite: true);
        Assert.That((File.ReadAllText(Study), session.State.IsChangedOnDisk), Is.EqualTo((WithAge, false)));
    }

    [Test]
    public async Task Discarding_can_be_undone_and_leaves_nothing_to_recover()
    {
        await Leave(AddAge);
        using var session = Open(Study);
        await session.Discard();
        Assert.That((session.State.History.Text, session.State.IsRecovered, File.Exists(Unsaved)), Is.EqualTo((Text, false, false)));
        await session.Undo();
        Assert.That((session.State.History.Text, File.Exists(Unsaved)), Is.EqualTo((WithAge, true)));
    }

    [Test]
    public async Task Work_goes_on_where_the_journal_cannot_be_written_and_says_so()
    {
        Directory.CreateDirectory(Unsaved);
        using var session = Open(Study);
        Assert.That(session.State.NotKept, Is.Null);
        await session.Apply("model", AddAge);
        Assert.That(session.State.NotKept, Does.Contain(".study.yaml.unsaved"));
        session.Save();
        Assert.That((File.ReadAllText(Study), session.State.NotKept), Is.EqualTo((WithAge, (string?)null)));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public async Task A_link_to_a_study_shares_its_lock_and_its_changes_and_stays_a_link()
    {
        var link = File.CreateSymbolicLink(PathOf("link.yaml"), Study).FullName;
        await Leave(AddAge);
        using var session = Open(link);
        Assert.That(() => Open(Study), Throws.TypeOf<RefusalException>().With.Message.Contains("open in another workbench"));
        session.Save();
        Assert.That((File.ReadAllText(Study), new FileInfo(link).LinkTarget), Is.EqualTo((WithAge, Study)));
    }

    private async Task Leave(params StudyEdit[] edits)
    {
        using var session = Open(Study);
        foreach (var edit in edits)
            await session.Apply("model", edit);
    }
}

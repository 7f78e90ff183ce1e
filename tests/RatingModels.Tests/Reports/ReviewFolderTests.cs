using System.Text.Json;
using RatingModels.Reports;

namespace RatingModels.Tests;

internal sealed class ReviewFolderTests
{
    private string folder = "";

    [SetUp]
    public void MakeFolder() => folder = Directory.CreateTempSubdirectory().FullName;

    [TearDown]
    public void DeleteFolder() => Directory.Delete(folder, recursive: true);

    [Test]
    public void The_same_inputs_give_the_same_bytes_and_other_files_are_left_alone()
    {
        File.WriteAllText(Path.Combine(folder, "notes.txt"), "mine");
        Assert.That(Rating.Run("run", "data/coutts-1984/study.yaml", "--out", folder).Status, Is.Zero);
        var first = Contents();
        Assert.That(Rating.Run("run", "data/coutts-1984/study.yaml", "--out", folder, "--threads", "1").Status, Is.Zero);
        Assert.That(Contents(), Is.EqualTo(first));
        var expected = new[] { "notes.txt", "report.html", "workbook.xlsx", "tariff.json", "points.csv", "conversion.csv", "premiums.csv" };
        Assert.That(first.Keys, Is.SupersetOf(expected));

        var manifest = JsonElement.Parse(File.ReadAllText(Path.Combine(folder, "manifest.json")));
        var inputs = manifest.GetProperty("inputs").EnumerateArray()
            .ToDictionary(file => file.GetProperty("name").GetString()!, file => file.GetProperty("sha256").GetString());
        var read = new[] { "study.yaml", "frequency.csv", "damage.csv", "premiums.csv", "existing-tariff.json" };
        Assert.That(inputs.Keys, Is.SupersetOf(read));
        Assert.That(inputs["damage.csv"], Is.EqualTo(Hash(Repository.File("data/coutts-1984/damage.csv"))));
        var expenses = manifest.GetProperty("settings").GetProperty("scenarios")[0].GetProperty("expenses");
        Assert.That(expenses.GetProperty("share_of_premium").GetDouble(), Is.EqualTo(0.45));
    }

    [Test]
    public void A_file_that_is_not_ours_is_never_replaced()
    {
        File.WriteAllText(Path.Combine(folder, "points.csv"), "mine");
        var run = Rating.Run("run", "data/coutts-1984/study.yaml", "--out", folder);
        Assert.That((run.Status, Contents().Count, File.ReadAllText(Path.Combine(folder, "points.csv"))), Is.EqualTo((2, 1, "mine")));
        Assert.That(run.Error, Does.Contain("points.csv"));
    }

    [Test]
    public void A_swap_replaces_and_removes_only_its_own_unchanged_files()
    {
        Swap(("a.csv", "1"), ("tables/b.csv", "2"), ("c.csv", "3"));
        File.WriteAllText(Path.Combine(folder, "c.csv"), "edited");
        Swap(("a.csv", "4"));
        Assert.That(Contents().Keys, Is.EquivalentTo(new[] { "a.csv", "c.csv", "manifest.json" }));
        File.WriteAllText(Path.Combine(folder, "a.csv"), "edited");
        Assert.That(() => Swap(("a.csv", "5")), Throws.TypeOf<RefusalException>().With.Message.Contains("changed since"));
    }

    [Test]
    public void A_swap_that_fails_half_way_is_undone()
    {
        Swap(("a.csv", "1"), ("gone.csv", "2"));
        File.WriteAllText(Path.Combine(folder, "z"), "a file where a folder is wanted");
        var before = Contents();
        Assert.That(() => Swap(("a.csv", "3"), ("new.csv", "4"), ("z/last.csv", "5")), Throws.TypeOf<RefusalException>());
        Assert.That(Contents(), Is.EqualTo(before));
    }

    [Test]
    public void A_swap_that_was_killed_is_undone_by_the_next()
    {
        Swap(("a.csv", "1"));
        var before = Contents();
        var work = Path.Combine(folder, ".rating-draft");
        Directory.CreateDirectory(Path.Combine(work, "old"));
        var drafts = Directory.CreateDirectory(Path.Combine(work, "new")).FullName;
        File.Copy(Path.Combine(folder, "manifest.json"), Path.Combine(drafts, "manifest.json"));
        File.Move(Path.Combine(folder, "a.csv"), Path.Combine(work, "old", "a.csv"));
        File.WriteAllText(Path.Combine(folder, "a.csv"), "half of a later run");
        new FolderSwap(folder).Dispose();
        Assert.That(Contents(), Is.EqualTo(before));
    }

    private static string Hash(string path) =>
        Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(path)));

    private SortedDictionary<string, string> Contents() =>
        new(Directory.GetFiles(folder, "*", SearchOption.AllDirectories)
            .ToDictionary(path => Path.GetRelativePath(folder, path), Hash), StringComparer.Ordinal);

    private void Swap(params (string Name, string Text)[] files)
    {
        using var swap = new FolderSwap(folder);
        foreach (var (name, text) in files)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(swap.Draft(name))!);
            File.WriteAllText(swap.Draft(name), text);
        }

        Manifest.Write(new("", []), [], swap);
        swap.Commit();
    }
}

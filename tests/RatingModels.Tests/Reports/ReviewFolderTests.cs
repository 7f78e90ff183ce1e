using System.Text.Json;
using RatingModels.Reports;

namespace RatingModels.Tests;

internal sealed class ReviewFolderTests : StudyFolder
{
    [Test]
    public void The_same_inputs_give_the_same_bytes_and_other_files_are_left_alone()
    {
        File.WriteAllText(PathOf("notes.txt"), "mine");
        Assert.That(Rating.Run("run", "data/coutts-1984/study.yaml", "--out", Folder).Status, Is.Zero);
        var first = Contents();
        Assert.That(Rating.Run("run", "data/coutts-1984/study.yaml", "--out", Folder, "--threads", "1").Status, Is.Zero);
        Assert.That(Contents(), Is.EqualTo(first));
        var expected = new[] { "notes.txt", "report.html", "workbook.xlsx", "tariff.json", "points.csv", "conversion.csv", "premiums.csv" };
        Assert.That(first.Keys, Is.SupersetOf(expected));

        var manifest = JsonElement.Parse(File.ReadAllText(PathOf("manifest.json")));
        var inputs = manifest.GetProperty("inputs").EnumerateArray()
            .ToDictionary(file => file.GetProperty("name").GetString()!, file => file.GetProperty("sha256").GetString());
        var read = new[] { "study.yaml", "frequency.csv", "damage.csv", "premiums.csv", "existing-tariff.json" };
        Assert.That(inputs.Keys, Is.SupersetOf(read));
        Assert.That(inputs["damage.csv"], Is.EqualTo(Hash(Repository.File("data/coutts-1984/damage.csv"))));
        var expenses = manifest.GetProperty("settings").GetProperty("scenarios")[0].GetProperty("expenses");
        Assert.That(expenses.GetProperty("share_of_premium").GetDouble(), Is.EqualTo(0.45));
    }

    [Test]
    public void Version_1_of_the_manifest_is_read_and_its_keys_are_still_written()
    {
        var frozen = File.ReadAllText(Repository.File("tests/RatingModels.Tests/Reports/manifest-1.json"));
        Write(Manifest.Name, frozen);
        Assert.That(Manifest.Outputs(Folder)["tariff.json"],
            Is.EqualTo("ab82a20a13ff6fc3e0b131934149b9dd60b556c669f209776e674a1970c2361a"));

        Assert.That(Rating.Run("run", "data/coutts-1984/study.yaml", "--out", Folder).Status, Is.Zero);
        Assert.That(Keys(JsonElement.Parse(File.ReadAllText(PathOf(Manifest.Name)))), Is.SupersetOf(Keys(JsonElement.Parse(frozen))));

        static HashSet<string> Keys(JsonElement json) => json.ValueKind switch
        {
            JsonValueKind.Object => [.. json.EnumerateObject().SelectMany(part => Keys(part.Value).Select(key => $"/{part.Name}{key}"))],
            JsonValueKind.Array => [.. json.EnumerateArray().SelectMany(Keys)],
            _ => [""],
        };
    }

    [Test]
    public void A_file_that_is_not_ours_is_never_replaced()
    {
        File.WriteAllText(PathOf("points.csv"), "mine");
        var run = Rating.Run("run", "data/coutts-1984/study.yaml", "--out", Folder);
        Assert.That((run.Status, Contents().Count, File.ReadAllText(PathOf("points.csv"))), Is.EqualTo((2, 1, "mine")));
        Assert.That(run.Error, Does.Contain("points.csv"));
    }

    [Test]
    public void A_swap_replaces_and_removes_only_its_own_unchanged_files()
    {
        Swap(("a.csv", "1"), ("tables/b.csv", "2"), ("c.csv", "3"));
        File.WriteAllText(PathOf("c.csv"), "edited");
        Swap(("a.csv", "4"));
        Assert.That(Contents().Keys, Is.EquivalentTo(new[] { "a.csv", "c.csv", "manifest.json" }));
        File.WriteAllText(PathOf("a.csv"), "edited");
        Assert.That(() => Swap(("a.csv", "5")), Throws.TypeOf<RefusalException>().With.Message.Contains("changed since"));
    }

    [Test]
    public void A_swap_that_fails_half_way_is_undone()
    {
        Swap(("a.csv", "1"), ("gone.csv", "2"));
        File.WriteAllText(PathOf("z"), "a file where a folder is wanted");
        var before = Contents();
        Assert.That(() => Swap(("a.csv", "3"), ("new.csv", "4"), ("z/last.csv", "5")), Throws.TypeOf<RefusalException>());
        Assert.That(Contents(), Is.EqualTo(before));
    }

    [Test]
    public void A_swap_that_was_killed_is_undone_by_the_next()
    {
        Swap(("a.csv", "1"));
        var before = Contents();
        var work = PathOf(".rating-draft");
        Directory.CreateDirectory(Path.Combine(work, "old"));
        var drafts = Directory.CreateDirectory(Path.Combine(work, "new")).FullName;
        File.Copy(PathOf("manifest.json"), Path.Combine(drafts, "manifest.json"));
        File.Move(PathOf("a.csv"), Path.Combine(work, "old", "a.csv"));
        File.WriteAllText(PathOf("a.csv"), "half of a later run");
        new FolderSwap(Folder).Dispose();
        Assert.That(Contents(), Is.EqualTo(before));
    }

    private static string Hash(string path) =>
        Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(path)));

    private SortedDictionary<string, string> Contents() =>
        new(Directory.GetFiles(Folder, "*", SearchOption.AllDirectories)
            .ToDictionary(path => Path.GetRelativePath(Folder, path), Hash), StringComparer.Ordinal);

    private void Swap(params (string Name, string Text)[] files)
    {
        using var swap = new FolderSwap(Folder);
        foreach (var (name, text) in files)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(swap.Draft(name))!);
            File.WriteAllText(swap.Draft(name), text);
        }

        Manifest.Write(new("", []), [], swap);
        swap.Commit();
    }
}

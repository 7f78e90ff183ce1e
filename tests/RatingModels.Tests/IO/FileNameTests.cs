using System.Text;
using CsCheck;
using RatingModels.IO;

namespace RatingModels.Tests;

internal sealed class FileNameTests
{
    [TestCase("high inflation|Zoë_2|damage cost (high)|2024-25|cap 5%", "high-inflation|Zoë_2|damage-cost--high-|2024-25|cap-5-")]
    [TestCase("cost +5%|cost -5%", "cost-plus-5-percent|cost-minus-5-percent")]
    [TestCase("cost +2.5%", "cost-plus-2-point-5-percent")]
    [TestCase("age <25|age >25", "age-under-25|age-over-25")]
    [TestCase("high|High|high-2", "high|High-3|high-2")]
    [TestCase("CON|nul|Com1|LPT9|console|end.|../up|", "CON_|nul_|Com1_|LPT9_|console|end-|---up|_")]
    public void Names_become_files(string names, string files) =>
        Assert.That(FileNames.For(names.Split('|')), Is.EqualTo(files.Split('|')));

    [Test]
    public void Long_names_keep_the_end_that_tells_them_apart()
    {
        var start = new string('a', 300);
        Assert.That(FileNames.For([start + " low", start + " high"]).Select(name => name.Split('-')[^1]), Is.EqualTo(["low", "high"]));
    }

    [Test]
    public void Any_names_give_distinct_files_that_every_disk_takes() => Gen.Int.ForAll(200, seed =>
    {
        var random = new Random(seed);
        string[] parts = ["a", "A", "CON", "-", "+", "5", "-2", ".", " ", "/", ":", "%", "😀", new('料', 90)];
        var names = Enumerable.Range(0, 12).Select(_ => string.Concat(random.GetItems(parts, random.Next(4)))).ToList();
        var files = FileNames.For(names);
        Assert.That(files.Distinct(StringComparer.OrdinalIgnoreCase).Count(), Is.EqualTo(names.Count));
        Assert.That(files, Has.All.Match(@"^(?!CON$)[\w-]+$"));
        Assert.That(files.Max(file => Encoding.UTF8.GetByteCount(file + ".json")), Is.AtMost(255));
    });
}

using CsCheck;

namespace RatingModels.Tests;

public class LevelOrderTests
{
    [TestCase("<25|25-29|30-35|>35")]
    [TestCase("1|2|10|100")]
    [TestCase("-10|-2|0|0.25|0.5|3")]
    [TestCase("0-3|4-7|8+|unknown|(missing)")]
    [TestCase("under 21|21-64|over 64")]
    [TestCase("(-Inf,5]|(5,100]|(100,200]|(1000,Inf]")]
    [TestCase("£500|£1,000|£20k|£100,000")]
    [TestCase("group 2|Group 9|group 10")]
    [TestCase("Alsace|centre|Île-de-France|Jura|Zeeland")]
    [SetCulture("sv-SE")]
    public void Levels_stand_as_a_person_would_sort_them(string levels)
    {
        var sorted = levels.Split('|');
        var column = Column.OfText("level", Enumerable.Reverse(sorted).Select(level => level == Factor.Missing ? null : level));
        Assert.That(column.ToFactor("level").Levels, Is.EqualTo(sorted));
    }

    [Test]
    public void The_order_is_total() => Gen.Int[0, 1_000_000].ForAll(100, seed =>
    {
        var random = new Random(seed);
        var labels = Enumerable.Range(0, 30).Select(_ => new string(random.GetItems<char>("019aAék<>-.,( ", random.Next(1, 5))));
        var sorted = labels.Distinct().Order(LevelOrder.Instance).ToList();
        var misplaced = sorted.Where((label, at) => sorted.Skip(at + 1).Any(later => LevelOrder.Instance.Compare(label, later) >= 0));
        Assert.That(misplaced, Is.Empty);
    });
}

using RatingModels.IO;

namespace RatingModels.Tests;

internal sealed class TotalPatternsTests
{
    private const RowMark Value = RowMark.Value, Blank = RowMark.Blank;

    [Test]
    public void EveryTierOfACubeIsFound()
    {
        var found = Find(Row([Value, Value], 10, 1), Row([Value, Value], 20, 2), Row([Value, Value], 30, 4), Row([Value, Value], 40, 8),
            Row([Value, Blank], 30, 3), Row([Value, Blank], 70, 12), Row([Blank, Value], 40, 5), Row([Blank, Value], 60, 10),
            Row([Blank, Blank], 100, 15));
        Assert.That((found.Totals.Sum(pattern => pattern.Rows), found.Doubtful), Is.EqualTo((5, (RowPattern?)null)));
    }

    [Test]
    public void ASubtotalWithNoClaimsAndSoNoCostGoesWithTheOthers()
    {
        var found = Find(Row([Value, Value, Blank], 10, 0, 0), Row([Value, Value, Blank], 20, 0, 0), Row([Value, Value, Value], 30, 4, 7),
            Row([Value, Value, Value], 40, 8, 9), Row([Value, Blank, Blank], 30, 0, 0), Row([Value, Blank, Value], 70, 12, 16),
            Row([Blank, Blank, Value], 100, 12, 16));
        Assert.That(found.Totals.Sum(pattern => pattern.Rows), Is.EqualTo(3));
    }

    [Test]
    public void TotalsMixedWithTheDatasOwnBlanksAreKeptButNamed()
    {
        // The first region has a blank cover of its own.
        var found = Find(Row([Value, Value], 10, 1), Row([Value, Blank], 20, 2), Row([Value, Value], 30, 4), Row([Value, Value], 40, 8),
            Row([Value, Blank], 30, 3), Row([Value, Blank], 70, 12), Row([Blank, Blank], 100, 15));
        Assert.That(found.Totals, Is.Empty);
        Assert.That(found.Doubtful?.Marks, Is.EqualTo(new[] { Blank, Blank }));
    }

    [Test]
    public void PoliciesWithBlanksAreNeverLeftOut()
    {
        var random = new Random(11);
        var doubts = 0;
        for (var table = 0; table < 2000; table++)
        {
            RowMark Mark() => random.Next(4) == 0 ? Blank : Value;
            var found = Find([.. Enumerable.Range(0, random.Next(4, 60)).Select(_ =>
                Row([Mark(), Mark()], random.Next(1, 13) / 12.0, random.Next(5) == 0 ? random.Next(1, 4) : 0, random.Next(18, 80)))]);
            Assert.That(found.Totals, Is.Empty);
            doubts += found.Doubtful is null ? 0 : 1;
        }

        Assert.That(doubts, Is.LessThan(20), "A warning that often cries wolf is not heeded.");
    }

    private static RowPattern Row(RowMark[] marks, params double[] figures) => new(marks, 1, figures, figures);

    private static TotalPatterns Find(params RowPattern[] rows) => TotalPatterns.Find(RowPattern.Merge(rows));
}

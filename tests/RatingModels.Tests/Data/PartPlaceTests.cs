namespace RatingModels.Tests;

/// <summary>Two part files of a heading and two rows each.</summary>
public class PartPlaceTests
{
    [Test]
    public void A_refused_row_has_its_own_file_and_line()
    {
        var refusal = Parts().RowRefusal(3, "has no price.");

        Assert.That(refusal.File, Is.EqualTo(Path.Combine("parts", "b.csv")));
        Assert.That(refusal.Line, Is.EqualTo(3));
    }

    [Test]
    public void An_influential_row_is_named_by_them() => Assert.That(
        new ModelSpec("claims ~ 1", Family.Poisson).Fit(Parts()).Residuals(ResidualUnit.Rows).ToTables()[0].Rows[0][0].Text,
        Is.EqualTo("all rows (line 3 of b.csv)"));

    private static Dataset Parts()
    {
        var lines = new PartLines("parts", ["a.csv", "b.csv"], "line");
        lines.End(0, 3);
        long[] joined = [2, 3, 5, 6];
        return new([Column.OfNumbers("claims", [1, 2, 1, 9])], 4, "parts", row => joined[row]) { Parts = lines };
    }
}

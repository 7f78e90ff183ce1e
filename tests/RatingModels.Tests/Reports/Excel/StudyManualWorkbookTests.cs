using ClosedXML.Excel;
using RatingModels.IO;

namespace RatingModels.Tests;

internal sealed class StudyManualWorkbookTests : RatesFixture
{
    // Claims cost 100 in area A with Comp, which is the first risk, and 150 in C with TP.
    [TestCase("rates: {factors: [area, cover]}", "Premium", 1)]
    [TestCase("rates: {factors: [area, cover]}\npoints: {factors: [area, cover]}", "RatesPremium", 2)]
    public void A_runs_workbook_quotes_its_manual_and_is_read_as_one(string keys, string name, int calculators)
    {
        var run = Rating.Run("run", StudyOf(keys), "--out", PathOf("out"));
        Assert.That(run.Status, Is.Zero, run.Error);
        using var book = new XLWorkbook(PathOf("out/workbook.xlsx"));
        Assert.That(book.Cell(name)!.CachedValue.GetNumber(), Is.EqualTo(100));
        Assert.That(Premium(TariffFile.Load(PathOf("out/workbook.xlsx")), "C", "TP"), Is.EqualTo(150));
        Assert.That(File.ReadAllText(PathOf("out/report.html")).AsSpan().Count("<form "), Is.EqualTo(calculators));
    }
}

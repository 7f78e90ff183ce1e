using ClosedXML.Excel;

namespace RatingModels.Tests;

internal sealed class LongTextTests : StudyFolder
{
    [Test]
    public void A_formula_that_is_too_long_for_a_cell_does_not_stop_a_review()
    {
        var places = Enumerable.Range(0, 700).Select(place => FormattableString.Invariant($"{new string('P', 45)}{place}")).ToList();
        Write("d.csv", "place,years,claims\n" + string.Concat(places.Select((place, row) => $"{place},10,{(row < 300 ? "1" : "2")}\n")));
        var zones = $"merge(place, north = [{string.Join(", ", places[..300])}], south = [{string.Join(", ", places[300..])}])";
        var study = Write("study.yaml", $$$"""
            version: 1
            policies: {file: d.csv, exposure: years}
            frequency: {formula: "claims ~ {{{zones}}}", family: poisson}
            claim_types: {all: {cost: 1000}}
            points: {factors: ["{{{zones}}}"]}
            """);
        var run = Rating.Run("run", study, "--out", PathOf("out"));
        Assert.That(run.Status, Is.Zero, run.Error);

        using var book = new XLWorkbook(PathOf("out/workbook.xlsx"));
        var texts = book.Worksheets.SelectMany(sheet => sheet.CellsUsed(cell => !cell.HasFormula)).Select(cell => cell.GetString());
        Assert.That(texts.MaxBy(text => text.Length), Does.StartWith("claims ~ merge(place").And.EndWith("(cut to fit the cell)"));
        Assert.That(book.Cell("Premium").CachedValue.GetNumber(), Is.EqualTo(100).Within(1));
        Assert.That(File.ReadAllText(PathOf("out/report.html")), Does.Contain($"{places[^1]}])"));
    }
}

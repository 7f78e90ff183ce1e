using System.Globalization;
using ClosedXML.Excel;
using CsCheck;
using RatingModels.Reports;

namespace RatingModels.Tests;

public class QuoteSheetTests
{
    internal static readonly string[] Awkward =
    [
        "ab", "<script>", "=1+1", "[17,25)", "4-7", "01234", "1234", "1234.0", "*", "?", "~", "a*", "a?", "~*", "AB", "Ab", "1e3", "1000",
        "TRUE", "#N/A", "a, b", "\"quoted\"", "'tis", "tis", " padded ", "_x0041_", "A", "two\nlines", "bell\a", "Île-de-France", "😀",
        new('x', 300), new string('x', 300) + "y",
    ];

    private static readonly TariffFactor Cover = new("cover", ["Comp", "comp", "Third party"]), Odd = new("=odd", Awkward);
    private static readonly TariffFactor Age = new("age", ["young", "25.5 to <40", ">=70"])
    {
        Edges = [21, 25.5, 40, 70],
        Groups = new Dictionary<string, string> { ["<21"] = "young", ["21 to <25.5"] = "young" },
    };

    private static readonly TariffFactor Power = new("power", ["4", "5", "7", "10"]) { Lowest = 4, Highest = 10, DefaultLevel = "7" };
    private static readonly TariffFactor Zone = new("zone", ["north", "south", "rest"])
    {
        Groups = new Dictionary<string, string> { ["01"] = "north", ["1"] = "south", ["N*"] = "north" },
        DefaultLevel = "rest",
    };

    // Separate tables by cover, a two-way table, one that a section lacks, and a minimum premium.
    private static readonly PointsTariff Tariff = new([Cover, Odd, Age, Power, Zone],
    [
        Section(100, Table(1, Odd), Table(2, Age, Power), Table(5, Zone)),
        Section(80, Table(2, Odd), Table(3, Age, Power), Table(7, Zone), Table(4, Age)),
        Section(60, Table(1, Odd), Table(1, Age, Power)),
    ], Cover);

    private static readonly object[] Plain = ["Comp", "ab", "young", "4", "01"];

    // Every answer and every edge in turn, with the other factors at random.
    private static List<object[]> Risks()
    {
        object[][] choices =
        [
            [.. Cover.Levels], [.. Awkward], ["young", "<21", ">=70", -3.0, 20.99, 21.0, 25.49, 25.5, 39.999, 70.0, 120.0],
            ["5", "10", 0.0, 4.0, 5.0, 5.5, 6.0, 10.0, 15.0], ["01", "1", "N*", "south", "rest", Reports.Question.AnyOther],
        ];
        var risks = new List<object[]>();
        Gen.Int[0, 999].Array[choices.Length].ForAll(Awkward.Length, draws => risks.Add([.. choices.Select((answers, factor) =>
            answers[(risks.Count < answers.Length ? risks.Count : draws[factor]) % answers.Length])]));
        return risks;
    }

    [Test]
    public void The_formulas_give_the_tariffs_premium()
    {
        using var book = Open();
        foreach (var risk in Risks())
            Assert.That(Price(book, risk).GetNumber(), Is.EqualTo(Premium(risk)), string.Join(" | ", risk));
    }

    // 20 points for the 21st level, 2 × (1 × 4 + 3) for age and power, and 5 for the zone; 100 × 1.01 ^ 39 = 147.41.
    [Test]
    public void A_worked_quote_adds_its_points()
    {
        using var book = Open();
        Assert.That(Price(book, ["Comp", "a, b", 30.0, 12.0, "1"]).GetNumber(), Is.EqualTo(147.41));
        Assert.That(book.Worksheet("Quote").Range("D4:D8").Cells().Select(cell => cell.GetText()),
            Is.EqualTo(["Comp", "a, b", "25.5 to <40", "10", "south"]));
    }

    [Test]
    public void The_first_risk_is_saved_with_its_premium()
    {
        using var book = Open();
        Assert.That(book.Cell("Premium")!.CachedValue.GetNumber(), Is.EqualTo(101), "the minimum, above the base of 100");
        Assert.That(book.Worksheet("Quote").Cell("D6").CachedValue.GetText(), Is.EqualTo("young"));
    }

    [TestCase(0, "COMP")]
    [TestCase(0, "C*")]
    [TestCase(0, "")]
    [TestCase(2, 50.0)]
    [TestCase(2, "40 to <70")]
    [TestCase(4, "North")]
    public void An_answer_outside_the_tariff_gets_no_premium(int factor, object answer)
    {
        using var book = Open();
        object[] risk = [.. Plain];
        risk[factor] = answer;
        Assert.That(Price(book, risk).GetText(), Is.EqualTo(QuoteSheet.NoPremium));
    }

    [Test]
    public void Text_in_the_place_of_a_number_gets_no_premium()
    {
        using var book = Open();
        book.Worksheet("Quote").Cell("C7").Value = "5";
        Assert.That(Price(book, []).GetText(), Is.EqualTo(QuoteSheet.NoPremium));
    }

    [Test]
    public void A_drop_down_lists_every_level_as_text()
    {
        using var book = Open();
        var cell = book.Worksheet("Quote").Cell("B5");
        var listed = book.Range(cell.GetDataValidation().Value.TrimStart('='))!.Cells();
        Assert.That(listed.Select(entry => entry.GetText()), Is.EqualTo(Awkward));
        Assert.That((cell.Style.NumberFormat.Format, cell.Style.Protection.Locked), Is.EqualTo(("@", false)));
    }

    [Test, Category("External")]
    public void LibreOffice_recalculates_to_the_same_premiums()
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            List<object[]> risks = [.. Risks(), ["C*", .. Plain[1..]]];
            var files = risks.Select((_, index) => Path.Combine(folder.FullName, $"{index}.xlsx")).ToList();
            foreach (var (risk, file) in risks.Zip(files))
            {
                // The formulas are not worked out again here, so any new premium is LibreOffice's own.
                using var book = Open();
                Enter(book, risk);
                book.SaveAs(file);
            }

            var shown = LibreOffice.Premiums(files, folder.FullName);
            Assert.That(shown[..^1].Select(text => double.Parse(text, CultureInfo.InvariantCulture)),
                Is.EqualTo(risks[..^1].Select(Premium)));
            Assert.That(shown[^1], Is.EqualTo(QuoteSheet.NoPremium));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static PointsTable Table(int gap, params TariffFactor[] factors) => new(factors,
        [.. Enumerable.Range(0, factors.Aggregate(1, (size, factor) => size * factor.Levels.Count)).Select(entry => gap * entry)]);

    private static Schedule Section(double basePremium, params PointsTable[] tables) =>
        new(tables, ConversionTable.Of(basePremium, 1.01, 0.01, tables.Sum(table => table.Points.Max()), minimum: basePremium + 1));

    private static XLWorkbook Open() => SavedWorkbook.Of(Tariff);

    private static void Enter(XLWorkbook book, object[] risk)
    {
        foreach (var (factor, answer) in risk.Index())
        {
            var row = book.Worksheet("Quote").Row(4 + factor);
            row.Cell("C").Value = answer is double number ? number : Blank.Value;
            if (answer is string text)
                row.Cell("B").SetText(text);
        }
    }

    private static XLCellValue Price(XLWorkbook book, object[] risk)
    {
        Enter(book, risk);
        book.RecalculateAllFormulas();
        return book.Cell("Premium")!.Value;
    }

    private static double Premium(object[] risk) => Tariff.Quote(
        Tariff.Factors.Zip(risk, (factor, answer) => (factor.Name, Convert.ToString(answer, CultureInfo.InvariantCulture)!))).Premium;
}

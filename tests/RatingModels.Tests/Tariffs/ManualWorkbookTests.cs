using System.Globalization;
using ClosedXML.Excel;
using RatingModels.IO;
using static RatingModels.Tests.IO.Sample;
using static RatingModels.Tests.ManualTextTests;

namespace RatingModels.Tests;

/// <summary>Manuals as people lay them out in workbooks. A sheet is written here as "name: cell|cell / cell|cell".</summary>
internal sealed class ManualWorkbookTests : StudyFolder
{
    private const string Bases = "Base: Peril|Base rate / damage|200 / injury|80 /  / Policy fee|25 / Minimum premium|150";
    private const string Area = "area|relativity / town|1.25 / rural|0.9", Grid = "|Comp|TP / <25|2.4|3 / 25+|1|1.1";
    private const string Ncd = "NCD: Level|Factor / 0|1 / 5|0.4";

    private static readonly string[][] Layouts =
    [
        [Bases, $"Damage area: {Area}", $@"Injury: age \ cover{Grid}", Ncd, "Notes: Signed|2026"],
        [Bases, "Area: area|Damage / town|1.25 / rural|0.9", $"injury age x cover: {Grid}", Ncd],
        [Bases, $"Tables: Damage / {Area} /  / Injury / |cover / age{Grid} /  / All perils /  / ncd|value|notes / 0|1 / 5|0.4|capped"],
        [$"damage: Base rate|200 / {Area}", $"injury: base|80 /  / cover by age{Turned}", "General: Item|Amount / fee|25 / minimum|150",
            Ncd],
        [
            "Sheet1: damage base|200||peril|area|value||peril|age|cover|value / injury base|80||damage|town|1.25||injury|<25|TP|3 / "
            + "fee|25||damage|rural|0.9||injury|25+|Comp|1 / minimum|150",
            "Sheet2: Discounts /  / Factor|Level|Value / ncd|0|1 /  / ncd|5|0.4",
        ],
    ];

    private static string Turned => "|<25|25+ / Comp|2.4|1 / TP|3|1.1";

    [Test]
    public void Each_layout_is_the_same_manual([Range(0, 4)] int layout)
    {
        var manual = Load(Layouts[layout]);

        // 200 × 1.25 + 80 × 3 + 25; and (180 + 80) × 0.4 + 25, which is under the minimum.
        var quote = Quote(manual, "area=town age=24 cover=TP ncd=0");
        Assert.That(quote.Premium, Is.EqualTo(515));
        Assert.That(quote.Warnings, Is.Empty);
        Assert.That(Quote(manual, "area=rural age=25 cover=Comp ncd=5").Premium, Is.EqualTo(150));
    }

    [TestCase("Ages: age|relativity / 17-25|2 / 25-60|1", "sheet 'Ages', line 3", "17-25")]
    [TestCase("Ages: age|relativity / <25|-2", "sheet 'Ages', line 2", "negative")]
    [TestCase(@"Ages: age \ cover|A|B / <25|2|3 / 25+|1|", "sheet 'Ages', line 3", "blank")]
    [TestCase(@"Ages: age \ cover|A|A / <25|2|3", "sheet 'Ages', line 2", "twice")]
    [TestCase("Areas: area|relativity / A|2 /  / B|1", "sheet 'Areas', line 4", "headings")]
    [TestCase("Ages: age|2025|2026 / <25|2|3", "sheet 'Ages', line 1", "headings")]
    [TestCase("Ages: age|damage|injry / <25|2|3", "sheet 'Ages', line 1", "injry")]
    [TestCase("Ages: All but injury / age|relativity / <25|2", "sheet 'Ages', line 2", "which peril")]
    [TestCase("Sheet2: Injury / age|relativity / <25|2 /  / ncd|relativity / 0|1", "sheet 'Sheet2', line 5", "which peril")]
    [TestCase("Ages: age|relativity / 2026-04-07|2", "sheet 'Ages', line 2", "stored as a date")]
    [TestCase("Ages: age|relativity / <25|=1+1", "sheet 'Ages', line 2", "never calculated")]
    public void A_fault_is_refused_by_sheet_and_line(string sheet, string place, string words) =>
        Assert.That(Refusal(() => Load(Bases, sheet)).Message, Does.Contain(place).And.Contain(words));

    [Test]
    public void A_title_that_is_no_peril_is_named() => Assert.That(
        Quote(Load(Bases, $"Own damge: {Area}"), "area=town").Warnings.Single().Code, Is.EqualTo("manual-every-peril"));

    [Test]
    public void Groups_merged_perils_and_codes_with_a_leading_zero_are_read()
    {
        using var book =
            Book(Bases, "Zones: postcode|group / 1234|inner / 5678|outer", "Rates: peril|postcode|value / damage|inner|2 / |outer|3");
        book.Worksheet("Zones").Cell(2, 1).Style.NumberFormat.Format = "00000";
        book.Worksheet("Rates").Range("A2:A3").Merge();
        book.SaveAs(PathOf("m.xlsx"));
        Assert.That(TariffFile.Load(PathOf("m.xlsx")).Price(Read("postcode\n01234\n5678\n")).Premiums, Is.EqualTo([505, 705]));
    }

    // 100 × 1.2 + 50 × 1.5.
    [TestCase("Buildings: base|100 / area|relativity / town|1.2", "Contents: base|50 / area|relativity / town|1.5")]
    [TestCase("Base: peril|base rate / buildings|100 / contents|50", "Area: area|buildings|contents / town|1.2|1.5")]
    [TestCase("Base: peril|base rate / buildings|100 / contents|50", "Buildings: area|value / town|1.2", "Contents: area|value / town|1.5")]
    [TestCase("Contents: Sheet|Page / Area|2", "Base: base|100", "Area: area|relativity / town|1.95")]
    [TestCase("Base: base|100", "Source: source|relativity / broker|1.95 / direct|1")]
    [TestCase("Motor: base|195", "Cover: cover|relativity / Base|1 / Minimum|0.8")]
    public void A_peril_or_a_factor_may_be_named_as_remarks_or_settings_are(params string[] sheets) =>
        Assert.That(Load(sheets).Price(Read("area,source,cover\ntown,broker,Base\n")).Premiums, Is.EqualTo([195]));

    [TestCase("Base: peril|base rate / damage|200 / injury|80 / Total|280", 280, "total-row")]
    [TestCase("Base: damage base|200 / injury base|80 / Total base rate|280", 280, "total-row")]
    [TestCase("Rates: peril|factor|level|value / damage|(base)||200 / injury|(base)||80 / All perils|(base)||280", 280, "total-row")]
    [TestCase("Base: peril|base rate / damage|200 / injury|80 / Total|250", 530, "total-row-kept")]
    [TestCase("Base: peril|base rate / damage|200 / injury|80 / Total loss|280", 560, "")]
    public void A_total_of_the_base_rates_is_no_peril(string sheet, double premium, string codes)
    {
        var quote = Quote(Load(sheet, Ncd), "ncd=0");
        Assert.That(quote.Premium, Is.EqualTo(premium));
        Assert.That(string.Join(' ', quote.Warnings.Select(warning => warning.Code)), Is.EqualTo(codes));
    }

    [TestCase("Motor: peril|base rate / damage|200 / injury|80 / |280", Ncd)]
    [TestCase("Motor: damage base|200 / injury base|80 / Base rate|280", Ncd)]
    [TestCase("Base: peril|base rate / damage|200 / injury|80 / Total|280", "Area: area|damage|injury|Total / town|1.2|1|1.14")]
    public void A_total_that_cannot_be_left_out_is_refused(params string[] sheets) =>
        Assert.That(Refusal(() => Load(sheets)).Message, Does.Contain("m.xlsx, sheet"));

    [TestCase("age|relativity / <25|2 /  / 25+|1.5")]
    [TestCase("age|relativity /  / <25|2 / 25+|1.5")]
    [TestCase("cover|area|relativity / Comp|town|2 /  / TP|town|1.5")]
    [TestCase(@"age \ cover|Comp|TP / <25|2|3 /  / 25+|1|1.5")]
    public void A_blank_row_may_stand_within_a_table(string table) => Assert.That(
        Load("Base: base|100", $"Rates: {table}").Price(Read("age,cover,area\n30,TP,town\n")).Premiums, Is.EqualTo([150]));

    [TestCase($"{Area} /  / Loading|1.1")]
    [TestCase("area|damage|injury / town|1.2|1 /  / Loading|1.1|1.2")]
    public void A_label_under_a_blank_row_is_not_taken_for_a_level(string table) =>
        Assert.That(Refusal(() => Load(Bases, $"Rates: {table}")).Message, Does.Contain("blank row"));

    [Test]
    public void A_date_may_be_spelt_in_any_sure_way([Values("2026/02/01", "1 Feb 2026", "February 1, 2026")] string date) =>
        Assert.That(Quote(Load($"Base: base|100 / effective from|{date}", Ncd), "ncd=0").ToString(), Does.Contain("2026-02-01"));

    private static XLWorkbook Book(params string[] sheets)
    {
        var book = new XLWorkbook();
        foreach (var parts in sheets.Select(sheet => sheet.Split(": ", 2)))
        {
            var sheet = book.AddWorksheet(parts[0]);
            foreach (var (row, line) in parts[1].Split(" / ").Index())
            {
                foreach (var (column, text) in line.Split('|').Index().Where(cell => cell.Item.Length > 0))
                    Fill(sheet.Cell(row + 1, column + 1), text);
            }
        }

        return book;
    }

    private static void Fill(IXLCell cell, string text)
    {
        if (text.StartsWith('='))
            cell.FormulaA1 = text;
        else if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
            cell.Value = number;
        else
            cell.Value = DateTime.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, default, out var date) ? date : text;
    }

    private Tariff Load(params string[] sheets)
    {
        using var book = Book(sheets);
        book.SaveAs(PathOf("m.xlsx"));
        return TariffFile.Load(PathOf("m.xlsx"));
    }
}

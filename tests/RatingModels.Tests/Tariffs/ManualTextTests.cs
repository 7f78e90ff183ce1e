using RatingModels.IO;
using static RatingModels.Tests.IO.Sample;

namespace RatingModels.Tests;

/// <summary>Manuals as people type them in delimited text. Each premium is worked out beside it.</summary>
internal sealed class ManualTextTests : StudyFolder
{
    private const string Short = "factor,level,value\n(base),,100\n", Long = "peril,factor,level,factor_2,level_2,value\n";

    private static readonly string Frozen = Repository.File("tests/RatingModels.Tests/IO/Samples/manual-1.csv");

    [Test]
    public void The_frozen_sample_opens_whole_and_is_saved_as_it_was()
    {
        var manual = (RateManual)TariffFile.Load(Frozen);
        var quote = Quote(manual, "area=York value=15000 age=24 cover=TP insured=2506 ncd=0-2");

        // 200 × 1.25 × 1.15 + 80 × 3 + 4 × 2.506 + 25 is 562.524.
        Assert.That(quote.Premium, Is.EqualTo(562.5));
        Assert.That(quote.Perils.Select(peril => peril.Premium), Is.EqualTo([287.5, 240, 10.024]).Within(1e-9));
        Assert.That(quote.ToString(), Does.Contain("2506 at 1 per 1000").And.Contain("from 2026-01-01 to 2026-12-31"));

        // (200 × 1.1 + 80 × 1.3) × 0.4 + 25, with the value held at the foot of its curve.
        Assert.That(Quote(manual, "area=Hull value=5 age=60 cover=TP insured=0 ncd=2-5").Premium, Is.EqualTo(154.6));
        Assert.That(Quote(manual, "area=Dales value=5 age=59 cover=Comp insured=0 ncd=2-5").Premium, Is.EqualTo(150));
        TariffFile.Save(manual, PathOf("again.csv"));
        Assert.That(File.ReadAllText(PathOf("again.csv")), Is.EqualTo(File.ReadAllText(Frozen)));
    }

    [TestCase("<25", "24.99", "25")]
    [TestCase("under 25", "-3", "25")]
    [TestCase("<= 25", "25", "25.01")]
    [TestCase("≤25", "25", "26")]
    [TestCase("up to 25", "25", "26")]
    [TestCase("25 and under", "25", "26")]
    [TestCase("25-34", "25 34", "24.9 34.5")]
    [TestCase("25 – 34", "25 34", "35")]
    [TestCase("25 to 34", "25 34", "35")]
    [TestCase("25 to <35", "25 34.99", "35")]
    [TestCase(">25 to 35", "25.01 35", "25")]
    [TestCase("[25,35)", "25 34.99", "35")]
    [TestCase("(25, 35]", "35", "25 35.1")]
    [TestCase("[100,200)", "100 199", "200")]
    [TestCase("[25;35[", "25", "35")]
    [TestCase("[60,Inf)", "60 1000", "59")]
    [TestCase("(1e+03,2e+03]", "2000", "1000")]
    [TestCase("60+", "60 99", "59.9")]
    [TestCase(">=60", "60", "59")]
    [TestCase("over 60", "60.5", "60")]
    [TestCase("60 or more", "60", "59")]
    [TestCase("-5--1", "-5 -1", "0")]
    [TestCase("0.5-1.25", "0.5 1.25", "1.26")]
    [TestCase("£10,000 - £19,999", "10000 19999", "10 20000")]
    [TestCase("10 000 to <20 000", "10000", "10 20000")]
    public void A_band_holds_what_it_says(string band, string inside, string outside)
    {
        var manual = Load($"{Short}x,\"{band}\",2\n");
        foreach (var number in inside.Split(' '))
            Assert.That(Quote(manual, $"x={number}").Premium, Is.EqualTo(200), number);
        foreach (var number in outside.Split(' '))
            Assert.That(Refusal(() => Quote(manual, $"x={number}")).Message, Does.Contain(number).And.Contain("line 3"));
        Assert.That(manual.Quote(("x", band)).Premium, Is.EqualTo(200));
    }

    [TestCase("age,17-25,2\nage,25-60,1", 4, "17-25")]
    [TestCase("age,<25,2\nage,24,1", 4, "overlaps")]
    [TestCase("age,<25,2\nage,under 25,1", 4, "overlaps")]
    [TestCase("age,35-25,2", 3, "holds no number")]
    [TestCase("age,<25,2\nage,25-3O,1\nage,(all other),1", 4, "25-3O")]
    [TestCase("sum,<5,2\nsum,10.000+,1", 4, "not a band")]
    [TestCase("area,A,2\narea,B,1\narea,A,3", 5, "line 3")]
    [TestCase("area,Town,2\narea,town ,1", 4, "twice")]
    [TestCase("ncd,5,2\nncd,5.0,1", 4, "twice")]
    [TestCase("area,A,", 3, "blank")]
    [TestCase("area,A,NA", 3, "blank")]
    [TestCase("area,A,-0.5", 3, "-0.5")]
    [TestCase("area,A,+10%", 3, "1.1")]
    [TestCase("area,A,refer", 3, "refer")]
    [TestCase("area,,2", 3, "no level")]
    [TestCase("(fees),,2", 3, "(fee)")]
    [TestCase("(base),,90", 3, "twice")]
    [TestCase("(fee),,1\n(fee),,2", 4, "twice")]
    [TestCase("(fee),A,1", 3, "no levels")]
    [TestCase("(rounding),,0", 3, "0.01")]
    [TestCase("(version),,2\nx,,", 3, "Upgrade")]
    [TestCase("(effective from),1/2/2026,", 3, "2026-01-01")]
    [TestCase("value,at 1,1", 3, "one point")]
    [TestCase("value,at 1,1\nvalue,at 2,1\nvalue,at 1.0,2", 5, "twice")]
    [TestCase("value,at 1,1\nvalue,2-3,1", 4, "2-3")]
    [TestCase("value,per 0,1", 3, "above 0")]
    [TestCase("value,(lowest),1", 3, "no table")]
    public void A_fault_is_refused_by_its_line(string lines, int line, string words)
    {
        var refusal = Refusal(() => Load($"{Short}{lines}\n"));
        Assert.That(refusal.Message, Does.Contain($"m.csv, line {line}").And.Contain(words));
        Assert.That(refusal.Line, Is.EqualTo(line));
    }

    [TestCase("a,(base),,,,1\nb,x,1,,,1", "no base rate")]
    [TestCase("a,(base),,,,1\n,(base),,,,1", "names no peril")]
    [TestCase("a,(base),,,,1\nb,(base),,,,1\nb,(minimum),,,,9", "whole premium")]
    [TestCase(",x,1,,,1", "no base rate")]
    [TestCase(",(base),,,,1\n,x,1,y,,1", "both")]
    [TestCase(",(base),,,,1\n,x,1,y,a,1\n,y,a,x,1,2", "twice")]
    [TestCase(",(base),,,,1\n,x,p,(group),g,\n,x,p,(group),h,\n,x,g,,,1\n,x,h,,,1", "twice")]
    [TestCase(",(base),,,,1\n,x,p,(group),g,\n,x,g,,,1\n,x,p,,,2", "twice")]
    [TestCase(",(base),,,,1\n,x,p,(group),zone,\n,x,zine,,,1\n,x,(all other),,,2", "zine")]
    public void So_is_one_between_perils_sides_or_groups(string lines, string words) =>
        Assert.That(Refusal(() => Load($"{Long}{lines}\n")).Message, Does.Contain(words));

    [Test]
    public void Perils_may_band_and_group_one_column_differently()
    {
        var manual = Load(Long + """
            a,(base),,,,100
            a,age,<25,,,2
            a,age,25+,,,1
            a,town,P,(group),north,
            a,town,Q,(group),north,
            a,town,north,,,3
            a,town,R,,,5
            b,(base),,,,1
            b,age,17,,,7
            b,age,18-40,,,11
            b,town,P,,,13
            b,town,(all other),,,17
            """);
        var risks = Read("age,town\n17,P\n24,Q\n25,R\n40,P\n");
        Assert.That(manual.Price(risks).Premiums, Is.EqualTo([600 + (7 * 13), 600 + (11 * 17), 500 + (11 * 17), 300 + (11 * 13)]));
        Assert.That(Refusal(() => manual.Price(Read("age,town\n20,P\n41,P\n"))).Message,
            Does.Contain("d.csv, line 3").And.Contain("'41'").And.Contain("for b").And.Contain("m.csv, line 10"));
        Assert.That(Refusal(() => Quote(manual, "age=20 town=S")).Message, Does.Contain("for a"));
    }

    [Test]
    public void A_missing_pair_has_no_price_and_unseen_levels_take_what_is_asked_for()
    {
        var manual = Load($"{Long},(base),,,,100\n,x,p,y,r,2\n,x,p,y,s,3\n,y,r,x,q,1.5\n");
        Assert.That(Quote(manual, "x=q y=r").Premium, Is.EqualTo(150));
        Assert.That(Refusal(() => Quote(manual, "x=q y=s")).Message, Does.Contain("with 's' of 'y'"));
        Assert.That(manual.Quote(UnseenLevels.Base, ("x", "new"), ("y", "r")).Premium, Is.EqualTo(150));
        Assert.That(manual.Quote(UnseenLevels.Dearest, ("x", "new"), ("y", "new")).Premium, Is.EqualTo(300));
    }

    [Test]
    public void A_curve_gives_no_price_beyond_its_ends_or_for_a_label()
    {
        var manual = Load($"{Short}value,at 10,1\nvalue,at 40,2\n");
        foreach (var unseen in Enum.GetValues<UnseenLevels>())
        {
            Assert.That(Refusal(() => manual.Quote(unseen, ("value", "40.5"))).Value, Is.EqualTo("40.5"));
            Assert.That(Refusal(() => manual.Price(Read("value\n20\n9\n"), null, unseen)).Line, Is.EqualTo(3));
        }

        Assert.That(Refusal(() => manual.Quote(("value", "10 to 40"))).Message, Does.Contain("not a number"));
    }

    // Each is a true half, which floating point puts just below.
    [TestCase("(base),,1.005", "", 1.01)]
    [TestCase("(base),,100.1\nx,a,1.15", "x=a", 115.12)]
    [TestCase("(base),,0.015\nx,at 0,0\nx,at 3,1", "x=1", 0.01)]
    [TestCase("(base),,112.5\n(rounding),,5", "", 115)]
    public void Halves_go_up_in_decimal_arithmetic(string lines, string risk, double premium) =>
        Assert.That(Quote(Load($"factor,level,value\n{lines}\n"), risk).Premium, Is.EqualTo(premium));

    [TestCase("Factor;Level;Relativity\nBase rate;;1.200,50\nsize;<1,5;1\nsize;1,5 - 2.000;1,250\n")]
    [TestCase("Motor rates\n\nfactor,level,value,notes\nbase,,\"£1,200.50\",old\n\nsize,<1.5,100%,\n,1.5-2000,125%,\n")]
    public void It_may_be_typed_loosely(string text)
    {
        var quote = Quote(Load(text), "size=2000");
        Assert.That(quote.Premium, Is.EqualTo(1500.63));
        Assert.That(quote.Warnings, Is.Empty);
    }

    [Test]
    public void What_is_not_read_is_named()
    {
        var quote = Quote(Load("factor,level,value,new value\n(base),,100,110\nSigned off in May,,,\n"), "");
        Assert.That(quote.Warnings.Select(warning => warning.Code), Is.EqualTo(["manual-column-unread", "manual-note"]));
        Assert.That(Refusal(() => Load("factor;level;value\n(base);;1.200\n")).Message, Does.Contain("thousands"));
        Assert.That(Refusal(() => Load("area,claims\nA,1\n")).Message, Does.Contain("not a tariff"));
    }

    [Test]
    public void Labels_that_look_like_bands_formulas_or_each_other_come_back_from_a_file()
    {
        var factor = new TariffFactor("x", ["0-5", "5-10", "A1", "a1", "=1+1", "-5-10", "at 3", "01234"]);
        var rows = factor.Levels.Select((level, index) => new ManualRow("", "x", level, index + 1));
        TariffFile.Save(RateManual.Of([new("", ManualRow.Base, "", 10), .. ManualRow.Defining(factor), .. rows]), PathOf("m.csv"));
        var manual = TariffFile.Load(PathOf("m.csv"));
        Assert.That(factor.Levels.Select(level => manual.Quote(("x", level)).Premium), Is.EqualTo([10, 20, 30, 40, 50, 60, 70, 80]));
    }

    internal static Quote Quote(Tariff manual, string risk) =>
        manual.Quote(risk.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('='))
            .Select(pair => (pair[0], pair[1])));

    private Tariff Load(string text) => TariffFile.Load(Write("m.csv", text));
}

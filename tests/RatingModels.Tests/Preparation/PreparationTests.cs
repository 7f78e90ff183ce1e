using System.Globalization;
using CsCheck;
using RatingModels.Studies;

namespace RatingModels.Tests;

internal sealed class PreparationTests
{
    private static readonly PreparationSpec ByYear = new() { Key = "key", Cover = new("start", "end") { SplitYears = true } };

    [Test]
    public void Exposure_and_claims_by_year_are_those_of_a_count_by_day() => Gen.Int.ForAll(60, seed =>
    {
        var random = new Random(seed);
        var (covered, count, valuation) = (seed % 2 == 0, (DayCount)random.Next(2), new DateOnly(2024, 3, 1).AddDays(random.Next(700)));
        string Show(DateOnly day) => day.ToString("O", CultureInfo.InvariantCulture);
        string End(DateOnly next) => Show(covered ? next.AddDays(-1) : next);
        var (rows, days) = (new List<string>(), new Dictionary<(int Key, DateOnly Day), double>());
        for (var key = 0; key < 12; key++)
        {
            var start = key == 0 ? new DateOnly(2024, 2, 29) : new DateOnly(2022, 1, 1).AddDays(random.Next(780));
            var cancelled = random.Next(3) == 0 ? start.AddDays(random.Next(1, 900)) : DateOnly.MaxValue;
            for (var term = random.Next(1, 4); term > 0; term--)
            {
                var renewal = start is { Month: 2, Day: 29 } ? new DateOnly(2025, 3, 1) : start.AddYears(1);

                // A change on the day after 29 February would itself be a whole year, and so start a policy year.
                DateOnly[] cuts = random.Next(2) == 0 ? [start, renewal] : [start, start.AddDays(random.Next(2, 360)), renewal];
                rows.AddRange(cuts.Zip(cuts[1..], (from, to) =>
                    $"{key},{Show(from)},{End(to)},{(cancelled.Year < 9999 ? End(cancelled) : "")}"));
                for (var day = start; day < renewal && day < cancelled && day <= valuation; day = day.AddDays(1))
                    days[(key, day)] = 1.0 / (count == DayCount.PolicyYear
                        ? renewal.DayNumber - start.DayNumber : DateTime.IsLeapYear(day.Year) ? 366 : 365);
                start = renewal;
            }
        }

        var accidents = Enumerable.Range(0, 3000).Select(_ =>
            (Key: random.Next(13), Day: new DateOnly(2022, 1, 1).AddDays(random.Next(1500)))).ToList();
        var spec = ByYear with
        {
            Cover = ByYear.Cover! with
            { Cancelled = "off", EndIsCovered = covered, Valuation = valuation, DayCount = count }
        };
        var prepared = spec.Prepare(
            Table(["key,start,end,off", .. rows.OrderBy(_ => random.Next())]),
            new(Table(["key,date,paid", .. accidents.Select(claim => $"{claim.Key},{Show(claim.Day)},10")]), "paid") { Date = "date" });

        foreach (var year in Enumerable.Range(2022, 5))
        {
            var table = prepared.Table.Where(row => prepared.Table["year"].Number(row) == year);
            Assert.That(table["exposure"].Numbers().Sum(),
                Is.EqualTo(days.Where(day => day.Key.Day.Year == year).Sum(day => day.Value)).Within(1e-9));
            Assert.That(table["claim_count"].Numbers().Sum(),
                Is.EqualTo(accidents.Count(claim => claim.Day.Year == year && days.ContainsKey(claim))));
        }

        double Balance(Func<DataLine, double?> figure) => prepared.Lines.Sum(line => (figure(line) ?? 0)
            * (line.Description.EndsWith("read", StringComparison.Ordinal)
                || line.Description.Contains("added", StringComparison.Ordinal) ? 1 : -1));
        double[] balances =
            [Balance(line => line.Rows), Balance(line => line.Exposure), Balance(line => line.Claims), Balance(line => line.Cost)];
        Assert.That(balances, Is.All.EqualTo(0).Within(1e-9));
    });

    [Test]
    public void A_claim_in_overlapping_periods_is_counted_once()
    {
        var prepared = ByYear.Prepare(
            Table("key,start,end", "a,2024-01-01,2024-12-31", "a,2024-01-01,2024-12-31", "a,2024-03-01,2024-03-31"),
            new(Table("key,date,paid", "a,2024-03-31,70", "a,2024-04-01,5", "a,2025-01-01,1"), "paid") { Date = "date", Cap = 50 });
        Assert.That(prepared.Table["claim_cost"].Numbers(), Is.EqualTo(new double[] { 0, 5, 50 }));
        Assert.That(prepared.Table["claim_excess"].Numbers(), Is.EqualTo(new double[] { 0, 0, 20 }));
        Assert.That(prepared.DoubtfulRows()["line"].Numbers(), Is.EqualTo(new double[] { 2, 3, 3 }));
    }

    [TestCase("45351")]
    [TestCase("29/02/2024")]
    [TestCase("2/29/2024 11:30 PM")]
    [TestCase("29FEB2024:00:00:00")]
    [TestCase("20240229")]
    [TestCase("2024-02-29T00:00:00+01:00")]
    public void Dates_are_read_in_the_usual_spellings(string text) =>
        Assert.That(DateColumn.Show(DateColumn.Days(Table("d", text), "d", DateOrder.Detect)[0]), Is.EqualTo("2024-02-29"));

    [TestCase("03/04/2024", "03/05/2024", "day or its month first")]
    [TestCase("13/04/2024", "04/13/2024", "another order")]
    [TestCase("1985", "1990", "not a date")]
    [TestCase("13/04/24", "14/04/24", "year in full")]
    public void Dates_are_never_guessed(string first, string second, string message) => Assert.That(
        () => DateColumn.Days(Table("d", first, second), "d", DateOrder.Detect),
            Throws.TypeOf<RefusalException>().With.Message.Contains(message));

    [TestCase("1 + 2 * -x", "-7")]
    [TestCase("x - 1 - 1", "2")]
    [TestCase("age(born, '2023-02-28')", "22")]
    [TestCase("age(born, '2023-03-01')", "23")]
    [TestCase("if(not x < 4 and code in ('z', 'ab1'), left(code, 2), 'no')", "AB")]
    [TestCase("born < '2000-03-01' or gap > 1", "1")]
    [TestCase("x / 0", "")]
    [TestCase("if(blank(gap), 9, gap)", "9")]
    public void Expressions_are_worked_out(string text, string expected) => Assert.That(
        RowExpression.Parse(text).ToColumn("y", Table("x,born,code,gap", "4,2000-02-29,AB1,"), DateOrder.Detect).Text(0),
            Is.EqualTo(expected));

    [TestCase("gap > 1", "no answer")]
    [TestCase("code > 1", "not a number")]
    [TestCase("x", "condition")]
    [TestCase("x > ", "missing")]
    [TestCase("sqr(x) > 1", "no function")]
    [TestCase("y > 1", "no column")]
    public void Bad_filters_are_refused(string text, string message) => Assert.That(
        () => new PreparationSpec { Steps = new() { Keep = [text] } }.Prepare(Table("x,code,gap", "4,AB1,")),
        Throws.TypeOf<RefusalException>().With.Message.Contains(message));

    [Test]
    public void A_key_missing_from_a_look_up_is_refused_or_listed()
    {
        var zones = new LookUp(Table("code,zone", "a,town"), "code");
        Preparation Prepare(LookUp table) => new PreparationSpec { Steps = new() { LookUps = [table] } }.Prepare(Table("code", "a", "b"));
        Assert.That(() => Prepare(zones), Throws.TypeOf<RefusalException>().With.Message.Contains("'b' is not in"));
        var filled = Prepare(zones with { Otherwise = "other" });
        Assert.That((filled.Table["zone"].Text(1), filled.DoubtfulRows()["key"].Text(0)), Is.EqualTo(("other", "b")));
    }

    [Test]
    public void A_study_prices_from_records()
    {
        var result = StudyFile.Run(Repository.File("data/examples/records.yaml")).Proposed;

        // A1 has a year and 184 days of 365, B2 a year, and C3 182 days of 366; three claims are in their cover.
        Assert.That(result.Premiums.Average.RiskPremium, Is.EqualTo(66_000 / (2 + 184 / 365.0 + 182 / 366.0)).Within(1e-3));
        Assert.That(result.Data.DoubtfulRows().RowCount, Is.EqualTo(2));
    }

    private static Dataset Table(params string[] lines) =>
        new(lines[0].Split(',').Select((name, at) => Column.OfText(name, lines.Skip(1).Select(line => line.Split(',')[at]))));
}

using CsCheck;

namespace RatingModels.Tests;

public class IndicationTests : StudyFolder
{
    private const string Years = "year,premium,losses\n2010,1000,800\n2011,1100,830\n2012,1200,870\n2013,1250,900\n";
    private const string Changes = "date,change\n2010-07-01,5%\n2011-01-01,10%\n2012-04-01,-1%\n";

    private static readonly double[] Terms = [0.5, 1, 3, 6, 12, 18, 24, 60];

    // By the areas of the diagram for annual policies.
    private static readonly double[] AverageLevels =
        [(7 + 1.05) / 8, (1 + 3 * 1.05 + 4 * 1.155) / 8, (23 * 1.155 + 9 * 1.14345) / 32, (1.155 + 31 * 1.14345) / 32];

    [Test]
    public void On_level_factors_are_those_of_a_numerical_integral()
    {
        var change = Gen.Select(Gen.Int[2005, 2015], Gen.Int[1, 12], Gen.Int[1, 28], Gen.Double[-0.25, 0.25]);
        Gen.Select(change.Array[0, 7], Gen.Int[0, Terms.Length - 1].Select(at => Terms[at]), Gen.Bool).ForAll(40, sample =>
        {
            var (changes, months, byPolicyYear) = sample;
            var history = new Dataset(Column.OfText("date", changes.Select(one => $"{one.Item1}-{one.Item2}-{one.Item3}")),
                Column.OfNumbers("change", changes.Select(one => one.Item4)));
            var years = new Dataset(Column.OfNumbers("year", [2012, 2009, 2010]), Column.OfNumbers("premium", [3, 1, 2]),
                Column.OfNumbers("losses", [1, 1, 1]));
            var indication = new IndicationSpec(0.2) { PolicyMonths = months, ByPolicyYear = byPolicyYear }.Indicate(years, history);

            var steps = changes.Select(one =>
                (At: one.Item1 + (one.Item2 - 1 + (one.Item3 - 1.0) / DateTime.DaysInMonth(one.Item1, one.Item2)) / 12, By: 1 + one.Item4))
                    .ToArray();
            double Level(double time) => steps.Aggregate(1.0, (level, step) => step.At <= time ? level * step.By : level);
            Assert.That(indication.Years.Select(year => year.Year), Is.EqualTo([2009, 2010, 2012]));
            foreach (var year in indication.Years)
            {
                // Many policies, written evenly, each of which earns in the year for as long as their spans overlap.
                const int Policies = 20_000;
                var term = byPolicyYear ? 0 : months / 12;
                double earned = 0, charged = 0;
                for (var policy = 0; policy < Policies; policy++)
                {
                    var start = year.Year - term + (1 + term) * (policy + 0.5) / Policies;
                    var cover = byPolicyYear ? 1 : Math.Min(start + term, year.Year + 1) - Math.Max(start, year.Year);
                    earned += cover;
                    charged += cover * Level(start);
                }

                Assert.That(year.OnLevelFactor, Is.EqualTo(Level(3000) * earned / charged).Within(0.005).Percent);
            }
        });
    }

    // By the areas of the diagram: 2011 has 1/4 at 1.05 and 3/4 at 1.155, and 2012 has 1/2 at 1.155 and 1/2 at 1.14345.
    [Test]
    public void Six_month_policies_earn_a_change_twice_as_fast() => Assert.That(
        Factors(Indicate(Years, Changes, "--policy-months 6")),
        Is.EqualTo([1.14345 / 1.0125, 1.14345 / 1.12875, 1.14345 / 1.149225, 1]).Within(1e-12));

    // The figures are R's: a midpoint sum over dates of writing, then lm(log(average) ~ year) and confint.
    [Test]
    public void Development_fitted_trends_and_credibility_agree_with_R()
    {
        const string Command = "indicate data/examples/years.csv --changes data/examples/rate-changes.csv --variable-expenses 20% "
            + "--fixed-expenses 0.06 --profit 5% --development development --start 2026-07-01 --loss-trend fitted";
        const string Whole = Command + " --exposure exposure --premium-trend fitted --claim-count claims --complement 3%";
        var json = Rating.Run([.. Whole.Split(' '), "--json"]).Json;
        string[] keys = ["loss_trend", "premium_trend", "loss_ratio", "experience_change", "credibility", "indicated_change"];
        Assert.That(keys.Select(key => json.GetProperty(key).GetDouble()),
            Is.EqualTo([0.0449447848, 0.0136797388, 0.7654656130, 0.1006208173, 0.8630856393, 0.0909518133]).Within(1e-7));
        Assert.That(Rating.Run(Whole.Split(' ')).Output, Does.Match(@"\+4\.49% +\+3\.23% +\+5\.78%"));

        // Without exposure the loss ratio is fitted, and a given trend of premium is put back into that of losses.
        double Trend(params string[] more) =>
            Rating.Run([.. Command.Split(' '), "--json", .. more]).Json.GetProperty("loss_trend").GetDouble();
        Assert.That(Trend(), Is.EqualTo(0.0308431202).Within(1e-7));
        Assert.That(Trend("--premium-trend", "2%"), Is.EqualTo(1.0308431202 * 1.02 - 1).Within(1e-7));
        Assert.That(Rating.Run([.. Command.Split(' '), "--exposure", "exposure"]).Error, Does.Contain("the premium is not"));
    }

    [TestCase("", 2.5)]
    [TestCase("--policy-months 6", 2.25)]
    [TestCase("--months-in-force 24", 3)]
    [TestCase("--by-policy-year", 2)]
    public void A_trend_runs_between_average_accidents(string options, double years)
    {
        var run = Indicate("year,premium,losses\n2013,1000,600\n", "date,change\n", $"--loss-trend 10% --start 2015-01-01 {options}");
        Assert.That(run.Json.GetProperty("indicated_change").GetDouble(), Is.EqualTo(0.6 * Math.Pow(1.1, years) / 0.8 - 1).Within(1e-12));
    }

    [TestCase(Years, "date,change\n2012-04-01,-0.01\n2010-07-01,0.05\n2011-01-01,+10 %\n1999-01-01,25%\n", "")]
    [TestCase(Years, "date;change\n01.07.2010;5,0%\n01.01.2011;10,0%\n01.04.2012;-1,0%\n", "")]
    [TestCase(Years, "date,change\n7/1/2010,5%\n1/1/2011,10%\n4/1/2012,(1%)\n", "--dates month-first")]
    [TestCase(Years, "From,Size\n2010-07-01,5%\n2011-01-01,25%\n2011-01-01,-12%\n2012-04-01,-1%\n",
        "--change-date from --change-size size")]
    [TestCase(Years + "Total,4550,3400\n", Changes, "")]
    [TestCase("AY,EP,Paid\nAY 2013,1250,900\nAY 2010,1000,800\nAY 2012,1200,870\nAY 2011,1100,830\n", Changes,
        "--year AY --premium EP --losses Paid")]
    public void The_same_history_written_otherwise_gives_the_same_factors(string years, string changes, string options) =>
        Assert.That(Factors(Indicate(years, changes, options)), Is.EqualTo(AverageLevels.Select(level => 1.14345 / level)).Within(1e-12));

    [Test]
    public void A_change_that_is_the_sum_of_the_others_is_no_total()
    {
        var run = Indicate(Years, "date,change\n2014-01-01,2%\n2014-04-01,3%\n2014-07-01,4%\n2014-10-01,9%\n");
        Assert.That(Factors(run), Is.All.EqualTo(1.02 * 1.03 * 1.04 * 1.09).Within(1e-12));
    }

    [TestCase(Years, "date,change\n2010-07-01,5\n", "", "line 2, column 'change': '5' would be a change of +500%")]
    [TestCase(Years, "date,change\n2010-07-01,1.05\n", "", "not as 5 or 1.05")]
    [TestCase(Years, "date,change\n2010-07-01,-100%\n", "", "would leave no premium")]
    [TestCase(Years, Changes + "2013-01-01,\n", "", "line 5, column 'change': a blank is not a rate change")]
    [TestCase(Years, Changes + ",2%\n", "", "line 5, column 'date': a blank is not a date")]
    [TestCase(Years, "date,change\n01/07/2010,5%\n", "", "--dates day-first")]
    [TestCase(Years, "from,change\n2010-07-01,5%\n", "", "Name the right one with --date")]
    [TestCase(Years + "2011,5,1\n", Changes, "", "line 6, column 'year': '2011' stands on an earlier row")]
    [TestCase(Years + "14,5,1\n", Changes, "", "'14' is not a calendar year")]
    [TestCase(Years + "2014,0,1\n", Changes, "", "line 6, column 'premium'")]
    [TestCase(Years + "2014,10,\n", Changes, "", "line 6, column 'losses'")]
    [TestCase(Years, Changes, "--profit 5", "such as 0.07 for 7%")]
    [TestCase(Years, Changes, "--profit 80%", "take the whole premium")]
    [TestCase(Years, Changes, "--loss-trend 4%", "--start")]
    [TestCase(Years, Changes, "--start 2015-01-01", "serves only for a trend")]
    [TestCase(Years, Changes, "--loss-trend 4% --start 2005-01-01", "the years run to 2013")]
    [TestCase(Years, Changes + "2015-02-01,1%\n", "--loss-trend 4% --start 2015-01-01", "is after the new rates start")]
    [TestCase(Years, Changes, "--premium-trend fitted --start 2015-01-01", "--exposure")]
    [TestCase(Years + "2014,10,0\n", Changes, "--loss-trend fitted --start 2015-01-01", "losses in each")]
    [TestCase(Years, Changes, "--complement 3%", "would get no weight")]
    public void What_cannot_be_used_is_refused(string years, string changes, string options, string message)
    {
        var run = Indicate(years, changes, options);
        Assert.That(run.Status, Is.EqualTo(2));
        Assert.That(run.Error, Does.Contain(message));
    }

    [TestCase(Years, Changes, "", null)]
    [TestCase(Years, "date,change\n", "", "no-rate-changes")]
    [TestCase(Years, "date,change\n2010-07-01,0.95\n", "", "large-change")]
    [TestCase(Years, Changes + "2012-04-01,-1%\n", "", "same-day-changes")]
    [TestCase(Years, Changes + "2102-04-01,2%\n", "", "late-change")]
    [TestCase(Years + "2015,900,700\n", Changes, "", "missing-periods")]
    [TestCase("year,premium,losses,LDF\n2013,1000,600,1.2\n", Changes, "", "not-developed")]
    [TestCase("year,premium,losses,LDF\n2013,1000,600,60%\n", Changes, "--development LDF", "odd-development")]
    [TestCase("year,premium,losses\n2013,1000,600000\n", Changes, "", "odd-loss-ratio")]
    [TestCase(Years, Changes, "--credibility 0.5", "no-complement")]
    [TestCase(Years + "2014,1300,200\n", Changes, "--loss-trend fitted --start 2015-01-01", "uncertain-trend")]
    public void What_is_doubtful_is_warned_of(string years, string changes, string options, string? code) => Assert.That(
        Indicate(years, changes, options).Json.GetProperty("warnings").EnumerateArray().Select(one => one.GetProperty("code").GetString()),
        Is.EqualTo(code is null ? [] : new[] { code }));

    private static IEnumerable<double> Factors(Rating run) => run.Json.GetProperty("years").EnumerateArray()
        .Select(year => year.GetProperty("on_level_factor").GetDouble());

    private Rating Indicate(string years, string changes, string options = "") => Rating.Run(
    [
        "indicate", Write("years.csv", years), "--changes", Write("changes.csv", changes), "--variable-expenses", "0.2", "--json",
        .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries),
    ]);
}

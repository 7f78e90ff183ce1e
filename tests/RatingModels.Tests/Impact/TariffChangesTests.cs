using CsCheck;

namespace RatingModels.Tests;

public class TariffChangesTests : TypedManuals
{
    [Test]
    public void A_rebased_manual_has_no_changes() => Gen.Select(AnyRates, Gen.Double[0.2, 5], Gen.Double[0.2, 5]).ForAll(25, sample =>
    {
        var (rates, ages, cells) = sample;
        var rebased = new Rates(rates.BaseRate / ages / cells, rates.Edges, [.. rates.Ages.Select(value => value * ages)],
            [.. rates.Cells.Select(value => value * cells)], !rates.HoldsUpperEnds);
        var changes = TariffChanges.Between(Manual(rates.Lines), Manual(rebased.Lines));
        Assert.That(changes.HasChanges, Is.False, changes.ToString);
    });

    [Test]
    public void The_listed_rates_multiply_to_every_old_and_new_premium() => Gen.Select(AnyRates, AnyRates).ForAll(25, sample =>
    {
        var changes = TariffChanges.Between(Manual(sample.Item1.Lines), Manual(sample.Item2.Lines));
        foreach (var risk in Grid)
        {
            var age = changes.Tables[0].Levels.Single(level =>
                BandText.Read(level.Level) is { } band && band.From <= risk.Age && risk.Age < band.Until);
            var cell = changes.Tables[1].Levels.Single(level => level.Level == $"{risk.Area}:{risk.Cover}");
            Assert.That(changes.BaseRates[0].Old * age.Old * cell.Old, Is.EqualTo(sample.Item1.Premium(risk)).Within(1e-9).Percent);
            Assert.That(changes.BaseRates[0].New * age.New * cell.New, Is.EqualTo(sample.Item2.Premium(risk)).Within(1e-9).Percent);
        }
    });

    [TestCase("age,<25,2|age,25+,1", "age,<30,2|age,30+,1", "age 25 to <30: 1 2")]
    [TestCase("age,17-24,2|age,25-60,1", "age,17 to <25,2|age,25+,1", "age >60: - 1")]
    [TestCase("age,<=25,2|age,>25,1", "age,<25,2|age,>=25,1", "age 25: 2 1")]
    [TestCase("litres,<=1,1|litres,>=2,2", "litres,<=1,1|litres,>1 to <2,3|litres,>=2,2", "litres >1 to <2: - 3")]
    [TestCase("area,a,1.25|area,b,0.9", "area,a,1.3|area,b,0.9", "area a: 1.25 1.3")]
    [TestCase("ncd,0,1|ncd,1,0.8|ncd,2,0.7", "ncd,0,1|ncd,1-2,0.8", "ncd 2: 0.7 0.8")]
    [TestCase("area,a,1|area,b,2|area,c,3", "area,a,1.1|area,b,2|area,c,3", "area a: 1 1.1")]
    [TestCase("area,a,1|area,b,2", "AREA,A,1|AREA,c,3", "AREA c: - 3; AREA b: 2 -")]
    [TestCase("area,a,1|area,(all other),2", "area,a,1|area,b,3|area,(all other),2", "area b: 2 3")]
    [TestCase("area,a,1|area,b,2", "use,c,1|use,d,3", "use c: - 1; use d: - 3; area a: 1 -; area b: 2 -")]
    [TestCase("value,at 10,1|value,at 30,2", "value,at 10,1|value,at 20,1.5|value,at 30,2", "")]
    [TestCase("value,at 10,1|value,at 30,2", "value,at 10,1|value,at 20,1.6|value,at 30,2", "value at 20: 1.5 1.6")]
    [TestCase("value,at 10,1|value,at 30,3", "value,10 to <20,1|value,20-30,2", "value just under 20: 2 1; value at 30: 3 2")]
    [TestCase("sum,per 1000,5", "sum,per 100,0.5", "")]
    [TestCase("a,x,1|a,y,2|b,p,1|b,q,3", ",a,x,b,p,1|,a,x,b,q,3|,a,y,b,p,2|,a,y,b,q,6", "")]
    [TestCase("a,x,1|a,y,2|b,p,1|b,q,3", ",b,p,a,x,1|,b,q,a,x,3|,b,p,a,y,2|,b,q,a,y,7", "b:a q:y: 6 7")]
    [TestCase("zip,n,1|zip,s,2|,zip,A,(group),n,|,zip,B,(group),n,|,zip,C,(group),s,",
        "zip,n,1|zip,s,2|,zip,A,(group),n,|,zip,B,(group),s,|,zip,C,(group),s,", "zip B (n to s): 1 2")]
    [TestCase(",a,x,b,p,1|,a,x,b,q,1|,a,y,b,p,0|,a,y,b,q,1|,a,x,c,u,1|,a,x,c,v,1|,a,y,c,u,1|,a,y,c,v,2",
        ",a,x,b,p,1|,a,x,b,q,1|,a,y,b,p,0|,a,y,b,q,1|,a,x,c,u,1|,a,x,c,v,1|,a,y,c,u,1|,a,y,c,v,3", "a:c y:v: 2 3")]
    public void Only_what_moved_is_listed(string old, string now, string expected)
    {
        var changes = TariffChanges.Between(Manual("(base),100|" + old), Manual("(base),100|" + now));
        Assert.That(Moves(changes), Is.EqualTo(expected));
        Assert.That(changes.BaseRates.Single().Kind, Is.EqualTo(ChangeKind.Same));
    }

    [Test]
    public void Perils_and_amounts_are_matched_by_name()
    {
        var changes = TariffChanges.Between(
            Manual("fire,(base),,100|theft,(base),,50|glass,(base),,9|fire,area,a,1|fire,area,b,2|(fee),20|(minimum),90"),
            Manual("Theft,(base),,55|fire,(base),,200|flood,(base),,7|fire,area,a,0.5|fire,area,b,1|"
                + "(fee),25|(effective from),2027-01-01,"));
        FigureChange[] figures =
        [
            new("Base rate of Theft", 50, 55), new("Base rate of fire", 200, 200), new("Base rate of flood", null, 7),
            new("Base rate of glass", 9, null), new("Fee", 20, 25), new("Minimum", 90, null), new("Rounding", 0.01, 0.01),
        ];
        Assert.That(changes.BaseRates.Concat(changes.Amounts), Is.EqualTo(figures));
        Assert.That(changes.Dates.Single(), Is.EqualTo(new TextChange("Effective from", null, "2027-01-01")));
        Assert.That(Moves(changes), Is.Empty);
    }

    [Test]
    public void A_base_rate_of_nothing_can_be_compared()
    {
        var changes = TariffChanges.Between(Manual("(base),0|area,a,1|area,b,2"), Manual("(base),10|area,a,1|area,b,3"));
        Assert.That(changes.BaseRates.Single(), Is.EqualTo(new FigureChange("Base rate", 0, 10)));
        Assert.That(Moves(changes), Is.EqualTo("area b: 2 3"));
    }

    [Test]
    public void A_table_of_every_peril_is_listed_once()
    {
        const string Perils = "fire,(base),,100|theft,(base),,50|ncd,0,1|";
        var table = TariffChanges.Between(Manual(Perils + "ncd,5,0.5"), Manual(Perils + "ncd,5,0.4")).Tables.Single();
        Assert.That((table.Peril, table.Levels[1].Change), Is.EqualTo(((string?)null, (0.4 / 0.5) - 1)));
    }

    [Test]
    public void Unmatched_perils_are_added_up_with_a_warning()
    {
        var changes = TariffChanges.Between(
            Manual("fire,(base),,100|theft,(base),,50|fire,area,a,1|fire,area,b,4"), Manual("(base),165|area,a,1|area,b,2"));
        Assert.That(changes.BaseRates.Single(), Is.EqualTo(new FigureChange("Base rate", 150, 165)));
        Assert.That(Moves(changes), Is.EqualTo("area b: 3 2"));
        Assert.That(changes.Warnings.Single().Code, Is.EqualTo("perils-differ"));
    }

    [Test]
    public void The_command_lists_the_largest_changes_and_writes_every_policy()
    {
        var (old, now) =
            (Typed("(base),100|area,a,1|area,b,10|area,c,2|area,d,3"), Typed("(base),100|area,a,1.5|area,b,11|area,c,1.9|area,d,3"));
        var risks = Write("risks.csv", "policy,area,years\nP1,a,1\nP2,b,2\nP3,c,1\nP4,d,1\n");
        var json = Rating.Run("diff", old, now, risks, "--weight", "years", "--out", PathOf("each.csv"), "--json").Json;
        IEnumerable<string?> Policies(string key) =>
            json.GetProperty(key).EnumerateArray().Select(row => row.GetProperty("risk")[0].GetProperty("value").GetString());
        Assert.That(string.Join(' ', Policies("largest_in_money")), Is.EqualTo("P2 P1 P3"));
        Assert.That(string.Join(' ', Policies("largest_in_per_cent")), Is.EqualTo("P1 P2 P3"));
        Assert.That(json.GetProperty("impact").GetProperty("proposed_to_existing").GetDouble(), Is.EqualTo(2840 / 2600.0).Within(1e-12));
        Assert.That(File.ReadAllLines(PathOf("each.csv"))[1], Is.EqualTo("P1,a,1,100,150,50,0.5"));
        Assert.That(Rating.Run("diff", old, now, risks, "--out", old).Status, Is.Not.Zero);
        Assert.That(Rating.Run("diff", old, now, "--out", PathOf("none.csv")).Error, Does.Contain("--out needs risks"));
        Assert.That(Rating.Run("diff", Typed("(base),9|area,a,1|area,(all other),0"), now, risks).Error,
            Does.Contain("line 3: the existing tariff charges nothing"));
        Assert.That(Rating.Run("diff", old, Folder).Error, Does.Contain("not a folder of results"));
    }

    [Test]
    public void Folders_differ_in_their_inputs_settings_totals_and_tariffs()
    {
        string Run(string name, int cost, int expenses)
        {
            Write($"{name}/cells.csv", FormattableString.Invariant($"area,years,claims,cost\na,100,10,{cost}\nb,100,20,{2 * cost}\n"));
            var study = Write($"{name}/study.yaml", FormattableString.Invariant($$"""
                version: 1
                policies: {file: cells.csv, exposure: years}
                claim_types:
                  damage:
                    frequency: {formula: claims ~ area, family: poisson}
                    cost: {formula: cost ~ 1, family: gamma, exposure: claims}
                expenses: {share_of_premium: {{expenses}}%}
                points: {factors: [area]}
                """));
            var run = Rating.Run("run", study, "--out", PathOf($"{name}/results"));
            Assert.That(run.Status, Is.Zero, run.Error);
            return PathOf($"{name}/results");
        }

        var (old, now) = (Run("old", 1000, 20), Run("new", 1500, 25));
        var changes = RatingModels.Reports.ReviewChanges.Between(old, now);
        Assert.That(string.Join(' ', changes.Inputs.Select(file => file.Name)), Is.EqualTo("study.yaml cells.csv"));
        Assert.That(changes.Settings.Single(), Is.EqualTo(new TextChange("scenarios > base > expenses > share_of_premium", "0.2", "0.25")));
        var income = changes.Totals.Single(total => total.Name == "Income of the tariff");
        Assert.That(income.Old, Is.EqualTo(3000 / 0.8).Within(1));
        Assert.That(income.New, Is.EqualTo(4500 / 0.75).Within(1));
        Assert.That(changes.Tariff.BaseRates.Single().Change, Is.EqualTo(0.6).Within(1e-3));
        Assert.That(Moves(changes.Tariff), Is.Empty);
        Assert.That(Rating.Run("diff", old, old, "--json").Json.GetProperty("changed").GetBoolean(), Is.False);

        File.AppendAllText(Path.Combine(old, "tariff.json"), "\n");
        Assert.That(Rating.Run("diff", old, Path.Combine(now, "tariff.json")).Error, Does.Contain("has been changed"));
    }

    private static string Moves(TariffChanges changes) => string.Join("; ",
        from table in changes.Tables
        from level in table.Levels
        where level.Kind != ChangeKind.Same
        select FormattableString.Invariant($"{table.Factor} {level.Level}: {(object?)level.Old ?? "-"} {(object?)level.New ?? "-"}"));
}

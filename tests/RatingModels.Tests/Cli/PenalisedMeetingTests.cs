using System.Text.Json;
using RatingModels.IO;
using static System.FormattableString;

namespace RatingModels.Tests;

/// <summary>Penalised terms beside aliases, thin levels and the options of other verbs.</summary>
internal sealed class PenalisedMeetingTests : StudyFolder
{
    private const string Pairs = "a,b\nT0,T1\nT1,T2\nT2,T3\n";

    // Age and birth year are one thing, and the two grades are blank on the rows of new business.
    private static readonly string Rows = "policy,year,age,born,grade,rank,kind,town,long,lat,years,claims\n" + string.Concat(
        from row in Enumerable.Range(0, 240)
        let age = 20 + (row % 8)
        let isNew = row % 5 < 2
        let grades = isNew ? ",,new" : Invariant($"{row % 4} a,{row / 7 % 3} b,old")
        let town = row / 3 % 4
        select Invariant($"{row / 2},{2020 + (row / 120)},{age},{2020 - age},{grades},T{town},{town % 2},{town / 2},10,")
            + Invariant($"{(row * row % 7) + (age < 22 ? 4 : 0)}\n"));

    [TestCase("smooth(factor(age), strength = 50)", "born")]
    [TestCase("smooth(factor(age))", "born")]
    [TestCase("smooth(grade, order = 1, strength = 50)", "kind")]
    [TestCase("fuse(grade, strength = 1)", "kind")]
    public void A_term_that_repeats_what_a_penalty_leaves_free_is_aliased(string smooth, string repeat)
    {
        var alone = Run("fit", smooth).Json;
        foreach (var both in (JsonElement[])[Run("fit", $"{smooth} + {repeat}").Json, Run("fit", $"{repeat} + {smooth}").Json])
        {
            Assert.That(Codes(both), Does.Contain("aliased"));
            foreach (var key in (string[])["deviance", "aic"])
                Assert.That(both.GetProperty(key).GetDouble(), Is.EqualTo(alone.GetProperty(key).GetDouble()).Within(1e-6));
            Assert.That(Errors(both), Has.None.Zero);
        }
    }

    [TestCase(2, true)]
    [TestCase(1, false)]
    public void Levels_that_a_free_line_takes_to_nil_are_warned_of(int order, bool isWarned)
    {
        var rows = Extract.Read(Write("end.csv", "grade,claims\n1,0\n2,0\n3,0\n4,60\n"));
        var fit = new ModelSpec(Invariant($"claims ~ smooth(factor(grade), order = {order}, strength = 5)"), Family.Poisson).Fit(rows);
        Assert.That(fit.Warnings.Any(warning => warning.Code == "no-claims"), Is.EqualTo(isWarned));
    }

    [Test]
    public void Two_smoothed_factors_with_the_same_blanks_are_aliased()
    {
        var fit = Run("fit", "smooth(grade) + smooth(rank)").Json;
        Assert.That(Codes(fit), Does.Contain("aliased"));
        Assert.That(Errors(fit), Has.None.Zero);
    }

    [TestCase("smooth(factor(age), order = 4) + kind")]
    [TestCase("smooth(factor(age), order = 1) + born")]
    [TestCase("smooth(grade) + town")]
    public void Terms_that_a_penalty_tells_apart_are_not_aliased(string terms) =>
        Assert.That(Codes(Run("fit", terms).Json), Does.Not.Contain("aliased"));

    // The steps are far above the noise, so the claim of a level of its own must not flatten them.
    [TestCase(20)]
    [TestCase(27)]
    public void The_one_claim_of_a_thin_level_does_not_choose_a_strength(int age)
    {
        var rows = Enumerable.Range(0, 400).Select(row => Invariant($"{20 + (row % 8)},A,1,{(row % 8 < 4 ? 300 : 100) + (row % 7)}\n"));
        var file = Write("thin.csv", "age,region,years,cost\n" + string.Concat(rows) + Invariant($"{age},Z,1,900\n")
            + string.Concat(Enumerable.Repeat("23,Z,1,0\n", 5)));
        var fit = new ModelSpec("cost ~ fuse(age) + region", Family.Parse("tweedie", 1.6, null)) { Exposure = "years" }
            .Fit(Extract.Read(file));
        double Relativity(string level) => fit.Coefficients.Single(one => one.Term == "age" && one.Level == level).Relativity!.Value;
        Assert.That(Relativity("21") / Relativity("26"), Is.EqualTo(303.0 / 103).Within(5).Percent);
    }

    [TestCase("spatial(town, long, lat)")]
    [TestCase("fuse(age, key = policy)")]
    public void A_candidate_brings_every_column_that_it_reads(string candidate) =>
        Assert.That(Run("anova", "kind", "--type", "add", "--candidates", candidate).Error, Is.Empty);

    [TestCase("anova")]
    [TestCase("select")]
    [TestCase("validate")]
    [TestCase("diagnose")]
    [TestCase("compare")]
    [TestCase("table", "--by", "kind")]
    public void Neighbours_without_a_spatial_term_are_refused(string verb, params string[] options) =>
        Assert.That(Run(verb, "town", [.. options, "--neighbours", Write("pairs.csv", Pairs)]).Error, Does.Contain("no spatial term"));

    [TestCase("anova", "--type", "add", "--candidates", "spatial(town)")]
    [TestCase("select", "--candidates", "spatial(town)")]
    [TestCase("validate", "--against", "claims ~ spatial(town)")]
    public void Neighbours_may_serve_a_candidate_or_a_rival(string verb, params string[] options) =>
        Assert.That(Run(verb, "kind", [.. options, "--neighbours", Write("pairs.csv", Pairs)]).Status, Is.Zero);

    [Test]
    public void Stability_has_no_tables_when_no_term_can_be_followed()
    {
        var fit = new ModelSpec("claims ~ smooth(age)", Family.Poisson).Fit(Extract.Read(Write("rows.csv", Rows)));
        var stability = fit.StabilityOver("year");
        Assert.That(stability.ToTables(), Is.Empty);
        Assert.That(stability.Warnings.Select(warning => warning.Code), Does.Contain("not-tried"));
    }

    private static IEnumerable<string?> Codes(JsonElement json) =>
        json.GetProperty("warnings").EnumerateArray().Select(warning => warning.GetProperty("code").GetString());

    private static IEnumerable<double> Errors(JsonElement json) => json.GetProperty("coefficients").EnumerateArray()
        .Select(level => level.GetProperty("std_error")).Where(error => error.ValueKind == JsonValueKind.Number)
        .Select(error => error.GetDouble());

    private Rating Run(string verb, string terms, params string[] options) => Rating.Run(
        [verb, Write("rows.csv", Rows), "--formula", "claims ~ " + terms, "--family", "poisson", "--exposure", "years", "--json",
            .. options]);
}

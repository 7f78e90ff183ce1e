using System.Text.RegularExpressions;
using CsCheck;
using RatingModels.Studies;

namespace RatingModels.Tests.Studies;

/// <summary>Random edits of the text against the same changes to the records.</summary>
public class EditSequenceTests : StudyFolder
{
    [Test]
    public void Every_style([Range(0, 4)] int style)
    {
        File.WriteAllText(PathOf("p.csv"), StudyStyles.Policies());
        Check(new(PathOf("study.yaml"), StudyStyles.All[style]), "age", "area", ["city", "a: #b"], 8);
    }

    [Test]
    public void A_draft()
    {
        new SampleSpec { Policies = 4000 }.Save(Folder);
        var draft = new StarterSpec(PathOf("policies.csv")) { ClaimsPath = PathOf("claims.csv") }.Draft().ToYaml(Folder);
        Check(new(PathOf("draft.yaml"), draft), "driver_age", "vehicle_group", ["B", "D"], 2);
    }

    [Test]
    public void The_sample()
    {
        new SampleSpec { Policies = 4000 }.Save(Folder);
        Check(StudyDocument.Open(PathOf("study.yaml")), "driver_age", "area", ["city", "rural"], 3);
    }

    [Test]
    public void Coutts() => Check(StudyDocument.Open(Repository.File("data/coutts-1984/study.yaml")), null, "vehicle_group", ["A", "B"], 3);

    [Test]
    public void Raw_records() => Check(StudyDocument.Open(Repository.File("data/examples/records.yaml")), null, "zone", [], 2);

    [Test]
    [Category("External")]
    public void France() => Check(
        StudyDocument.Open(Repository.File("data/french-motor/study.yaml"), Repository.File("../shared/data/public")),
        "DrivAge", "Area", ["A", "B"], 1);

    private static void Check(StudyDocument opened, string? number, string label, string[] levels, int count)
    {
        var live = new LiveStudy();
        var fitted = live.Fit(opened, Workers.Default);

        // Only a draft's guesses on its factors may go with a change.
        var lasting = StudyStyles.Comments(Regex.Replace(opened.Text, @"(?m)(?<=^    (- .*)?)# guess: .*", "")).ToList();
        Gen.Int.ForAll(count, seed =>
        {
            var random = new Random(seed);
            var document = opened;
            for (var step = 0; step < 7; step++)
            {
                var before = StudyFile.Read(document).Scenarios[0];
                var changes = Changes(before, fitted.Models[0].Address, number, label, levels, random).ToList();
                var (edit, expected) = changes[random.Next(changes.Count)];
                var made = edit.Make(document, fitted.Portfolio.Table);
                document = document.WithText(made.Text);
                var after = StudyFile.Read(document).Scenarios[0];
                if (expected.Models().Any(model => !model.Value.Formula.Equals(before.Models()[model.Key].Formula)))
                    expected = WithTariffOf(after, expected);
                Assert.That(Spelt(after), Is.EqualTo(Spelt(expected)), $"{made.Description}\n{made.Text}");
            }

            Assert.That(StudyStyles.Comments(document.Text), Is.SubsetOf(StudyStyles.Comments(opened.Text)).And.SupersetOf(lasting));
            Assert.That(StudyFile.Read(document).LossRatios, Is.EqualTo(fitted.Study.LossRatios));
            Assert.DoesNotThrow(() => live.Run(document), document.Text);
        });
    }

    private static IEnumerable<(StudyEdit, Scenario)> Changes(
        Scenario scenario, ModelAddress model, string? number, string label, string[] levels, Random random)
    {
        var spec = scenario.Models()[model];
        Scenario Model(ModelSpec changed) => Map(scenario, each => ReferenceEquals(each, spec) ? changed : each);
        Variable? Of(string column) => spec.Formula.Variables.FirstOrDefault(variable => variable.Column == column);
        Scenario Form(string column, string? term) => Model(spec with
        {
            Formula = spec.Formula.With(spec.Formula.Terms.Where(each => !each.Variables.Contains(Of(column)))
                .Concat(term is null ? [] : Formula.ParseTerms(term))),
            Rising = [.. spec.Rising.Where(name => term is not null || name != column)],
        });

        if (number is not null)
        {
            double[] edges = [random.Next(25, 35), 45, random.Next(55, 65)];
            var bands = $"band({number}, {string.Join(", ", edges)})";
            var smooth = Of(number) as SmoothVariable;
            yield return (ModelEdits.SetEdges(model, number, edges),
                Form(number, smooth is null ? bands : $"smooth({bands}, strength = 9)"));
            yield return (ModelEdits.DropColumn(model, number), Form(number, null));
            if (smooth is not null)
                yield return (ModelEdits.StopSmoothing(model, number), Form(number, smooth.Inner.Text));
            if (Of(number) is BandVariable { Rule.Bands.Edges.Count: > 1 } banded)
                yield return (ModelEdits.Smooth(model, number, 9), Form(number, $"smooth({banded.Text}, strength = 9)"));
            if (Of(number) is not null)
                yield return (ModelEdits.KeepOrder(model, number, KeptOrder.Rising), Model(spec with { Rising = [number] }));
            yield return (ModelEdits.KeepOrder(model, number, KeptOrder.None), Model(spec with { Rising = [] }));
        }

        if (Of(label) is null)
            yield return (ModelEdits.AddTerm(model, label), Form(label, label));
        else
            yield return (ModelEdits.DropColumn(model, label), Form(label, null));
        if (Of(label) is PlainVariable && levels.Length > 0)
            yield return (ModelEdits.Merge(model, label, levels, "x y"),
                Form(label, $"merge({label}, 'x y' = ['{levels[0]}', '{levels[1]}'])"));
        if (levels.Length > 0 && Of(label)?.Rule.Groups.ContainsKey(levels[0]) == true)
        {
            var group = Of(label)!.Rule.Groups[levels[0]];
            if (Of(label)!.Rule.Groups.Values.All(name => name == group))
                yield return (ModelEdits.Split(model, label, group), Form(label, label));
        }

        var points = scenario.Points;
        var level = new OverallLevel { LossRatio = random.Next(50, 90) / 100.0 };
        yield return (TariffEdits.SetLevel(level),
            scenario with
            {
                Points = points with { OverallLevel = level },
                Rates = scenario.Rates is { } manual
                ? manual with { OverallLevel = level }
                : null
            });
        if (scenario.Rates is null)
            yield return (TariffEdits.AddRates(), scenario with { Rates = new("", points.Factors) { OverallLevel = points.OverallLevel } });
    }

    // How the tariff follows a formula has tests of its own.
    private static Scenario WithTariffOf(Scenario actual, Scenario expected) => expected with
    {
        Points = expected.Points with { Factors = actual.Points.Factors },
        Rates = expected.Rates is { } rates ? rates with { Factors = actual.Rates!.Factors, Base = actual.Rates.Base } : null,
    };

    private static Scenario Spelt(Scenario scenario) => Map(scenario, spec =>
        spec with { Formula = spec.Formula.With(spec.Formula.Terms.OrderBy(term => term.Text, StringComparer.Ordinal)) });

    private static Scenario Map(Scenario scenario, Func<ModelSpec, ModelSpec> change)
    {
        RateSource[] Sources(IEnumerable<RateSource> all) =>
            [.. all.Select(source => source is ModelSource model ? model with { Spec = change(model.Spec) } : source)];
        Frequency? Changed(Frequency? frequency) => frequency is null ? null : frequency with { Sources = Sources(frequency.Sources) };
        return scenario with
        {
            Frequency = Changed(scenario.Frequency),
            ClaimTypes =
                [.. scenario.ClaimTypes.Select(type => type with { Cost = Sources(type.Cost), Frequency = Changed(type.Frequency) })],
        };
    }
}

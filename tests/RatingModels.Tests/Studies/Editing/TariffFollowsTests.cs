using CsCheck;
using RatingModels.Studies;

namespace RatingModels.Tests.Studies;

/// <summary>Whatever is done to the models, a study whose models can be fitted still runs.</summary>
public class TariffFollowsTests : StudyFolder
{
    private static readonly ModelAddress[] Models = [new(null, RateKind.Frequency, 0), new("all", RateKind.CostOfClaim, 0)];
    private static readonly string[] Columns = ["area", "age", "cover", "use", "value"], Numbers = ["age", "value"];

    private static readonly string[] Tariffs =
    [
        "rates: {factors: *factors, select: {age: {'>=50': 1.1}}, base: {area: city}, as_indicated: cover, falling: cover}",
        "rates: {factors: [area, 'cover:band(age, 30, 50)'], select: {'cover:age': {'TP:<30': 1.1}}}",
        "  separate_by: cover\nscenarios: {first: {}, pinned: {points: {separate_by: null, pin: {area: {town: 0}}}}}",
    ];

    [Test]
    public void Any_edits_of_the_models_leave_a_study_that_runs()
    {
        Write("p.csv", StudyStyles.Policies());
        var live = new LiveStudy();
        var made = 0;
        Gen.Int.ForAll(10, seed =>
        {
            var random = new Random(seed);
            var study = live.Fit(new(PathOf("study.yaml"), StudyStyles.Block + Tariffs[random.Next(Tariffs.Length)]), Workers.Default);
            for (var step = 0; step < 8; step++)
            {
                var edit = AnyEdit(study, random);
                try
                {
                    var text = edit.Make(study.Document, study.Portfolio.Table).Text;
                    study = live.Fit(study.Document.WithText(text), Workers.Default);
                }
                catch (RefusalException)
                {
                    continue;
                }

                made++;
                Assert.DoesNotThrow(() => live.Run(study.Document), $"{edit.Description}\n{study.Document.Text}");
            }
        });
        Assert.That(made, Is.GreaterThan(40));
    }

    private static StudyEdit AnyEdit(FittedStudy study, Random random)
    {
        T Any<T>(IReadOnlyList<T> all) => all[random.Next(all.Count)];
        var model = Any(Models);
        var column = Any(Columns);
        var number = Any(Numbers);
        var factors = study[model]!.Fit.Model.Layout.Predictors.OfType<FactorPredictor>()
            .Where(each => !each.Variable.IsPart && each.Width < 10).ToList();
        var factor = factors.Count > 0 ? Any(factors) : null;
        var unit = number == "age" ? 5 : 500;
        return random.Next(factor is null ? 5 : 12) switch
        {
            0 => ModelEdits.AddTerm(model, column),
            1 => ModelEdits.SetEdges(model, number, [unit * random.Next(5, 10), unit * random.Next(9, 14)]),
            2 => ModelEdits.SetForm(model, number,
                Any([$"log({number})", $"poly(cap({number}, {unit * 14}), 2)", $"smooth({number}, strength = 99)"])),
            3 => ModelEdits.AddInteraction(model, column, Any(Columns)),
            4 => ModelEdits.SetForm(model, "area", Any(["credible(area)", "lasso(area, strength = 1)", "area"])),
            5 => ModelEdits.DropColumn(model, column),
            6 => ModelEdits.Merge(model, factor!.Variable.Column, [Any(factor.Levels), Any(factor.Levels)]),
            7 => ModelEdits.Split(model, factor!.Variable.Column, Any(factor.Levels)),
            8 => ModelEdits.Smooth(model, factor!.Variable.Column, 30),
            9 => ModelEdits.StopSmoothing(model, factor!.Variable.Column),
            10 => ModelEdits.Fix(model, factor!.Name, Any(factor.Levels), 1.1),
            _ => ModelEdits.KeepOrder(model, factor!.Name, KeptOrder.Falling),
        };
    }
}

using CsCheck;
using MathNet.Numerics.Distributions;

namespace RatingModels.Tests;

/// <summary>Each row of an analysis of deviance is the difference between two fits of the oracle.</summary>
public class DevianceProperties
{
    [Test]
    public void Sequential_adds_each_term_to_those_before() => Models("a + b + x + a:b", "region + a + c + offset(z)").ForAll(15, model =>
    {
        var terms = model.Terms();
        var whole = model.FitDense(terms);
        var table = model.Fit().AnalysisOfDeviance();
        Assert.That(table.Rows.Select(row => row.Term), Is.EqualTo(terms));
        foreach (var (index, row) in table.Rows.Index())
            AssertRow(model, row, model.FitDense(terms[..index]), model.FitDense(terms[..(index + 1)]), whole);
        Assert.That(table.ResidualDeviance + table.Rows.Sum(row => row.Change), Is.EqualTo(table.TotalDeviance).Within(1e-7));
    });

    [Test]
    public void Drop_takes_out_each_term_that_no_interaction_holds() => Models("a + b + c + x + a:b").ForAll(10, model =>
    {
        var whole = model.FitDense(model.Terms());
        var rows = model.Fit().AnalysisOfDeviance(AnovaType.Drop).Rows;
        Assert.That(rows.Select(row => row.Term), Is.EqualTo(["c", "x", "a:b"]));
        foreach (var row in rows)
            AssertRow(model, row, model.FitDense(model.Terms().Except([row.Term])), whole, whole);
    });

    [Test]
    public void Add_tries_each_term_and_pair_on_those_of_lower_order() => Models("a + b + x").ForAll(10, model =>
    {
        var rows = model.Fit().AnalysisOfDeviance(AnovaType.Add).Rows;
        Assert.That(rows.Select(row => row.Term), Is.EqualTo(["a", "b", "x", "a:b", "a:x", "b:x"]));
        foreach (var row in rows)
            AssertAdded(model, row, row.Term.Contains(':', StringComparison.Ordinal) ? model.Terms() : []);
    });

    [Test]
    public void Candidates_are_each_added_to_the_model() => Models("a + b", "a + b + offset(z)").ForAll(10, model =>
    {
        var rows = model.Fit().AddOne("c + x + a:b").Rows;
        Assert.That(rows.Select(row => row.Term), Is.EqualTo(["c", "x", "a:b"]));
        foreach (var row in rows)
            AssertAdded(model, row, model.Terms());
    });

    private static Gen<RandomModel> Models(params string[] sides) => RandomModel.Of(200, 400, sides);

    private static void AssertAdded(RandomModel model, DevianceRow row, string[] terms)
    {
        var larger = model.FitDense([.. terms, row.Term]);
        AssertRow(model, row, model.FitDense(terms), larger, larger);
    }

    private static void AssertRow(RandomModel model, DevianceRow row, DenseFit smaller, DenseFit larger, DenseFit judge)
    {
        var (degrees, change) = (larger.Columns.Count - smaller.Columns.Count, smaller.Deviance - larger.Deviance);
        var below = model.Oracle.Family.EstimatesDispersion
            ? FisherSnedecor.CDF(degrees, model.Rows - judge.Columns.Count, change / degrees / judge.Dispersion)
            : ChiSquared.CDF(degrees, change);
        Assert.That(row.DegreesOfFreedom, Is.EqualTo(degrees), model.ToString());
        Assert.That(row.Change, Is.EqualTo(change).Within(1e-7), model.ToString());
        Assert.That(row.PValue, Is.EqualTo(1 - below).Within(1e-7), model.ToString());
    }
}

using System.Text.Json;

namespace RatingModels.Tests;

public class SharedFitTests
{
    private const int Threads = 8;

    private static readonly Func<ModelFit, object?>[] Figures =
    [
        fit => new[] { fit.Deviance, fit.NullDeviance, fit.Dispersion, fit.LogLikelihood, fit.Aic, fit.Bic, fit.ChiSquare },
        fit => new[] { fit.CellCount, fit.Parameters, fit.ResidualDegreesOfFreedom, fit.Iterations, fit.ActualTotal, fit.FittedTotal },
        fit => fit.Coefficients,
        fit => fit.ToTables().Select(table => table.ToString()).ToList(),
        fit => fit.Model.Predict(fit.Data.Table).Rates,
        fit => fit.ProductWeights?.Levels,
        fit => fit.ProductWeights?.Explained,
        fit => fit.InSample(),
        fit => fit.Residuals().All,
        fit => fit.AnalysisOfDeviance(AnovaType.Drop).Rows,
    ];

    [TestCase("a + spline(x, 1)", Method.Irls)]
    [TestCase("a + factor(x)", Method.Owls)]
    public void Many_threads_read_the_same_figures_as_one(string side, Method method)
    {
        var spec = Simulated.Spec(Family.Poisson, side) with { Method = method };
        var table = Simulated.Portfolio(Family.Poisson, 500, seed: 1);
        var alone = spec.Fit(table);
        string[] expected = [.. Figures.Select(figure => JsonSerializer.Serialize(figure(alone)))];
        for (var round = 0; round < 5; round++)
        {
            var shared = spec.Fit(table);
            using var start = new Barrier(Threads);
            string[] Read(int first)
            {
                var read = new string[Figures.Length];
                start.SignalAndWait();
                foreach (var index in Enumerable.Range(first, read.Length).Select(index => index % read.Length))
                    read[index] = JsonSerializer.Serialize(Figures[index](shared));
                return read;
            }

            var readers = Enumerable.Range(0, Threads).Select(thread => Task.Factory.StartNew(
                () => Read(thread), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)).ToList();
            Assert.That(readers.Select(reader => reader.Result), Is.All.EqualTo(expected));
        }
    }
}

using RatingModels.IO;
using RatingModels.Studies;

namespace RatingModels.Tests;

/// <summary>Each long job names its stage, and stops there when it is cancelled.</summary>
internal sealed class LongJobTests : StudyFolder
{
    private static readonly Trait[] Few = SyntheticPortfolio.Factors(4, 12, 3);
    private static readonly Dataset Book = SyntheticPortfolio.Draw(20_000, [.. Few, new("age", 30, First: 18)]);

    [Test]
    public void Twenty_thousand_folds_stop() => StopsAt("Fold 3 of 20000: Fitting", workers =>
        new ValidationSpec(Frequency("f1"), Split.Folds(20_000)).Validate(Book, workers));

    [TestCase("Flat rate: Fold 2 of 3: Fitting")]
    [TestCase("Rival: Fold 1 of 3: Fitting")]
    [TestCase("Following f1 over f3")]
    public void The_other_parts_of_a_validation_stop(string stage) => StopsAt(stage, workers =>
        new ValidationSpec(Frequency("f1"), Split.Folds(3)) { Rival = Frequency("f2"), Period = "f3" }.Validate(Book, workers));

    [Test]
    public void The_interactions_of_25_factors_stop()
    {
        var factors = SyntheticPortfolio.Factors(Enumerable.Repeat(3, 25));
        var spec = new SelectionSpec(SyntheticPortfolio.Model(factors, Family.Poisson)) { Interactions = true };
        StopsAt("Selecting terms, ranking 2 of 300", workers => spec.Select(SyntheticPortfolio.Draw(2_000, factors), workers));
    }

    [TestCase("f1 + f2", "Selecting terms, step 1, fit 2 of 2")]
    [TestCase("f1 + f2", "Merging the 12 levels of f2")]
    [TestCase("f1 + f2 + smooth(age)", "Selecting terms, ranking 1 of 1: Choosing strengths, round 1")]
    public void The_other_parts_of_a_selection_stop(string terms, string stage) => StopsAt(stage, workers =>
        new SelectionSpec(Frequency(terms)) { Candidates = "f3", Keep = "f2" }.Select(Book, workers));

    [TestCase("Measuring residuals and influence")]
    [TestCase("Testing the levels of f1, 21 of ")]
    public void The_diagnosis_of_3000_levels_stops(string stage)
    {
        var book = SyntheticPortfolio.Draw(30_000, SyntheticPortfolio.Factors(3_000));
        StopsAt(stage, workers => Frequency("f1").Fit(book, workers).Diagnose());
    }

    [TestCase("f1 + fuse(age)", "Choosing the strength of age in 5 folds: trial 2")]
    [TestCase("f1 + lasso(f2)", "Choosing the strength of f2 in 5 folds: trial 2")]
    [TestCase("f1 + smooth(age)", "Choosing strengths, round 1")]
    [TestCase("f1 + credible(f2)", "Choosing strengths, round 2")]
    public void The_choice_of_a_strength_stops(string terms, string stage) =>
        StopsAt(stage, workers => Frequency(terms).Fit(Book, workers));

    [Test]
    public void A_long_file_stops_and_leaves_no_draft()
    {
        StopsAt("Writing book.csv", workers => CsvOutput.Write(Book, PathOf("book.csv"), workers));
        Assert.That(Directory.GetFileSystemEntries(Folder), Is.Empty);
    }

    [Test]
    public void A_large_sample_stops() =>
        StopsAt("Writing the sample", workers => new SampleSpec { Policies = int.MaxValue }.Save(Folder, workers));

    [Test]
    public void The_search_for_points_stops() =>
        StopsAt("Searching for points", workers => new PointsSpec("exposure", ["f1", "f2"]).Fit(Book, workers));

    [Test]
    public void A_standard_error_is_not_worked_out_once_the_work_is_cancelled()
    {
        using var stop = new CancellationTokenSource();
        var fit = Frequency("f1").Fit(Book, new Workers { Cancellation = stop.Token });
        stop.Cancel();
        Assert.Catch<OperationCanceledException>(() => fit.Solution.Variance(Contrast.Of(0)));
    }

    [Test]
    public void The_elimination_of_neighbours_stops()
    {
        var gram = new Gram(3, 0, new Workers { Cancellation = new(canceled: true) }.Run);
        gram.Add(0, 1, -1);
        Assert.Catch<OperationCanceledException>(() => gram.Pattern());
    }

    private static ModelSpec Frequency(string terms) => new($"claims ~ {terms}", Family.Poisson) { Exposure = "exposure" };

    private static void StopsAt(string stage, Action<Workers> job)
    {
        using var stop = new CancellationTokenSource();
        var listener = new Listener(stage, stop);
        Assert.Catch<OperationCanceledException>(() => job(new Workers { Cancellation = stop.Token, Progress = listener }));
        Assert.That(listener.Last, Does.StartWith(stage));
    }

    private sealed class Listener(string stage, CancellationTokenSource stop) : IProgress<WorkProgress>
    {
        public string Last { get; private set; } = "";

        public void Report(WorkProgress value)
        {
            Last = value.Stage;
            if (Last.StartsWith(stage, StringComparison.Ordinal))
                stop.Cancel();
        }
    }
}

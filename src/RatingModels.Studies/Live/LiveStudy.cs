using System.Runtime.CompilerServices;

namespace RatingModels.Studies;

/// <summary>Runs a study again and again as it changes, and works out only what has changed. Runs take turns.</summary>
internal sealed class LiveStudy
{
    private readonly Lock turn = new();
    private readonly StageCache stages = new();

    // A fit does some of its work later, when it is asked, and must not then be stopped by the cancellation of an earlier run.
    private readonly StrongBox<Workers> latest = new();

    public StudyResult Run(StudyDocument document, Workers? workers = null)
    {
        lock (turn)
        {
            var study = StudyFile.Read(document);
            try
            {
                return Run(study, workers);
            }
            catch (RefusalException refusal) when (document.Explain(refusal) is { } explained)
            {
                throw explained;
            }
        }
    }

    public StudyResult Run(Study study, Workers? workers = null)
    {
        study.RequireNamedScenarios();
        using var host = StudyHost.Enter();
        workers ??= Workers.Default;
        lock (turn)
        {
            latest.Value = workers;
            try
            {
                var result = Review(study, new SharedWork(stages, workers with { Successor = latest }));
                stages.Commit();
                return result;
            }
            catch
            {
                latest.Value = workers with { Cancellation = default };
                stages.Abandon();
                throw;
            }
        }
    }

    private static StudyResult Review(Study study, SharedWork work)
    {
        var results = new List<ScenarioResult>();
        foreach (var scenario in study.Scenarios)
        {
            try
            {
                results.Add(new ScenarioRun(scenario, work).Run(results));
            }
            catch (RefusalException refusal) when (study.Scenarios.Count > 1)
            {
                throw refusal.Reworded($"In the scenario '{scenario.Name}': {refusal.Message}");
            }
        }
        StudyReview.Check(study, results[0].Experience);
        return new StudyResult(study, results, study.File is { } file ? [file, .. work.Files] : work.Files);
    }
}

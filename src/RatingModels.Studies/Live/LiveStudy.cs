using System.Runtime.CompilerServices;

namespace RatingModels.Studies;

/// <summary>Runs a study again and again as it changes, and works out only what has changed. Runs take turns.</summary>
internal sealed class LiveStudy(StageCache? known = null)
{
    // A fit does some of its work later, when it is asked. That is stopped by whoever asks, and not by the run that made it.
    private static readonly AsyncLocal<Workers?> Asker = new();

    private readonly Lock turn = new();
    private readonly StageCache stages = known ?? new();
    private readonly StrongBox<Workers> latest = new();

    // The stages of the last review of any text that was fitted here.
    private readonly StrongBox<StageCache?> reviewed = new();
    private volatile bool rereadsDatabases;

    /// <summary>Whether large tables may be condensed for the study as it stands, which suits a single run.</summary>
    public bool MayCondense { get; init; }

    /// <summary>Does some work in which any fit of a live study follows these workers.</summary>
    public static T Asking<T>(Workers workers, Func<T> work)
    {
        var outer = Asker.Value;
        Asker.Value = workers.Successor?.Invoke() ?? workers;
        using var host = StudyHost.Enter();
        try
        {
            return work();
        }
        finally
        {
            Asker.Value = outer;
        }
    }

    public StudyResult Run(StudyDocument document, Workers? workers = null) => Explained(document, study => Run(study, workers));

    public StudyResult Run(Study study, Workers? workers = null) => Turn(study, workers ?? Workers.Default, work => Review(study, work));

    /// <summary>Leaves its fits to whoever asks of them, so that cancelling the last run's workers no longer stops them.</summary>
    public void Release() => latest.Value = new() { Threads = latest.Value!.Threads };

    /// <summary>Has the next run read its databases again. Nothing tells when a table has changed, so otherwise it is read once.</summary>
    public void RereadDatabases() => rereadsDatabases = true;

    /// <summary>Goes only as far as the first scenario's models, which <paramref name="check"/> may refuse.</summary>
    public FittedStudy Fit(StudyDocument document, Workers workers, Action<FittedStudy>? check = null) =>
        Explained(document, study => Turn(study, workers, work =>
        {
            var (portfolio, rated) = new ScenarioRun(study.Scenarios[0], work).FitModels();
            var fitted = new FittedStudy(document, study, portfolio, rated, stages.Copy(), reviewed)
            {
                Files = work.Files,
                DatabaseStamp = work.Databases.Stamp,
            };
            check?.Invoke(fitted);
            return fitted;
        }));

    private T Explained<T>(StudyDocument document, Func<Study, T> run)
    {
        lock (turn)
        {
            var study = StudyFile.Read(document);
            try
            {
                return run(study);
            }
            catch (RefusalException refusal) when (document.Explain(refusal) is { } explained)
            {
                throw explained;
            }
        }
    }

    private T Turn<T>(Study study, Workers workers, Func<SharedWork, T> run)
    {
        study.RequireNamedScenarios();
        lock (turn)
        {
            latest.Value = workers;
            try
            {
                var result = Asking(workers, () => run(Begin(study, Following(workers, latest))));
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

    private SharedWork Begin(Study study, Workers workers)
    {
        var again = rereadsDatabases;
        rereadsDatabases = false;
        var work = new SharedWork(stages, workers) { CondensesFor = MayCondense ? study : null };
        work.ReadDatabases(study, again);
        return work;
    }

    // Every fit keeps these workers. Made within a run, they would share its closure, and so keep the models that came before.
    private static Workers Following(Workers workers, StrongBox<Workers> latest) =>
        workers with { Successor = () => Asker.Value ?? latest.Value! };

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
        StudyExhibits.Check(study, results[0].Experience);
        return new StudyResult(study, results, study.File is { } file ? [file, .. work.Files] : work.Files)
        {
            Databases = work.Databases.Inputs(study),
        };
    }
}

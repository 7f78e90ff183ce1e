namespace RatingModels;

/// <summary>Runs independent jobs in any order, perhaps on several threads, unless the work is too small to be worth them.</summary>
internal delegate void JobRunner(int jobs, Action<int> job, bool small);

/// <summary>What else a <see cref="JobRunner"/> can be asked to do.</summary>
internal static class JobRunners
{
    /// <summary>Gives the runner its chance to stop work that cannot be cut into jobs.</summary>
    public static void Checkpoint(this JobRunner runner) => runner(1, _ => { }, small: true);
}

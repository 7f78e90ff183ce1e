namespace RatingModels;

/// <summary>Runs independent jobs in any order, perhaps on several threads, unless the work is too small to be worth them.</summary>
internal delegate void JobRunner(int jobs, Action<int> job, bool small);

namespace RatingModels;

/// <summary>Reads a <see cref="Gram"/> as a plain symmetric matrix.</summary>
internal static class GramEntries
{
    /// <summary>Visits each pair of parameters at most once, and every pair whose entry is not 0.</summary>
    public static void ForEach(this Gram gram, Action<int, int, double> visit)
    {
        var split = gram.Diagonal.Length;
        var pattern = gram.Pattern();
        var coupled = new double[pattern.Entries];
        foreach (var (pair, entry) in pattern.PairEntries.Index())
            coupled[entry] += gram.Couplings[pair];
        foreach (var (step, level) in pattern.Levels.Index())
        {
            visit(level, level, gram.Diagonal[level]);
            var below = pattern.Rows(step);
            for (var at = 1; at < below.Length; at++)
            {
                if (coupled[pattern.Start(step) + at] is not 0 and var value)
                    visit(level, pattern.Levels[below[at]], value);
            }
        }
        for (var parameter = 0; parameter < gram.Count; parameter++)
        {
            var row = gram.Rows.Row(parameter);
            for (var column = 0; column < (parameter < split ? row.Length : parameter - split + 1); column++)
            {
                if (row[column] != 0)
                    visit(parameter, split + column, row[column]);
            }
        }
    }
}

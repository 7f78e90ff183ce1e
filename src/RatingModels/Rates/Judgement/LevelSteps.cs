namespace RatingModels;

/// <summary>Finds the steps between neighbouring levels that a reviewer would ask about.</summary>
internal static class LevelSteps
{
    /// <summary>The ratio of neighbours, either way, above which a step is a jump.</summary>
    public const double Jump = 1.25;

    private const double Flat = 0.005;

    public static IEnumerable<LevelStep> Of(JudgedPeril peril, RatedCells cells) =>
        from table in cells.Tables.Index()
        from side in table.Item.Factors.Index()
        where cells.IsOrdered(side.Item)
        from line in table.Item.Lines(side.Index)
        from step in Along(peril.Part.Name, table.Item, line, peril.Published.Relativities[table.Index])
        select step;

    private static IEnumerable<LevelStep> Along(string peril, CellTable table, int[] line, double[] values)
    {
        var steps = line.Zip(line.Skip(1), (from, to) => (From: from, To: to, Change: values[to] / values[from] - 1))
            .Where(step => double.IsFinite(step.Change) && Math.Abs(step.Change) > Flat).ToList();
        foreach (var (at, (from, to, change)) in steps.Index())
        {
            // One turn, as in a U, is a shape. A reversal goes against the steps on both sides of it, or at an end against the next two.
            int[] around = at == 0 ? [1, 2] : at == steps.Count - 1 ? [at - 1, at - 2] : [at - 1, at + 1];
            var isReversal = steps.Count > 2 && Array.TrueForAll(around, other => steps[other].Change * change < 0)
                && Math.Abs(change) < around.Sum(other => Math.Abs(steps[other].Change));

            // A curve has no jumps, however far apart its points.
            var isJump = table.Points is null && Math.Max(1 + change, 1 / (1 + change)) > Jump + 1e-9;
            if (isReversal || isJump)
                yield return new(peril, table.Name, table.Labels[from], table.Labels[to], change, isReversal, isJump);
        }
    }
}

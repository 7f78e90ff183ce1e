namespace RatingModels;

/// <summary>
/// Deals observations into the folds by which a strength is chosen. A risk that is split between them flatters a weak penalty.
/// </summary>
internal static class TuningFolds
{
    private const int Count = 5;

    // With fewer different risks than this for each level, holding one out takes much of a level away.
    private const int FewestForLevel = 20, FewestRisks = 200;

    /// <summary>Each observation's fold.</summary>
    public static int[] Deal(Frame frame, List<TermLayout> terms, ModelData data)
    {
        var variables = terms.ConvertAll(term => (AbsoluteVariable)term.Term.Variables[0]);
        var groups = ByKey(variables, frame, data) ?? ByRisk(frame, terms) ?? new([.. Enumerable.Range(0, frame.Count)], frame.Count);
        var shuffled = Enumerable.Range(0, groups.Range).ToArray();
        var random = new SplitMix(0);
        Array.Sort(Array.ConvertAll(shuffled, _ => random.Next()), shuffled);
        var foldOfGroup = new int[groups.Range];
        foreach (var (place, group) in shuffled.Index())
            foldOfGroup[group] = place % Count;
        int[] folds = [.. Enumerable.Range(0, frame.Count).Select(row => foldOfGroup[groups[row]])];
        var problem = groups.Range < Count ? Invariant($"needs {Count} rows or keys, and there are {groups.Range}")
            : folds.Where((_, row) => frame.Response[row] != 0).Distinct().Count() < 2 ? "needs claims in more than one of its folds"
            : null;
        return problem is null ? folds : throw new RefusalException(
            $"{data.Source}: {variables[0].Text} chooses its strength by cross-validation, which {problem}. Give it a strength.")
        { File = data.Source, Column = variables[0].Column };
    }

    /// <summary>The observations that the model cannot tell apart.</summary>
    public static Cells Risks(Frame frame) =>
        Cells.Of(frame.Count, frame.Levels.Values, frame.Offset is { } offset ? [.. frame.Values.Values, offset] : frame.Values.Values);

    private static Codes? ByRisk(Frame frame, List<TermLayout> terms)
    {
        // An offset may hold the exposure, which does not make another risk.
        var risks = Risks(frame with { Offset = null });
        var isEnough = risks.Count >= Math.Max(FewestRisks, FewestForLevel * terms.Max(term => term.Size))
            && risks.CellOf.Sum(frame.Weight).Max() <= frame.Weight.Total() / (4 * Count);
        return isEnough ? risks.CellOf : null;
    }

    private static Codes? ByKey(List<AbsoluteVariable> variables, Frame frame, ModelData data)
    {
        var keys = variables.Select(variable => variable.Key?.Column).OfType<string>().ToList();
        if (keys.Count == 0)
            return null;
        if (keys.Find(key => !Names.Match(key, keys[0])) is { } other)
            throw new RefusalException(
                $"Strengths are chosen together, on one set of folds, so '{keys[0]}' and '{other}' cannot both be keys. Name one.");
        if (frame.Count != data.Rows.Count)
            throw new RefusalException(
                $"This model is fitted on cells, which '{keys[0]}' cannot keep apart. Take out the key, or use the poisson family.");
        return RowKeys.Number(
            data.Sample.Data, keys[0], "is blank, and a key must name the risk of every row. Fill it in, or take out the key.");
    }
}

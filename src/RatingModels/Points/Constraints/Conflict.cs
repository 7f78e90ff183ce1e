namespace RatingModels;

/// <summary>Refuses constraints that cannot all hold, naming as few as show it.</summary>
internal static class Conflict
{
    private const int MostTrials = 20_000;

    public static void Check(List<PointsConstraint> constraints, TariffLayout layout)
    {
        bool Clash(IReadOnlyList<PointsConstraint> some) =>
            Enumerable.Range(0, layout.SectionCount).Any(section => PointsRegion.Of(layout.Ranges, some, section).IsEmpty);
        if (constraints.Count == 0 || !Clash(constraints))
            return;

        // Dropping each that is not needed leaves a set with none to spare, though another set may be smaller.
        var needed = constraints.Aggregate(constraints,
            (kept, one) => kept.FindAll(other => other != one) is var rest && Clash(rest) ? rest : kept);
        var smallest = Enumerable.Range(1, needed.Count - 1).SelectMany(size => Subsets(constraints, size, 0)).Take(MostTrials)
            .FirstOrDefault(Clash) ?? [.. needed];
        throw new RefusalException($"{(smallest.Length == 1 ? "This constraint cannot" : "These constraints cannot all")} hold in tables "
            + $"whose lowest points are 0. Drop or loosen one:{string.Concat(smallest.Select(constraint => $"\n  {constraint.Text}"))}");
    }

    private static IEnumerable<PointsConstraint[]> Subsets(List<PointsConstraint> all, int size, int start) => size == 0 ? [[]] :
        from first in Enumerable.Range(start, all.Count - start - size + 1)
        from rest in Subsets(all, size - 1, first + 1)
        select (PointsConstraint[])[all[first], .. rest];
}

using System.Globalization;

namespace RatingModels;

/// <summary>Points that the user sets. The rest of the tariff is fitted around them.</summary>
/// <param name="Factor">A table of points: a factor's column, or <c>a:b</c> for a two-way table.</param>
/// <param name="Level">One of its levels; in a two-way table, both, as <c>Comp:0-3</c>.</param>
/// <param name="Points">The points as they are to be printed, in a table whose lowest entry is 0.</param>
public sealed record PinnedPoints(string Factor, string Level, int Points)
{
    /// <summary>Reads <c>FACTOR=LEVEL:POINTS</c>.</summary>
    public static PinnedPoints Parse(string text) =>
        TermList.Pair(text) is ([_, ..] factor, var rest) && rest.LastIndexOf(':') is > 0 and var colon
        && int.TryParse(rest.AsSpan(colon + 1), NumberStyles.Integer, CultureInfo.InvariantCulture, out var points)
            ? new(factor.Trim(), rest[..colon].Trim(), points)
            : throw new RefusalException($"'{text}' does not pin points. Write FACTOR=LEVEL:POINTS in whole points, as in cover=Comp:18.")
            {
                Value = text,
            };
}

/// <summary>A limit on how far any level's points may move from those of today's tariff.</summary>
/// <param name="Existing">Today's tariff. Each of its tables is counted from 0, and restated in the new step if that differs.</param>
/// <param name="Points">The most by which a level may move, up or down.</param>
public sealed record PointsLimit(Tariff Existing, int Points);

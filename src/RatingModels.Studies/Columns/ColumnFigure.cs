namespace RatingModels.Studies;

/// <summary>A stretch across a chart, whose whole width is 1.</summary>
internal readonly record struct Extent(double From, double To)
{
    public double Middle => (From + To) / 2;

    public double Width => To - From;
}

/// <summary>One value of a column, or a narrow range of them, however the model groups it.</summary>
/// <param name="Label">The value or range.</param>
/// <param name="Extent">Where it is drawn.</param>
/// <param name="Outcome">Its totals.</param>
/// <param name="Observed">The relativity that would make its fitted rate the observed one, with the other terms as they are.</param>
internal sealed record FinePoint(string Label, Extent Extent, Outcome Outcome, double Observed);

/// <summary>A level of the column's factor, or a point of its curve. A figure that is not defined is NaN.</summary>
/// <param name="Label">The level, as the model names it.</param>
/// <param name="Extents">Where it is drawn: in several places if bands that are apart were merged.</param>
/// <param name="Outcome">Its totals.</param>
internal sealed record LevelFigure(string Label, IReadOnlyList<Extent> Extents, Outcome Outcome)
{
    /// <summary>The relativity, or the effect under a link that has none.</summary>
    public double Value { get; init; } = double.NaN;

    public double Lower { get; init; } = double.NaN;

    public double Upper { get; init; } = double.NaN;

    /// <summary>The reference's mean over the same rows, on the same base.</summary>
    public double Reference { get; init; } = double.NaN;

    /// <summary>Null if the column is not in the model.</summary>
    public CoefficientStatus? Status { get; init; }

    /// <summary>Whether it stands apart from the line of numbers, as blanks do.</summary>
    public bool IsApart { get; init; }
}

/// <summary>All that the main chart shows of one column of one model.</summary>
internal sealed record ColumnFigure(string Column, Link Link, IReadOnlyList<FinePoint> Points, IReadOnlyList<LevelFigure> Levels)
{
    /// <summary>Null if it is drawn level by level.</summary>
    public NumberScale? Scale { get; init; }

    /// <summary>Whether the levels are joined by a line, and not drawn as steps.</summary>
    public bool IsCurve { get; init; }

    /// <summary>The reference's own steps, or points of its curve with no width; none if it says nothing new.</summary>
    public IReadOnlyList<(Extent Extent, double Value)> Reference { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];

    public double Exposure => Levels.Sum(level => level.Outcome.Exposure);

    public static ColumnFigure Of(ModelFit fit, string column, ModelFit? reference)
    {
        var effect = ColumnEffect.Of(fit, column);
        var isComparable = reference is not null && reference != fit && reference.Spec.Link == fit.Spec.Link
            && new ColumnTerms(reference, column).IsInModel;
        var builder = new ColumnFigureBuilder(effect, isComparable ? ColumnEffect.Of(reference!, column) : null);
        return effect.Terms.IsOnScale && double.IsFinite(effect.Values.Numbers[effect.Used[0]]) ? builder.OnScale() : builder.ByLevel();
    }
}

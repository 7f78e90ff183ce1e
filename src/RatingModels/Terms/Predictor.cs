namespace RatingModels;

/// <summary>A variable of a formula with what was learnt of it from the data, which is all that pricing another risk needs.</summary>
internal abstract class Predictor(Variable variable, string name)
{
    public Variable Variable => variable;

    public string Name => name;

    public bool IsPenalised => variable.IsPenalised;

    public bool HasCollective => variable.HasCollective;

    /// <summary>The number of its levels, or of the columns of its curve.</summary>
    public abstract int Width { get; }

    /// <summary>The label of one of those; null for the only column of a line.</summary>
    public abstract string? Label(int index);

    public abstract void Save(IPartWriter parts);
}

/// <summary>A predictor, with each row's level if it is a factor, or each row's value if it is a curve.</summary>
internal sealed record Learnt(Predictor Predictor, Codes? Levels = null, double[]? Values = null);

internal class FactorPredictor(Variable variable, string name, LevelRule rule, IReadOnlyList<string> levels, Fallback? unseen = null)
    : Predictor(variable, name)
{
    public Placement Placement { get; } = new(name, rule, levels)
    {
        Default = variable.HasCollective ? new(levels.Count, "collective", "Such rows are priced at the collective.") : unseen,
    };

    public IReadOnlyList<string> Levels => Placement.Levels;

    public override int Width => Levels.Count;

    public static Learnt Learn(Variable variable, string name, LevelRule rule, Dataset data)
    {
        var factor = rule.Read(name, data);
        return new(new FactorPredictor(variable, name, rule, factor.Levels), factor.Codes);
    }

    /// <summary>Reads the levels. <paramref name="further"/> are the keys that the kind reads for itself.</summary>
    public static FactorPredictor Load(Variable variable, string name, LevelRule rule, IPartReader saved, params string[] further)
    {
        if (rule.Bands is not null)
            saved.Confirm("edges", rule.Bands.Edges, variable);
        string?[] keys = [rule.Bands is null ? null : "edges", "levels", variable.HasCollective ? null : "base", .. further];
        saved.Only(keys.OfType<string>());
        var levels = saved.Labels("levels");
        return rule is { Bands: not null, Groups.Count: 0 }
            && levels.Except([.. rule.BandLabels()!, PenalisedFactor.Centre]).FirstOrDefault() is { } stray
            ? throw saved.Damaged("levels", $"has '{stray}', which is not one of the bands.")
            : new(variable, name, rule, levels);
    }

    public override string Label(int index) => Levels[index];

    public override void Save(IPartWriter parts)
    {
        if (Placement.Rule.Bands is { } bands)
            parts.Numbers("edges", bands.Edges);
        parts.Labels("levels", Levels);
    }
}

internal sealed class CurvePredictor(Variable variable, string name, Basis basis) : Predictor(variable, name)
{
    public Basis Basis => basis;

    public override int Width => basis.Width;

    public override string? Label(int index) => basis.Label(index);

    public override void Save(IPartWriter parts) => basis.Save(parts);
}

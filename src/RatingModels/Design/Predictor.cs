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
}

internal sealed class FactorPredictor(Variable variable, string name, IReadOnlyList<string> levels) : Predictor(variable, name)
{
    public IReadOnlyList<string> Levels => levels;

    public override int Width => levels.Count;

    /// <summary>The factor that a variable makes of a table's rows, with the levels that occur there.</summary>
    public static Factor Read(Variable variable, string name, Dataset data) => variable switch
    {
        BandVariable band => Cut(band, name, data),
        MergedVariable merged => Merge(merged, Read(merged.Inner, name, data)),
        FactorVariable { Levels: { } listed } =>
            StatedOrder.Arrange(Read(StatedOrder.Without(variable), name, data), listed, data, variable.Column),
        { Source: ColumnValue } => Screened(data[variable.Column], name).ToFactor(name),
        _ => new NumberColumn(name, variable.Source.Evaluate(data)).ToFactor(name),
    };

    public override string Label(int index) => levels[index];

    // An identifier is refused before its values are sorted, which would take seconds.
    private static Column Screened(Column column, string name)
    {
        if (column is NumberColumn or CodedColumn { Codes.Range: <= TermLayout.MostSlots })
            return column;
        var seen = new HashSet<string>();
        for (var row = 0; row < column.Length; row++)
        {
            if (seen.Add(column.Text(row)))
                TermLayout.RequireFewLevels(name, seen.Count);
        }

        return column;
    }

    // A group stands where its first level did.
    private static Factor Merge(MergedVariable merged, Factor factor)
    {
        var labels = factor.Levels.Select(level => merged.GroupOf.GetValueOrDefault(level, level)).ToArray();
        return Factor.Sorted(factor.Name, labels, factor.Codes, InOrderOf(labels));
    }

    private static Comparer<string> InOrderOf(string[] labels)
    {
        var position = labels.Distinct().Index().ToDictionary(label => label.Item, label => label.Index);
        return Comparer<string>.Create((x, y) => position[x] - position[y]);
    }

    private static Factor Cut(BandVariable band, string name, Dataset data)
    {
        var labels = band.Bands.Labels();
        var codes = data[band.Column] is CodedColumn coded
            ? coded.Codes.Map([.. coded.DistinctNumbers.Select(number => band.Bands.Find(band.Source.Apply(number)))], labels.Length)
            : Codes.Of(Array.ConvertAll(band.Source.Evaluate(data), band.Bands.Find), labels.Length);
        return Factor.Sorted(name, labels, codes, InOrderOf(labels));
    }
}

internal sealed class CurvePredictor(Variable variable, string name, Basis basis) : Predictor(variable, name)
{
    public Basis Basis => basis;

    public override int Width => basis.Width;

    public override string? Label(int index) => basis.Label(index);
}

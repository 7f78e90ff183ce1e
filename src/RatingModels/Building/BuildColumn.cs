namespace RatingModels;

/// <summary>What a column holds, which decides how its levels are drawn together.</summary>
internal enum ColumnForm
{
    Numbers,
    Labels,
    Places,
}

/// <summary>A variable as it was learnt, with each row's level.</summary>
internal sealed record CodedVariable(FactorPredictor Predictor, Coding Coding)
{
    public Variable Variable => Predictor.Variable;

    public static CodedVariable Of(Variable variable, Dataset data, double[] weights)
    {
        var learnt = variable.Learn(variable.Column, data, weights);
        LevelRule.RequireFewLevels(variable.Column, learnt.Predictor.Width);
        return new((FactorPredictor)learnt.Predictor, Coding.Of(learnt.Levels!, learnt.Predictor.Width));
    }
}

/// <summary>A column that may be rated on, coded once for each use: as a main effect, as the side of a table and for steps.</summary>
internal sealed class BuildColumn
{
    private readonly PlaceColumns? place;
    private readonly Lazy<CodedVariable> side, rungs;
    private readonly Lazy<BuildColumn> asLabels;

    /// <summary>Codes a column. With a place it holds places; otherwise it holds numbers or labels, as it is told.</summary>
    public BuildColumn(Column column, bool isNumbers, int direction, PlaceColumns? place, Dataset data, double[] weights)
    {
        this.place = place;
        Name = column.Name;
        Direction = direction;
        Form = place is not null ? ColumnForm.Places : isNumbers ? ColumnForm.Numbers : ColumnForm.Labels;
        var source = new ColumnValue(Name);
        Inner = Form != ColumnForm.Numbers && column.IsNumeric ? new FactorVariable(source) : new PlainVariable(source);
        Main = CodedVariable.Of(MainEffect(null), data, weights);
        side = new(() => CodedVariable.Of(GridSide.Of(Inner, Inner, null)[0], data, weights));
        asLabels = new(() => new(column, isNumbers: false, direction, place, data, weights));
        rungs = new(() => Form == ColumnForm.Numbers ? CodedVariable.Of(RoundBands(), data, weights) : Main);
    }

    public string Name { get; }

    public ColumnForm Form { get; }

    /// <summary>1 if its relativities must rise, −1 if they must fall, and otherwise 0.</summary>
    public int Direction { get; }

    /// <summary>Whether only neighbouring levels may be joined.</summary>
    public bool IsInOrder => Form == ColumnForm.Numbers || Direction != 0;

    /// <summary>The column as a penalised term names it.</summary>
    public Variable Inner { get; }

    public CodedVariable Main { get; }

    public CodedVariable Side => side.Value;

    /// <summary>The narrowest levels that a budget may join: a number's bands between round edges, or the labels.</summary>
    public CodedVariable Rungs => rungs.Value;

    /// <summary>Whether it holds numbers so few that each is a level, and nothing requires their order.</summary>
    public bool MayBeLabels => Form == ColumnForm.Numbers && Direction == 0 && Main.Predictor.Placement.Rule.Groups.Count > 0;

    /// <summary>The same column with its values in no order.</summary>
    public BuildColumn AsLabels => asLabels.Value;

    public static Variable Spatial(PlaceColumns place, double[]? strengths = null) =>
        new SpatialVariable(new(place.Column), new(new ColumnValue(place.Longitude), new ColumnValue(place.Latitude)), strengths);

    public Variable MainEffect(double[]? strengths) => place is not null
        ? Spatial(place, strengths)
        : new SmoothVariable(Inner, Form == ColumnForm.Numbers ? null : Math.Abs(Direction), strengths);

    // One edge from each narrow band: the roundest. Where each value is a level, that parts the same rows.
    private BandVariable RoundBands()
    {
        var edges = Main.Predictor.Placement.Rule.Bands!.Edges;
        var hasBlanks = Main.Predictor.Levels.Contains(Factor.Missing);
        return new(Inner.Source, new([edges[0], .. edges.Zip(edges.Skip(1), LearntBands.Roundest)]), hasBlanks);
    }
}

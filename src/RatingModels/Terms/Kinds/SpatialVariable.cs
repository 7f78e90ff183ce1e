namespace RatingModels;

/// <summary>
/// <c>spatial(place, long, lat, strength = 100)</c>: a level for each place, with a penalty on the squared differences between
/// neighbours. They are the pairs that the model is given, or else those of the Delaunay triangulation.
/// </summary>
internal sealed class SpatialVariable(
    ColumnValue place, CoordinateColumns? coordinates, IReadOnlyList<double>? strengths, Neighbours? neighbours = null)
    : PenalisedFactor(new FactorVariable(place), strengths)
{
    private const string Example = "Write it as spatial(postcode, long, lat), or as spatial(postcode) with a file of neighbours.";

    public static TermKind Kind { get; } = new("spatial", parser => [Read(parser, parser.Text)]);

    public CoordinateColumns? Coordinates => coordinates;

    public override string Text =>
        field ??= $"spatial({string.Join(", ", Auxiliaries.Prepend(Source).Select(column => column.Text))}{StrengthText})";

    public override IEnumerable<Expression> Auxiliaries => coordinates is null ? [] : [coordinates.Longitude, coordinates.Latitude];

    /// <summary>The same variable, to be learnt with these pairs.</summary>
    public SpatialVariable Among(Neighbours pairs) => new(place, coordinates, Strengths, pairs);

    public override Learnt Learn(string name, Dataset data, double[] weights)
    {
        var factor = Rule.Read(name, data);
        var map = coordinates?.Read(factor, data);
        var graph = neighbours is not null ? PlaceGraph.Of(factor, neighbours)
            : map is not null ? new(factor.Levels, map.Pairs(name))
            : throw new RefusalException($"{Text} does not say which places are neighbours. Name the columns of coordinates, as in "
                + $"spatial({Source.Text}, long, lat), or give pairs of places with {Setting.Neighbours}.")
            { Column = Column };
        var position = graph.Levels.Positions();
        var codes = factor.Codes.Map([.. factor.Levels.Select(level => position[level])], graph.Levels.Count);
        var predictor = new SpatialPredictor(this, name, graph.Levels, map?.Renumber(level => position[factor.Levels[level]]), graph)
        {
            Warnings = [.. neighbours?.Warnings ?? [], .. map?.Warnings(factor) ?? [], .. graph.Warnings(name)],
        };
        return new(predictor, codes);
    }

    public override Predictor Load(string name, IPartReader saved)
    {
        var levels = FactorPredictor.Load(this, name, Rule, saved, coordinates is null ? [] : PlaceMap.SavedKeys).Levels;
        return new SpatialPredictor(this, name, levels, coordinates is null ? null : PlaceMap.Load(saved, levels), graph: null);
    }

    public override Roughness? RoughnessOf(IReadOnlyList<Predictor> predictors) => ((SpatialPredictor)predictors[0]).Graph switch
    {
        null => null,
        { Contrasts: [] } => throw new RefusalException($"{Text} needs two places or more, and '{Column}' has fewer. Take the term out.")
        { Column = Column },
        var graph => WithStrengths(graph.Contrasts),
    };

    protected override bool HasCentre(LevelRule rule) => false;

    private static SpatialVariable Read(VariableParser parser, FormulaText text)
    {
        var start = text.Position;
        var columns = new List<ColumnValue> { ReadColumn(parser) };
        var strengths = default(double[]);
        while (strengths is null && text.Take(','))
        {
            if (!text.IsAtNamedArgument())
            {
                columns.Add(ReadColumn(parser));
                continue;
            }
            parser.ReadArgumentName(["strength"], $"spatial takes only a strength after its columns. {Example}", Example);
            strengths = ReadStrengths(text);
        }
        return columns.Count is 1 or 3 && columns.DistinctBy(column => Names.Key(column.Name)).Count() == columns.Count
            ? new(columns[0], columns.Count == 1 ? null : new(columns[1], columns[2]), strengths)
            : throw text.Refusal($"spatial takes a place, its longitude and its latitude, each from a column of its own. {Example}", start);
    }

    private static ColumnValue ReadColumn(VariableParser parser)
    {
        var start = parser.Text.Position;
        return !char.IsAsciiDigit(parser.Text.Next) && parser.ReadVariables() is [{ IsPlain: true, Source: ColumnValue column }]
            ? column
            : throw parser.Text.Refusal($"spatial takes columns as they stand. {Example}", start);
    }
}

/// <summary>The places of a <c>spatial</c> term.</summary>
internal sealed class SpatialPredictor(
    SpatialVariable variable, string name, IReadOnlyList<string> levels, PlaceMap? map, PlaceGraph? graph)
    : FactorPredictor(variable, name, variable.Rule, levels)
{
    public CoordinateColumns? Coordinates => variable.Coordinates;

    /// <summary>Where they are; null if the term has no coordinates.</summary>
    public PlaceMap? Map => map;

    /// <summary>Which are neighbours; null in a saved model, which needs only their relativities.</summary>
    public PlaceGraph? Graph => graph;

    /// <summary>What is doubtful about the coordinates or the pairs.</summary>
    public IReadOnlyList<Warning> Warnings { get; init; } = [];

    public override void Save(IPartWriter parts)
    {
        base.Save(parts);
        map?.Save(parts, Levels);
    }
}

using static RatingModels.Studies.Scalars;

namespace RatingModels.Studies;

/// <summary>The keys that say where a frequency or a cost comes from.</summary>
internal sealed class SourceKeys(Section section)
{
    private static readonly Shape<double> Figure = Number.Select(value => Require.NotNegative(value, "A frequency or a cost"));

    private readonly Key<Formula> formula = section.Add(
        "formula", Naming(Text.Select(Formula.Parse), parsed => parsed.Columns),
            "A model to fit, as in R: claims ~ cover + band(age, 25, 35).");

    private readonly Key<string> column = section.Add("column", ColumnName, "A column of figures worked out elsewhere.");
    private readonly Key<double> value = section.Add("value", Figure, "One figure for every risk.");
    private readonly Key<IReadOnlyList<string>> oneWay =
        section.Add("one_way", Terms, "The factors of Coutts's one-way method for injury.");
    private readonly FileKeys file = new(section, "The table to fit the model to, or to look the column up in.");

    private readonly Key<Family> family = section.Add(
        "family", Choice("family", Family.All, known => known.Name), "The distribution of the response, such as poisson or gamma.");

    private readonly Settings<Family> shape = section.Sets<Family>()
        .Add("power", Number, "The Tweedie power; estimated by default.", (known, power) => Family.Parse(known.Name, power))
        .Add("theta", Number, "The negative binomial's theta; estimated by default.",
            (known, theta) => Family.Parse(known.Name, theta: theta));

    private readonly Settings<ModelSpec> spec = section.Sets<ModelSpec>()
        .Add("link", Choice("link", Link.All, link => link.Name), "The family's own by default.",
            (model, link) => model with { Link = link })
        .Add("exposure", ColumnName,
            "The column of exposure, when the response is a total. A frequency or pure premium takes the policies'.",
            (model, name) => model with { Exposure = name })
        .Add("weight", ColumnName, "The column of weights, when the response is an average.", (model, name) => model.Exposure is null
            ? model with { Weight = name }
            : throw new RefusalException("a model takes an exposure or a weight, not both. Keep one."))
        .Add("method", Choice<Method>("method"), "How to fit; irls by default.", (model, method) => model with { Method = method })
        .Add("base", Text.List().Or(node => node is MapNode, ValuesByColumn.Select(Choices)),
            "largest (default), first, mean, or FACTOR=LEVEL.",
            (model, bases) => model with { Base = BaseLevels.Parse(bases) })
        .Add("fix", ByLevel(Number, FixedRelativity.Parse, (factor, level, relativity) => new(factor, level, relativity)),
            "Relativities to hold, as {FACTOR: {LEVEL: RELATIVITY}}.", (model, held) => model with { Fixed = held })
        .Add("rising", ColumnName.List(), "Factors whose relativities must not fall.", (model, names) => model with { Rising = names })
        .Add("falling", ColumnName.List(), "Factors whose relativities must not rise.", (model, names) => model with { Falling = names })
        .Add("robust", Flag, "Whether to give sandwich standard errors (HC1).",
            (model, isRobust) => model with { Robust = isRobust ? new() : null })
        .Add("cluster", ColumnName, "For sandwich standard errors, a column whose rows of one value may be correlated.",
            (model, name) => model with { Robust = new(name) })
        .Add("back_transform", Choice<BackTransform>("back-transform"), "How least squares gives rates.",
            (model, back) => model with { BackTransform = back })
        .Add("bad_rows", Choice<BadRows>("rule for bad rows"), "What to do with rows that cannot be fitted; refuse by default.",
            (model, rule) => model with { BadRows = rule })
        .Add("max_iterations", Whole, "When to give up.", (model, most) => model with { MaxIterations = most });

    private readonly Settings<ModelSource> rating = section.Sets<ModelSource>()
        .Add("hold", ValuesByColumn, "Columns that are fitted but not rated, with the value to price at.",
            (model, held) => model with { Hold = held })
        .Add("neighbours", FilePath, "The file of pairs of neighbouring places, for a spatial term.",
            (model, path) => model.Spec.Formula.Variables.OfType<SpatialVariable>().Any()
                ? model with { Neighbours = new(path, new() { KeepTotals = true }) }
                : throw new RefusalException("the formula has no spatial term. Add one, such as spatial(postcode), or leave this out."))
        .Add("offset", FilePath, "Today's manual, whose rates the model starts from, so that its terms are moves from them.",
            (model, path) => model.Spec.Link == Link.Log
                ? model with { OffsetPath = path }
                : throw new RefusalException("a manual's rates multiply, so as an offset they need the log link. Add 'link: log'."))
        .Add("peril", Text, "The peril of that manual; all of them together by default.", (model, name) => model.OffsetPath is not null
            ? model with { OffsetPeril = name }
            : throw new RefusalException("a peril is that of a manual. Name its file as 'offset'."))
        .Add("unseen", Choice("rule for unseen levels", UnseenLevels.Refuse, UnseenLevels.Base),
            "What to do with a level that the fit did not see; refuse by default.",
            (model, rule) => model with { Unseen = rule });

    private readonly Settings<TableSource> lookUp = section.Sets<TableSource>()
        .Add("keys", ColumnName.List(), "The columns by which a risk finds its row in the file.", (table, keys) => table.Data is not null
            ? table with { Keys = keys }
            : throw new RefusalException("keys need a file to look the column up in. Add 'file'."));

    private readonly Settings<OneWaySource> span = section.Sets<OneWaySource>()
        .Add("first_year", Whole, "The first accident year of one-way costs.", (costs, year) => costs with { FirstYear = year })
        .Add("last_year", Whole, "The last accident year of one-way costs.", (costs, year) => year >= costs.FirstYear
            ? costs with { LastYear = year }
            : throw new RefusalException("the last year is before the first. Check both."))
        .Add("amount", ColumnName, "The policies' column of costs, for one-way costs with no claims file.",
            (costs, name) => costs with { Cost = name })
        .Add("claim_count", ColumnName, "The column of claims that one-way costs are spread over.",
            (costs, name) => costs with { ClaimCount = name });

    private readonly Settings<RateSource> scope = section.Sets<RateSource>()
        .Add("where", ValuesByColumn, "The values that a risk must have to be priced by this source.",
            (source, values) => source with { Where = values });

    /// <summary>A source, a bare number, or a list of sources.</summary>
    public static Shape<IReadOnlyList<RateSource>> Sources()
    {
        var section = new Section("source");
        return section.Builds(new SourceKeys(section).Read)
            .Or(node => node is TextNode, Figure.Select<RateSource>(figure => new ConstantSource(figure)))
            .List()
            .Select(sources => sources.Count > 0
                ? IdleSettings.RequireEachReached(sources)
                : throw new RefusalException("the list is empty. Give a model, a column or a value."));
    }

    public RateSource Read(Entries given) => scope.Apply(given, given.OneOf(formula.Name, column.Name, value.Name, oneWay.Name) switch
    {
        "formula" => rating.Apply(given, new ModelSource(Spec(given)) { Data = file.Optional(given) }),
        "column" => lookUp.Apply(given, new TableSource(given.Get(column)) { Data = file.Optional(given) }),
        "value" => new ConstantSource(given.Get(value)),
        _ => span.Apply(given, new OneWaySource(given.Get(oneWay))),
    });

    private static IReadOnlyList<string> Choices(IReadOnlyDictionary<string, string> bases) =>
        [.. bases.Select(pair => $"{pair.Key}={pair.Value}")];

    private ModelSpec Spec(Entries given)
    {
        var model = spec.Apply(given, new ModelSpec(given.Get(formula), shape.Apply(given, given.Get(family))));
        return model.Formula.Response is ColumnValue
            ? model
            : throw given.PlaceOf(formula).Refusal($"{model.Formula.Response.Text} is not what is paid for. Model the column itself.");
    }
}

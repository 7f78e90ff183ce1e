namespace RatingModels.Studies;

/// <summary>Makes a scenario's sources ready, fitting only the models that no earlier scenario has.</summary>
internal sealed class Raters(Scenario scenario, Portfolio portfolio, SharedWork work)
{
    public List<Rater> Of(Frequency frequency, ClaimType? owner) =>
        Each(frequency.Sources, owner is null ? "frequency" : $"{owner.Name} frequency", (source, name) => source switch
        {
            ModelSource model => Fit(model, name, new Learning(owner?.Name, new Adjustments(), frequency.Development), isCost: false),
            OneWaySource => throw new RefusalException($"The {name} cannot be by one-way costs. Give a model, a column or a value."),
            _ when frequency.Development.Count > 0 =>
                throw new RefusalException($"The {name} is given, not fitted, so it cannot be developed. Leave the development out."),
            _ => Given(source, name),
        });

    public List<Rater> Of(ClaimType type)
    {
        var learning = new Learning(type.Name, type.Adjustments, ValueMap<int, double>.Empty);
        if (type.Adjustments != new Adjustments() && !type.Cost.Any(source => source is ModelSource or OneWaySource))
        {
            throw new RefusalException($"The {type.Name} cost is given, not fitted, so it cannot be developed, indexed or capped. "
                + "Leave those out.");
        }

        return Each(type.Cost, type.IsPurePremium ? $"{type.Name} pure premium" : $"{type.Name} cost", (source, name) => source switch
        {
            ModelSource model => Fit(model, name, learning, isCost: true),
            OneWaySource oneWay => new OneWayRater(
                oneWay,
                name,
                Adjusted(null, oneWay.Cost, learning, scenario.Policies.Exposure).Where(source.Conditions),
                oneWay.ClaimCount ?? CountedBy(type)
                    ?? throw new RefusalException($"The {name} needs the column of claims to spread its cost over. Name it."),
                scenario.Policies.Year),
            _ => Given(source, name),
        });
    }

    private static List<Rater> Each(
        IReadOnlyList<RateSource> sources, string subject, Func<RateSource, string, Rater> make) => sources.Count == 0
        ? throw new RefusalException($"The {subject} has no source. Give a model, a column or a value.")
        : [.. sources.Select(source =>
            make(source, subject + string.Concat(source.Where.Select(condition => $", {condition.Key} {condition.Value}"))))];

    // A shared frequency's claim_count is that of all types.
    private string? CountedBy(ClaimType type) => type.IsPurePremium ? scenario.Policies.Exposure
        : (type.Frequency ?? scenario.Frequency)?.Sources is [ModelSource { Data: null, Spec.Exposure: not null } model, ..]
            && model.Spec.Formula.Response.Column is var column
        ? type.Frequency is null && Names.Match(column, Claims.CountColumn) && scenario.Policies.Claims is not null
            ? Claims.AllColumn
            : column
        : null;

    private Rater Given(RateSource source, string name) => source is TableSource table
        ? new TableRater(table, name, table.Data is null ? null : new PastClaims(work.Read(table.Data)).Where(source.Conditions).Table)
        : new ConstantRater((ConstantSource)source, name);

    private ModelRater Fit(ModelSource source, string name, Learning learning, bool isCost)
    {
        var spec = source.Spec;
        if (spec.Formula.Response is not ColumnValue response)
        {
            throw new RefusalException($"The {name} models {spec.Formula.Response.Text}, which is not the amount to be paid for. "
                + "Model the column itself; a study has its own cap on large claims.");
        }

        var policies = source.Data is null ? scenario.Policies : null;
        var key = (spec, source.Where, learning, source.Data, policies, scenario.Policies.Year);
        return new ModelRater(source, name, work.Once(key, () =>
        {
            var countColumn = spec.Weight is null ? spec.Exposure : scenario.Policies.Exposure;
            var experience = Adjusted(source.Data, isCost ? response.Name : null, learning, countColumn);
            if (learning.Development.Count > 0)
                experience = experience.Developed(learning.Development, scenario.Policies.Year,
                    spec.Exposure ?? throw new RefusalException($"The {name} needs an exposure to be developed. Give one."));
            experience = experience.Where(source.Conditions);
            var fit = spec.Fit(experience.Table, work.Workers.Within(spec.Formula.Response.Text));
            var loading = isCost && learning.Adjustments.Cap is not null ? LargeClaimLoading(experience, fit) : 1;
            var label = work.Models.Any(other => other.Name == name) ? $"{name} ({scenario.Name})" : name;
            work.Models.Add(new StudyModel(label, fit, loading));
            return work.Models[^1];
        }));
    }

    // The cost of the rows fitted, before capping against after. The fit's own total will not do, as it carries any weights.
    private static double LargeClaimLoading(PastClaims experience, ModelFit fit)
    {
        var used = fit.Data.Sample.Rows is { } rows ? experience.Select(rows) : experience;
        return used.WholeCost!.Total() / used.Table[used.CostColumn!].Numbers().Total();
    }

    private PastClaims Adjusted(DataSource? data, string? costColumn, Learning learning, string? countColumn)
    {
        var experience = data is null ? portfolio.WithClaims(learning.ClaimType, learning.Adjustments) : new PastClaims(work.Read(data));
        if (costColumn is null || experience.CostColumn is { } joined && Names.Match(joined, costColumn))
            return experience;

        // Years of exposure say nothing of how many claims make up an amount.
        var isByClaim = countColumn is null || !Names.Match(countColumn, scenario.Policies.Exposure);
        if (learning.Adjustments.Cap is not null && !isByClaim)
        {
            throw new RefusalException(
                $"{experience.Table.Source}: '{costColumn}' is not a total over a count of claims, so large ones cannot be capped. "
                + $"Give the claim count as the model's exposure, or join a claims file and model {Claims.CostColumn}.")
            { File = experience.Table.Source, Column = costColumn };
        }

        var counts = isByClaim ? countColumn : null;
        return PastClaims.OfColumn(experience.Table, costColumn, learning.Adjustments, scenario.Policies.Year, counts);
    }

    // What is done to a table before a model sees it.
    private sealed record Learning(string? ClaimType, Adjustments Adjustments, IReadOnlyDictionary<int, double> Development);
}

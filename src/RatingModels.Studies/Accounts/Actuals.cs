namespace RatingModels.Studies;

/// <summary>A column of actual claims or cost, with its table and its total before any adjustment.</summary>
internal sealed record Actual(Observed Column, Dataset Table, double Total)
{
    /// <summary>Each row's part of the total, which is not kept.</summary>
    public double[] ReadTotals() => Column.Totals(Table);
}

/// <summary>Finds in the data, without the models, the claims and the cost that each source has to account for.</summary>
internal sealed class Actuals(Scenario scenario, RatedScenario rated, Portfolio portfolio, SharedWork work)
{
    private static readonly Observed JoinedCost = new(null, Claims.CostColumn) { IsJoined = true };
    private static readonly Observed JoinedCount = new(null, Claims.CountColumn) { IsJoined = true };

    private readonly Claims? claims = scenario.Policies.Claims;

    /// <summary>The cost of all the claims that are joined; null without a file of claims.</summary>
    public Actual? Joined => claims is null ? null : Read(JoinedCost, null);

    /// <summary>The cost of a type's claims, from the file of claims where that says which they are; null if the data has none.</summary>
    public Actual? Cost(RatedType type, Rater source)
    {
        var column = HasJoinedCost(type) ? JoinedCost : source.Observed ?? OwnColumn(type);
        var actual = column is null ? null : Read(column, type.Type.Name);
        // A figure for claims that have never happened, such as catastrophes, is a loading.
        return source.Observed is null && actual?.Total == 0 ? null : actual;
    }

    /// <summary>The claims of the policies that a frequency stands for; null if the data does not say.</summary>
    public Actual? Count(RatedFrequency frequency, Rater source)
    {
        var hasJoined = claims is not null && (frequency.Owner is null || claims.Type is not null || rated.Types.Count == 1);
        var users = rated.Types.Where(type => type.Frequency == frequency && (frequency.Owner is not null || rated.Types.Count == 1));
        var counts = users.SelectMany(type => type.Cost).OfType<ModelRater>().Where(cost => cost.Observed.Data is null)
            .Select(cost => cost.Fitted.Fit.Spec.Exposure).Prepend(frequency.Owner is null ? scenario.Policies.ClaimCount : null);
        var column = source.Observed is { Data: null } own ? own
            : hasJoined ? JoinedCount
            : counts.OfType<string>().Select(name => new Observed(null, name)).FirstOrDefault();
        var actual = column is null ? null : Read(column, frequency.Owner?.Name);
        return actual?.Total > 0 ? actual : null;
    }

    /// <summary>A column's total in its file, before the policies were filtered or split.</summary>
    public double AsRead(Actual actual)
    {
        if (actual.Column.Data is null && portfolio.Condensed is { } condensed)
            return condensed.TotalRead(actual.Column) ?? actual.Total;
        var file = work.Read(actual.Column.Data ?? scenario.Policies.Data);
        return actual.Column.IsIn(file) ? actual.Column.Totals(file).Total() : actual.Total;
    }

    private Actual Read(Observed column, string? type)
    {
        var table = column.Data is not null ? work.Read(column.Data)
            : column.IsJoined ? portfolio.WithClaims(type, new Adjustments()).Table
            : portfolio.Table;
        return new(column, table, column.Totals(table).Total());
    }

    private bool HasJoinedCost(RatedType type)
    {
        if (claims is null)
            return false;
        if (type.Cost.Exists(source => source.Observed is { IsJoined: true }))
            return true;
        // Sources from elsewhere may go by years or columns that the policies lack.
        var fitsPolicies = type.Cost.SelectMany(source => source.Source.Where.Keys).All(portfolio.Table.Has)
            && (!type.Type.Adjustments.AreByYear || type.Cost.Exists(source => source.Observed is { Data: null }));
        return fitsPolicies && (claims.Type is not null || rated.Types.Count == 1);
    }

    // For a figure that is given: the policies' column that the type's other sources model, or the one that `rating prepare` writes.
    private Observed? OwnColumn(RatedType type)
    {
        if (type.Cost.Select(source => source.Observed).FirstOrDefault(column => column is { Data: null }) is { } modelled)
            return rated.Types.Any(other => other != type && other.Cost.Exists(source => source.Observed == modelled)) ? null : modelled;
        if (type.Type.Adjustments.AreByYear)
            return null;
        var name = rated.Types.Count == 1 ? Claims.CostColumn : type.Type.PreparedCostColumn;
        return portfolio.Table.Has(name) ? new Observed(null, portfolio.Table[name].Name) : null;
    }
}

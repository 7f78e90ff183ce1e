namespace RatingModels.Studies;

/// <summary>What is made of one column: a term, or nothing, and why.</summary>
internal sealed record FactorGuess(string Column, Variable? Term, string Reason)
{
    /// <summary>
    /// What the models have in place of the term, if its groups are of many thin levels. Fitted as they stand, groups that the
    /// claims chose would overstate their differences. So the models shrink each level, and only the points are by group.
    /// </summary>
    public Variable? Shrunk { get; init; }
}

/// <summary>Has the builder choose bands, groups and zones of an extract's other columns, for a tariff of modest size.</summary>
internal sealed class FactorGuesses
{
    private const int MostParameters = 40, ClaimsForEachParameter = 10, MostTurns = 3;
    private const string Longitude = "^(lon|long|lng|longitude)$", Latitude = "^(lat|latitude)$";

    private readonly List<Warning> warnings = [];
    private readonly Dataset table;
    private readonly Workers workers;
    private PlaceColumns? place;

    public FactorGuesses(Dataset policies, Roles roles, Workers workers)
    {
        this.workers = workers;
        var others = policies.Columns.Where(column => !roles.Takes(column)).ToList();
        var sensitive = others.FindAll(column => HasOwnName(policies, column) && SensitiveColumns.Has(column));
        warnings.AddRange(SensitiveColumns.Warnings(sensitive));
        var offered = others.Except(sensitive).Where(column => HasOwnName(policies, column)).ToList();
        place = PlaceAmong(offered);
        var spec = new BuildSpec(policies.UnusedName("claims"), Family.Poisson)
        {
            Exposure = policies.UnusedName("exposure"),
            Cost = roles.Costs is null ? null : policies.UnusedName("cost"),
            Factors = [.. offered.Select(column => column.Name)],
            Place = place,
            MaxParameters = (int)Math.Clamp(roles.Counts.Where(count => count > 0).Sum() / ClaimsForEachParameter, 2, MostParameters),
            HoldsOut = false,
        };
        table = Usable(policies, roles, spec);
        var built = Build(spec);

        FactorGuess Guess(Column column)
        {
            var name = column.Name;
            if (!offered.Contains(column))
                return new(name, null, sensitive.Contains(column) ? "the law may forbid it" : "no name of its own");
            var order = built.Spec.Rising.Contains(name) ? " of a rising curve"
                : built.Spec.Falling.Contains(name) ? " of a falling curve"
                : "";
            var term = built.Spec.Formula.Variables.FirstOrDefault(variable => variable.Column == name);
            var reason = built.Verdicts.FirstOrDefault(verdict => verdict.Column == name)?.Reason ?? "a coordinate";
            var map = term is not null && name == place?.Column ? BuildColumn.Spatial(place) : null;
            return ThinLabels.Rate(new(name, term, reason + order) { Shrunk = map }, built, table, workers);
        }

        var plan = new StarterPlan(others.ConvertAll(Guess), built.CostFactors);
        Plan = plan.Terms.Where(term => IsFlag(term, policies)).Aggregate(plan, (sofar, flag) =>
            sofar.Restated(flag, new FactorVariable(new ColumnValue(flag.Column)), "2 levels"));
    }

    public StarterPlan Plan { get; }

    public IReadOnlyList<Warning> Warnings => warnings;

    public static bool HasOwnName(Dataset policies, Column column) =>
        column.Name.Length > 0 && policies.Columns.Count(other => Names.Match(other.Name, column.Name)) == 1;

    public static PlaceColumns? PlaceAmong(List<Column> columns)
    {
        string? Coordinate(string heading) => columns.Find(column => column.IsNumeric && column.Suggests(heading))?.Name;
        return columns.Find(column => column.Suggests(Headings.Postcode)) is { } postcode
            && Coordinate(Longitude) is { } longitude && Coordinate(Latitude) is { } latitude
            ? new(postcode.Name, longitude, latitude)
            : null;
    }

    // A column of just 0 and 1 reads better as those levels than as bands, and any other value is then refused.
    private static bool IsFlag(Variable term, Dataset policies) =>
        term is BandVariable && policies[term.Column].Numbers().All(value => value is 0 or 1);

    // The rows that can be modelled, with their claims, exposure and capped cost under the builder's names.
    private static Dataset Usable(Dataset policies, Roles roles, BuildSpec spec)
    {
        var years = roles.Exposure.Numbers();
        int[] usable = [.. Enumerable.Range(0, years.Length).Where(row => years[row] > 0 && roles.Counts[row] >= 0)];
        if (!usable.Any(row => roles.Counts[row] > 0))
        {
            throw new RefusalException($"{policies.Source}: no row has both exposure and a claim, so there is nothing to price. "
                + "Check the columns of exposure and claims, and the keys of any claims file.")
            { File = policies.Source };
        }

        var whole = policies.With(new NumberColumn(spec.Response, roles.Counts)).With(new NumberColumn(spec.Exposure!, years));
        if (roles.Costs is { } costs)
            whole = whole.With(new NumberColumn(spec.Cost!, costs));
        return usable.Length == years.Length ? whole : whole.Select(usable);
    }

    private BuiltModel Build(BuildSpec spec)
    {
        try
        {
            return WithoutZigzags(spec);
        }
        catch (RefusalException refusal) when (place is not null)
        {
            warnings.Add(new("place-not-mapped", $"'{place.Column}' is grouped by its claims alone, without a map. {refusal.Message}"));
            string[] coordinates = [place.Longitude, place.Latitude];
            place = null;
            return WithoutZigzags(spec with { Place = null, Factors = [.. spec.Factors!.Except(coordinates)] });
        }
    }

    // Steps that go up and down again and again may predict well, but no one would quote them, so they are held to their trend.
    // A number with few values may be a code, which has no trend.
    private BuiltModel WithoutZigzags(BuildSpec spec)
    {
        var built = spec.Build(table, workers);
        var zigzags = (
            from term in built.Fit.Solution.Layout.Terms
            where term.Predictors is [FactorPredictor { Placement.Rule.Bands: not null }]
            let column = term.Predictors[0].Variable.Column
            let levels = built.Fit.Coefficients.Skip(term.FirstSlot).Take(term.Size)
                .Where(level => level is { Estimate: not null, Level: not Factor.Missing }).ToList()
            where Turns(levels) > MostTurns && Array.FindAll(table[column].Numbers(), double.IsFinite).Few(Objections.FewValues) is null
            select (Column: column, IsRising: Trend(levels) > 0)).ToLookup(term => term.IsRising, term => term.Column);
        return zigzags.Count == 0
            ? built
            : (spec with { Rising = [.. zigzags[true]], Falling = [.. zigzags[false]] }).Build(table, workers);
    }

    private static int Turns(List<Coefficient> levels)
    {
        var rises = levels.Zip(levels.Skip(1), (level, next) => next.Estimate > level.Estimate).ToList();
        return rises.Zip(rises.Skip(1)).Count(steps => steps.First != steps.Second);
    }

    // The covariance of the effects with their places in order, over the exposure.
    private static double Trend(List<Coefficient> levels)
    {
        var middle = levels.Select((level, place) => place * level.Exposure).Sum() / levels.Sum(level => level.Exposure);
        return levels.Select((level, place) => level.Exposure * (place - middle) * level.Estimate!.Value).Sum();
    }
}

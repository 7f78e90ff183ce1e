namespace RatingModels.Studies;

/// <summary>Gathers all that some scenarios read of a risk: for each column, its values or only its bands.</summary>
internal sealed class ColumnUses
{
    private readonly OrderedDictionary<string, CellColumn> columns = [];

    public ColumnUses(IEnumerable<Scenario> scenarios, SharedWork work)
    {
        foreach (var scenario in scenarios)
        {
            foreach (var source in scenario.AllSources)
                Add(source, work);
            foreach (var table in scenario.Points.Factors.Append(scenario.Points.SeparateBy).OfType<string>())
            {
                // A bare separator stands for the factor as it is listed.
                if (table != scenario.Points.SeparateBy || !scenario.Points.Factors.Any(factor => Reads(factor, table)))
                    AddTerms(table);
            }

            foreach (var table in scenario.Rates?.Factors.Where(factor => !TakesModelsBands(scenario, factor)) ?? [])
                AddRated(table);
            AddValues(BesideGroups(scenario));
            AddValues([.. scenario.Rates?.Perils ?? [], scenario.Rates?.ExpectedClaims]);
            AddTariff(scenario.Existing?.TariffPath is { } path ? work.ReadTariff(path) : scenario.Existing?.Tariff);
            AddTariff(scenario.Points.ExistingTariff);
            AddTariff(scenario.Rates?.ExistingTariff);
        }
    }

    public IReadOnlyList<CellColumn> Columns => [.. columns.Values];

    /// <summary>Notes columns whose every value counts.</summary>
    public void AddValues(params IEnumerable<string?> names)
    {
        foreach (var name in names.OfType<string>())
            Add(new CellColumn(name, null, NeedsNumber: false));
    }

    /// <summary>Notes a column, or the terms of a table. Text that could be either is taken for both.</summary>
    public void AddTerms(string text)
    {
        AddValues(text);
        foreach (var variable in Variables(text))
            Add(new CellColumn(variable.Column, variable.Rule.EdgesInColumn()?.ToArray(), NeedsNumber: false));
    }

    /// <summary>Notes what a tariff asks of a risk.</summary>
    public void AddTariff(Tariff? tariff)
    {
        foreach (var use in tariff is null ? [] : CellColumn.Of(tariff))
            Add(use);
    }

    /// <summary>Why a column cannot be summed, if it is read row by row too.</summary>
    public string? ReadsVolume(string? volume) =>
        volume is not null && columns.ContainsKey(Names.Key(volume)) ? $"a term, an offset or a table reads each row's '{volume}'" : null;

    // It is for the tariff to refuse a term that is amiss.
    private static List<Variable> Variables(string text) => !text.AsSpan().ContainsAny("(:*`") ? []
        : Attempt.To(() => Formula.ParseTerms(text).SelectMany(term => term.Variables).ToList()).Value ?? [];

    private static bool Reads(string table, string column) => Variables(table).Exists(variable => Names.Match(variable.Column, column));

    // Where a tariff groups levels by the models, a column that it does not rate moves with a level that settles its very value.
    private static IEnumerable<string> BesideGroups(Scenario scenario)
    {
        List<string> tables = [.. scenario.Points.Factors, .. scenario.Rates?.Factors ?? []];
        static bool IsRated(string column, IEnumerable<string> factors) =>
            factors.SelectMany(CurveTerm.Columns).Any(rated => Names.Match(rated, column));
        bool IsAlwaysRated(string column) => (!scenario.HasPoints || IsRated(column, scenario.Points.Factors))
            && (scenario.Rates is null || IsRated(column, scenario.Rates.Factors));
        return !tables.SelectMany(Variables).Any(variable => variable is CredibleVariable) ? []
            : scenario.AllSources.OfType<ModelSource>().SelectMany(model => model.Spec.Formula.Variables)
                .Select(variable => variable.Column).Where(column => !IsAlwaysRated(column));
    }

    // A manual cuts a bare column at the models' edges, if they know it by those alone. Any other use is noted in its own right.
    private static bool TakesModelsBands(Scenario scenario, string column)
    {
        bool IsIt(string name) => Names.Match(name, column);
        var sources = scenario.AllSources.ToList();
        var models = sources.OfType<ModelSource>().Where(model => !model.Hold.Keys.Any(IsIt)).ToList();
        var uses = models.SelectMany(model => model.Spec.Formula.Variables).Where(variable => IsIt(variable.Column)).ToList();
        return uses.Count > 0 && uses.TrueForAll(use => use is BandVariable { Source: ColumnValue })
            && !models.Exists(model => model.HasManualOffset) && !sources.Exists(source => source is OneWaySource);
    }

    private void AddRated(string table)
    {
        if (table.StartsWith("curve(", StringComparison.Ordinal))
            AddValues(CurveTerm.Columns(table));
        else
            AddTerms(table);
    }

    private void Add(RateSource source, SharedWork work)
    {
        AddValues(source.Where.Keys);
        switch (source)
        {
            case ModelSource model:
                Add(model.Spec.Formula);
                AddValues(model.Spec.Offset?.Columns ?? []);
                AddTariff(model.OffsetPath is { } path ? work.ReadTariff(path) : null);
                break;
            case TableSource table:
                AddValues(table.Data is null ? [table.Column] : table.Keys);
                break;
            case OneWaySource oneWay:
                foreach (var factor in oneWay.Factors)
                    AddTerms(factor);
                break;
        }
    }

    private void Add(Formula formula)
    {
        foreach (var variable in formula.Variables)
        {
            var readsNumbers = variable.Rule.TakesNumbers || variable.IsCurve || variable.IsPlain;
            Add(new CellColumn(variable.Column, variable.Rule.EdgesInColumn()?.ToArray(), readsNumbers && !variable.Rule.TakesBlanks));
        }

        foreach (var number in formula.Numbers)
            Add(new CellColumn(number.Column, null, NeedsNumber: true));
    }

    private void Add(CellColumn use) => columns[Names.Key(use.Name)] = columns.GetValueOrDefault(Names.Key(use.Name))?.And(use) ?? use;
}

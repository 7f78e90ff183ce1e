namespace RatingModels.Studies;

/// <summary>Changes a tariff's factors as its scenario's models have changed, so that it rates what is modelled.</summary>
internal sealed class TariffFollower(ScenarioDraft draft, ScenarioDraft former)
{
    private const int Zones = 8, MostValues = 20, BandsOfCurve = 8;

    private readonly List<Use> before = Uses(former.Read()), after = Uses(draft.Read());

    public void Follow()
    {
        var columns = before.Except(after).Concat(after.Except(before)).Select(use => use.Variable.Column).DistinctBy(Names.Key).ToList();
        foreach (var tariff in draft.Tariffs.Intersect(former.Tariffs))
        {
            var listed = former[tariff, "factors"];
            var terms = TariffTerm.Read(listed);

            // Columns are added first, as the last factor cannot go.
            foreach (var column in columns.OrderBy(column => Of(after, column).Count == 0))
                terms = Follow(tariff, terms, column);
            draft[tariff, "factors"] = listed.WithItems(terms.SelectMany(term => term.Pieces));
            NoteInteractions(terms);
        }
    }

    /// <summary>Whether a variable is a line or a curve in its column, smoothed or not, and so has no levels of its own.</summary>
    public bool IsContinuous(Variable variable) => variable.IsCurve || (variable.Inner().IsPlain && IsNumber(variable.Column));

    /// <summary>Levels for a number that the models follow continuously; null if there are no policies to choose them by.</summary>
    public Variable? LevelsOf(Expression source)
    {
        source = Groupings.CapsOf(source);
        if (draft.Column(source.Column) is not { } column)
            return null;
        double[] values = [.. column.Numbers().Select(source.Apply).Where(double.IsFinite).Order()];
        if (values.Distinct().Take(MostValues + 1).Count() <= MostValues)
            return new FactorVariable(source);

        // Each edge is the roundest number near an even share of the policies.
        double At(double band) => values[(int)(band / BandsOfCurve * values.Length)];
        double[] edges = [.. Enumerable.Range(1, BandsOfCurve - 1).Select(band => LearntBands.Roundest(At(band - 0.25), At(band + 0.25)))
            .Where(edge => edge > values[0]).DefaultIfEmpty(values.First(value => value > values[0])).Distinct()];
        return new BandVariable(source, new(edges), takesBlanks: values.Length < column.Length);
    }

    private static List<Use> Uses(Scenario scenario) =>
    [
        .. from source in scenario.Sources()
           from variable in VariablesOf(source.Value).Concat(source.Value.Where.Keys.Select(Labels))
           select new Use(source.Key, variable),
    ];

    private static IEnumerable<Variable> VariablesOf(RateSource source) => source switch
    {
        ModelSource { Spec.Formula: var formula } model =>
            formula.Variables.Concat(formula.Offsets.Select(offset => new PlainVariable(offset)))
            .Where(variable => !model.Hold.Keys.Any(variable.IsOf)),
        TableSource table => table.Keys.Select(Labels),
        OneWaySource costs => costs.Factors.SelectMany(factor => new TariffTerm(factor).Variables),
        _ => [],
    };

    private static Variable Labels(string column) => new FactorVariable(new ColumnValue(column));

    private static List<Use> Of(List<Use> uses, string column) => uses.FindAll(use => use.Variable.IsOf(column));

    // A tariff has no penalties, and groups the many thin levels that a model shrinks.
    private static Variable Rated(Variable variable) => variable is SpatialVariable or CredibleVariable
        ? new CredibleVariable(new(variable.Column), Zones)
        : variable.Inner();

    private bool IsNumber(string column) => draft.Column(column)?.IsNumeric
        ?? Of([.. before, .. after], column).Exists(use => use.Variable.IsCurve || use.Variable.Rule.TakesNumbers);

    private List<TariffTerm> Follow(string tariff, List<TariffTerm> terms, string column)
    {
        var (was, now) = (Of(before, column), Of(after, column));
        var name = ScenarioDraft.Name(tariff);
        if (terms.SelectMany(term => term.Variables).FirstOrDefault(variable => variable.IsOf(column)) is not { } listed)
        {
            // A column that the same models had before was left out on purpose.
            if (now.TrueForAll(use => was.Exists(old => old.Source == use.Source)))
                return terms;
            if ((Form(tariff, now) ?? Form(tariff, now[..1])) is { } added)
                return [.. terms, TariffTerm.Of(added)];
            draft.Notes.Add($"Give {column} bands among the factors of {name}, which cannot follow a curve");
            return terms;
        }

        if (now.Count == 0)
            return Drop(tariff, terms, column);
        if (Followed(tariff, listed, was, terms) is not { } followed)
        {
            if (was.Count > 0 && !Groupings.AreAlike(Form(tariff, was), Form(tariff, now) ?? listed)
                && !Groupings.AreAlike(Form(tariff, now), listed))
                draft.Notes.Add($"The levels of {column} in {name} are not the model's, and stay");
            return terms;
        }

        var leading = now.FindAll(use => followed.Contains(use.Source) || !was.Exists(old => old.Source == use.Source));
        var staysInBands = leading.TrueForAll(use => IsContinuous(use.Variable)) && (tariff == ScenarioDraft.Points
            || leading.Exists(use => use.Variable.IsPenalised) || terms.Exists(term => term.Has(column) && term.Variables.Count > 1));
        if (staysInBands || Form(tariff, leading) is not { } form)
            return terms;
        if (Levelled(leading).DistinctBy(factor => factor.Text).Count() > 1)
            draft.Notes.Add($"The models differ in their levels of {column}, so the tariff has those of each");
        return Groupings.AreAlike(form, listed) ? terms : terms.ConvertAll(term => term.Has(column) ? term.With(form) : term);
    }

    // The sources from which the tariff has its levels of a column; null if the levels are its own.
    private HashSet<ModelAddress>? Followed(string tariff, Variable listed, List<Use> was, List<TariffTerm> terms)
    {
        if (listed is CredibleVariable)
            return was.Count > 0 && Of(after, listed.Column).TrueForAll(use => Rated(use.Variable) is not CredibleVariable)
                && was.Exists(use => Rated(use.Variable) is CredibleVariable) ? [.. was.Select(use => use.Source)] : null;
        if (terms.Exists(term => term.IsStatedCurve && term.Has(listed.Column)))
            return null;
        var within = was.FindAll(use => IsContinuous(use.Variable)
            || Groupings.AreAlike(Groupings.Finest([listed, Rated(use.Variable)]), listed));
        var isSame = Groupings.AreAlike(Form(tariff, within), listed)
            || within.Exists(use => Groupings.AreAlike(Rated(use.Variable), listed));
        return isSame ? [.. within.Select(use => use.Source)] : null;
    }

    private List<Variable> Levelled(List<Use> uses) =>
        [.. uses.Select(use => use.Variable).Where(each => !IsContinuous(each)).Select(Rated)];

    // A manual makes a curve of a bare column that the models have as one.
    private Variable? Form(string tariff, List<Use> uses) => uses.Count == 0 ? null : Levelled(uses) switch
    {
        [] when tariff == ScenarioDraft.Rates && !uses.Exists(use => use.Variable.IsPenalised) => Labels(uses[0].Variable.Column),
        [] => LevelsOf(uses[0].Variable.Source),
        var factors when factors.Find(factor => factor is CredibleVariable) is { } zones => zones,
        var factors => Groupings.Finest(factors),
    };

    private List<TariffTerm> Drop(string tariff, List<TariffTerm> terms, string column)
    {
        var scenario = draft.Read();
        var rest = terms.FindAll(term => !term.Has(column));
        var partners = terms.Except(rest).SelectMany(term => term.IsFormula ? Formula.ParseTerms(term.Text) : [])
            .Select(table => new Term([.. table.Variables.Where(side => !side.IsOf(column))])).Distinct()
            .Where(table => table.Order > 1 || (table.Order == 1 && !rest.Exists(term => term.Has(table.Variables[0].Column))));
        rest = [.. rest, .. partners.Select(table => table.Order == 1 ? TariffTerm.Of(table.Variables[0]) : new(table.Text))];
        var reason = rest.Count == 0 ? "it is the only factor"
            : tariff == ScenarioDraft.Points && Names.Match(scenario.Points.SeparateBy ?? "", column) ? "it separates their tables"
            : scenario.Sources().Values.Any(source => source is TableSource { Keys: [] } or ModelSource { HasManualOffset: true })
                ? "rates that the study takes from elsewhere may vary by it"
            : null;
        if (reason is not null)
            draft.Notes.Add($"Kept {column} in {ScenarioDraft.Name(tariff)}, as {reason}");
        return reason is null ? rest : terms;
    }

    private void NoteInteractions(List<TariffTerm> terms)
    {
        static IEnumerable<string[]> Interactions(ScenarioDraft scenario) => scenario.Read().Models().Values
            .SelectMany(model => model.Formula.Terms).Where(term => term.Order > 1)
                .Select(term => term.Variables.Select(side => side.Column).ToArray());
        foreach (var columns in Interactions(draft).Where(columns => !Interactions(former).Any(old => old.ToHashSet().SetEquals(columns))))
        {
            if (!terms.Exists(term => columns.All(term.Has)))
                draft.Notes.Add($"The tariff averages over {string.Join(':', columns)} unless that is among its factors");
        }
    }

    /// <summary>A form in which a source has a column.</summary>
    private sealed record Use(ModelAddress Source, Variable Variable);
}

namespace RatingModels.Studies;

/// <summary>Changes a tariff's factors as its scenario's models have changed, so that it rates what is modelled.</summary>
internal sealed class TariffFollower(ScenarioDraft draft, ScenarioDraft former)
{
    private const int Zones = 8, MostValues = 20, BandsOfCurve = 8;

    private readonly List<Use> before = Uses(former.Read()), after = Uses(draft.Read());

    public void Follow()
    {
        // A penalty's strength means nothing to the tariff.
        object Key(Use use) => (use.Source, Rated(use.Variable), use.Variable.IsPenalised);
        var columns = before.ExceptBy(after.Select(Key), Key).Concat(after.ExceptBy(before.Select(Key), Key))
            .Select(use => use.Variable.Column).DistinctBy(Names.Key).ToList();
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
        double[] values = [.. column.Numbers().Select(source.Apply).Where(double.IsFinite)];
        Array.Sort(values);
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
        ModelSource { Spec.Formula: var formula } model => formula.Variables
            .Concat(formula.Offsets.Select(offset => new PlainVariable(offset))).Where(variable => !model.Hold.Keys.Any(variable.IsOf)),
        TableSource table => table.Keys.Select(Labels),
        OneWaySource costs => costs.Factors.SelectMany(factor => new TariffTerm(factor).Variables),
        _ => [],
    };

    private static Variable Labels(string column) => new FactorVariable(new ColumnValue(column));

    private static List<Use> Of(List<Use> uses, string column) => uses.FindAll(use => use.Variable.IsOf(column));

    private static bool Has(List<Use> uses, ModelAddress source) => uses.Exists(use => use.Source == source);

    // A tariff has no penalties, and groups the many thin levels that a model shrinks.
    private Variable Rated(Variable variable) => variable is not (SpatialVariable or CredibleVariable) ? variable.Inner()
        : draft.Levels(variable.Column)?.Count <= MostValues ? Labels(variable.Column)
        : new CredibleVariable(new(variable.Column), Zones);

    private bool IsNumber(string column) => draft.Column(column)?.IsNumeric
        ?? Of([.. before, .. after], column).Exists(use => use.Variable.IsCurve || use.Variable.Rule.TakesNumbers);

    private List<TariffTerm> Follow(string tariff, List<TariffTerm> terms, string column)
    {
        var (was, now) = (Of(before, column), Of(after, column));
        if (terms.SelectMany(term => term.Variables).FirstOrDefault(variable => variable.IsOf(column)) is not { } listed)
        {
            // A column that the same sources had before was left out on purpose.
            return now.TrueForAll(use => Has(was, use.Source)) ? terms : Add(tariff, terms, now);
        }

        if (now.Count == 0)
            return Drop(tariff, terms, column);
        if (Followed(tariff, listed, was, terms) is not { } followed)
        {
            var other = Form(tariff, now);
            if (other is not null && !Groupings.AreAlike(Form(tariff, was), other) && !Groupings.AreAlike(listed, other))
                draft.Notes.Add($"The levels of {column} in {ScenarioDraft.Name(tariff)} are not the model's, and stay");
            return terms;
        }

        var leading = now.FindAll(use => Has(followed, use.Source) || !Has(was, use.Source));
        var form = NewForm(tariff, listed, leading, isInTable: terms.Exists(term => term.Has(column) && term.Variables.Count > 1));
        if (form.Rule.Bands is not null && leading.Exists(use => IsContinuous(use.Variable)))
            draft.Notes.Add($"In {ScenarioDraft.Name(tariff)}, bands stand for the curve of {column}");
        if (Levelled(leading).DistinctBy(factor => factor.Text).Count() > 1 && !Groupings.AreAlike(form, listed))
            draft.Notes.Add($"The models differ in their levels of {column}, so the tariff has those of each");
        return Groupings.AreAlike(form, listed) ? terms : terms.ConvertAll(term => term.Has(column) ? term.With(form) : term);
    }

    private List<TariffTerm> Add(string tariff, List<TariffTerm> terms, List<Use> uses)
    {
        var name = ScenarioDraft.Name(tariff);
        var column = uses[0].Variable.Column;
        if ((Form(tariff, uses) ?? Form(tariff, uses[..1])) is not { } form)
        {
            draft.Notes.Add($"Give {column} bands among the factors of {name}, which cannot follow a curve");
            return terms;
        }

        if (!TariffTerm.IsBare(form) && !uses.Exists(use => Groupings.AreAlike(use.Variable.Inner(), form)))
            draft.Notes.Add($"In {name} it is {form.Text}");
        return [.. terms, TariffTerm.Of(form)];
    }

    // Bands that are there stand for a curve, wherever the tariff cannot have the curve itself.
    private Variable NewForm(string tariff, Variable listed, List<Use> uses, bool isInTable)
    {
        var needsLevels = tariff == ScenarioDraft.Points || isInTable || uses.Exists(use => use.Variable.IsPenalised);
        return needsLevels && listed.Rule.Bands is not null && uses.TrueForAll(use => IsContinuous(use.Variable))
            ? listed
            : Form(needsLevels ? ScenarioDraft.Points : tariff, uses) ?? listed;
    }

    // The uses from which the tariff has its levels of a column; null if the levels are its own.
    private List<Use>? Followed(string tariff, Variable listed, List<Use> was, List<TariffTerm> terms)
    {
        static bool IsShrunk(Use use) => use.Variable.IsPenalised;
        if (listed is CredibleVariable)
            return was.Exists(IsShrunk) && !Of(after, listed.Column).Exists(IsShrunk) ? was : null;
        if (terms.Exists(term => term.IsStatedCurve && term.Has(listed.Column)))
            return null;
        var within = was.FindAll(use => IsContinuous(use.Variable)
            || Groupings.AreAlike(Groupings.Finest([listed, Rated(use.Variable)]), listed));
        var isSame = Groupings.AreAlike(Form(tariff, within), listed)
            || within.Exists(use => Groupings.AreAlike(Rated(use.Variable), listed));
        return isSame ? within : null;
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

namespace RatingModels.Studies;

/// <summary>The changes that can be made to a model. Its settings and the tariff's factors follow each.</summary>
internal static class ModelEdits
{
    /// <summary>What a model is called in the list of changes.</summary>
    public static string Name(ModelAddress model) => (model.ClaimType is null or RateManual.SolePeril ? "" : $"{model.ClaimType} ")
        + model.Kind switch { RateKind.Frequency => "frequency", RateKind.PurePremium => "pure premium", _ => "cost" }
        + (model.Position == 0 ? "" : Invariant($" (source {model.Position + 1})"));

    /// <summary>Adds a term, written as in a formula.</summary>
    public static StudyEdit AddTerm(ModelAddress model, string term) =>
        Rewrite(model, $"Added {Brief(term)} to the {Name(model)}", (formula, _) =>
            Formula.Parse($"{formula} + {term}") is var longer && longer.Offsets.Count > formula.Offsets.Count
                ? longer
                : formula.Add(Formula.ParseTerms(term)));

    /// <summary>
    /// Adds the interaction of two columns, in the forms that the model has them in. One that it lacks may be given as a term, and is
    /// added too. If either is penalised the interaction is a smoothed two-way table.
    /// </summary>
    public static StudyEdit AddInteraction(ModelAddress model, string first, string second) =>
        Rewrite(model, $"Added the interaction of {Brief(first)} and {Brief(second)} to the {Name(model)}", (formula, _) =>
        {
            Variable Side(string text) => Main(formula, text)
                ?? (new TariffTerm(text).Variables[0] is var given && Main(formula, given.Column) is { } own ? own : given);
            Variable[] sides = [Side(first), Side(second)];
            if (sides[0].IsOf(sides[1].Column))
                throw new RefusalException($"An interaction needs two columns, and '{sides[0].Column}' stands twice. Choose another.");
            var both = sides.Any(side => side.IsPenalised) ? GridSide.Of(Smoothable(sides[0]), Smoothable(sides[1]), null) : sides;
            return formula.Add([new([sides[0]]), new([sides[1]]), new(both)]);
        });

    /// <summary>Drops every term that has a column.</summary>
    public static StudyEdit DropColumn(ModelAddress model, string column) =>
        Rewrite(model, $"Dropped {column} from the {Name(model)}", (formula, _) =>
            formula.Drop(term => term.Variables.Any(variable => variable.IsOf(column))));

    /// <summary>Drops one term, given by its text or by the name that tables give it.</summary>
    public static StudyEdit DropTerm(ModelAddress model, string term) =>
        Rewrite(model, $"Dropped {Brief(term)} from the {Name(model)}", (formula, _) =>
        {
            var named = formula.Terms.Where(each => each.Order > 0 && (each.Text == term || formula.NameOf(each) == term)).ToList();
            var gone = named.Count > 0 ? named : Formula.ParseTerms(term);
            return gone.All(formula.Terms.Contains)
                ? formula.Drop(gone.Contains)
                : throw new RefusalException($"The {Name(model)} has no term {term}. Choose one of its terms.") { Value = term };
        });

    /// <summary>Cuts a number into bands, adding it to the model if it is not there.</summary>
    public static StudyEdit SetEdges(ModelAddress model, string column, IEnumerable<double> edges)
    {
        double[] rising = [.. edges.Select(edge => edge + 0.0).Distinct().Order()];
        var listed = Names.List(rising.Select(edge => Nodes.Number(edge).Text), 12);
        return Regroup(model, column, $"Banded {column} at {listed} in the {Name(model)}", (variable, _) =>
            rising.Length > 0 && rising.All(double.IsFinite)
                ? Groupings.Band(variable, rising)
                : throw new RefusalException($"Bands need an edge that is a number. Give one, or drop {column}.") { Column = column });
    }

    /// <summary>Joins levels, as the model now has them, into one group. It is named after them unless a name is given.</summary>
    public static StudyEdit Merge(ModelAddress model, string column, IEnumerable<string> levels, string? name = null)
    {
        List<string> chosen = [.. levels.Distinct()];
        return Regroup(model, column, $"Merged {Names.List(chosen, 5)} of {column} in the {Name(model)}", (variable, draft) =>
        {
            var factor = variable.Inner();
            if (chosen.Count < 2 || factor.Unmerged is null)
                throw new RefusalException($"Merging needs two levels of a factor or of bands. Choose two, or band {column} first.");
            var groups = Groupings.GroupsOf(factor);
            var known = factor.Rule.BandLabels() ?? (factor.Source is ColumnValue ? draft.Levels(column) : null);

            // A level that has the name of a group is in that group.
            IEnumerable<string> Members(string level) => groups.Find(group => group.Name == level) is { } group
                ? group.Levels.Union(known?.Where(other => other == level && !factor.Rule.Groups.ContainsKey(other)) ?? [])
                : [level];

            // Only bands, and a smoothed number, are sure to have no levels beyond those known.
            var isComplete = factor.Rule.Bands is not null || (variable.IsPenalised && draft.Column(column) is { IsNumeric: true });
            if (chosen.Except(groups.Select(group => group.Name)).FirstOrDefault(level =>
                factor.Rule.Groups.ContainsKey(level) || (isComplete && known?.Contains(level) != true)) is { } stray)
            {
                throw new RefusalException($"{variable.Text} has no level '{stray}' to merge. Choose its levels again, or band it first.")
                { Value = stray };
            }

            List<string> members = [.. chosen.SelectMany(Members)];
            var label = string.IsNullOrWhiteSpace(name) ? Groupings.NameOf(members, factor.Rule.Bands) : name.Trim();
            groups.RemoveAll(group => chosen.Contains(group.Name));
            return groups.Exists(group => group.Name == label) || known?.Except(members).Contains(label) == true
                ? throw new RefusalException($"'{column}' has a level '{label}' already. Give the group another name.") { Value = label }
                : Groupings.Merge(factor, [.. groups, new(label, members)]);
        });
    }

    /// <summary>Gives the levels of a group their own relativities again.</summary>
    public static StudyEdit Split(ModelAddress model, string column, string group) =>
        Regroup(model, column, $"Split {group} of {column} in the {Name(model)}", (variable, draft) =>
        {
            var groups = Groupings.GroupsOf(variable);
            if (groups.RemoveAll(each => each.Name == group) == 0)
                throw new RefusalException($"'{column}' has no group '{group}'. Choose levels that were merged.") { Value = group };
            var factor = Groupings.Merge(variable.Inner(), groups);
            return TariffTerm.IsBare(factor) && draft.Column(column) is { IsNumeric: false } ? new PlainVariable(factor.Source) : factor;
        });

    /// <summary>Smooths a column's levels, at a strength or at the one that the fit chooses.</summary>
    public static StudyEdit Smooth(ModelAddress model, string column, double? strength = null) =>
        Smooth(model, column, strength is { } given ? [given] : [], order: null);

    /// <summary>The same, with a strength for each part of the penalty, and another order of differences if one is given.</summary>
    public static StudyEdit Smooth(ModelAddress model, string column, IReadOnlyList<double> strengths, int? order = null)
    {
        var given = strengths.Count > 0 ? strengths : null;
        var how = given is null ? "the chosen strength" : $"strength {string.Join(" and ", given.Select(each => Invariant($"{each:G4}")))}";
        return Reform(model, column, $"Smoothed {column} in the {Name(model)} at {how}", (variable, _) => variable switch
        {
            SpatialVariable places => new SpatialVariable(new(places.Column), places.Coordinates, given),
            SmoothVariable smooth => new SmoothVariable(smooth.Inner, order ?? smooth.Order, given),
            CredibleVariable or LassoVariable => new SmoothVariable(Smoothable(variable), order ?? 0, given),
            _ => new SmoothVariable(Smoothable(variable), order, given),
        });
    }

    /// <summary>Takes the penalty off a column. A number that had no bands gets some, if the policies are at hand.</summary>
    public static StudyEdit StopSmoothing(ModelAddress model, string column) =>
        Reform(model, column, $"Stopped smoothing {column} in the {Name(model)}", (variable, draft) =>
            variable is PenalisedFactor { Inner.IsPlain: true } && draft.Column(column) is { IsNumeric: true }
                ? new TariffFollower(draft, draft).LevelsOf(variable.Source)!
                : variable.Inner());

    /// <summary>Gives a column the form of any term, such as <c>smooth(age)</c> or <c>spline(age, 30, 50)</c>.</summary>
    public static StudyEdit SetForm(ModelAddress model, string column, string term) =>
        Reform(model, column, $"Made {column} {Brief(term)} in the {Name(model)}", (_, _) =>
            Formula.ParseTerms(term) is [{ Variables: [var only] }] && only.IsOf(column)
                ? only
                : throw new RefusalException($"{term} is not one term of {column}. Give one, or change the formula.") { Value = term });

    public static StudyEdit KeepOrder(ModelAddress model, string factor, KeptOrder order) => StudyEdit.Of(
        order == KeptOrder.None
            ? $"Freed the order of {factor} in the {Name(model)}"
            : $"Kept {factor} {Names.Spell(order)} in the {Name(model)}",
        draft => draft.Order(draft.PathOf(model), factor, order));

    public static StudyEdit Fix(ModelAddress model, string factor, string level, double relativity) => StudyEdit.Of(
        Invariant($"Fixed {factor} {level} at {relativity} in the {Name(model)}"),
        draft => LevelSettings.Set(draft, [.. draft.PathOf(model), "fix"], factor, level, Nodes.Number(relativity)));

    public static StudyEdit Free(ModelAddress model, string factor, string level) => StudyEdit.Of(
        $"Freed {factor} {level} in the {Name(model)}",
        draft => LevelSettings.Set(draft, [.. draft.PathOf(model), "fix"], factor, level, null));

    public static StudyEdit SetMethod(ModelAddress model, Method method) =>
        StudyEdit.Of($"Fitted the {Name(model)} by {Names.Spell(method).ToUpperInvariant()}", draft =>
        {
            var path = draft.PathOf(model);
            var spec = draft.Read().Models()[model];
            if (spec.Method == method)
                return;
            draft[[.. path, "method"]] = Nodes.Text(Names.Spell(method));
            if (method == Method.Irls && spec.BackTransform == BackTransform.Empirical)
            {
                draft[[.. path, "back_transform"]] = null;
                draft.Notes.Add("Removed the empirical back-transform, which only least squares has");
            }
        });

    /// <summary>Replaces the whole formula.</summary>
    public static StudyEdit SetFormula(ModelAddress model, string formula, string? description = null) =>
        Rewrite(model, description ?? $"Changed the formula of the {Name(model)}", (_, _) =>
            Formula.Parse(formula.ReplaceLineEndings(" ")));

    private static string Brief(string term) => term.Length <= 60 ? term : $"{string.Concat(term.EnumerateRunes().Take(50))}…";

    private static Variable Smoothable(Variable variable) => variable switch
    {
        CredibleVariable => new FactorVariable(variable.Source),
        { IsCurve: true } => new PlainVariable(Groupings.CapsOf(variable.Source)),
        _ => variable.Inner(),
    };

    // Main effects come first among a formula's variables.
    private static Variable? Main(Formula formula, string column) =>
        formula.Variables.FirstOrDefault(variable => variable.IsOf(column) && !variable.IsPart);

    private static StudyEdit Rewrite(ModelAddress model, string description, Func<Formula, ScenarioDraft, Formula> change) =>
        StudyEdit.Of(description, draft =>
        {
            var path = draft.PathOf(model);
            var formula = change(draft.FormulaOf(model), draft);
            draft[[.. path, "formula"]] = Nodes.Text(formula.ToString());
            if (draft[[.. path, "neighbours"]] is null || formula.Variables.OfType<SpatialVariable>().Any())
                return;
            draft[[.. path, "neighbours"]] = null;
            draft.Notes.Add($"Removed the file of neighbours from the {Name(model)}");
        });

    // Changes a column's levels within its penalty.
    private static StudyEdit Regroup(
        ModelAddress model, string column, string description, Func<Variable, ScenarioDraft, Variable> change) =>
        Reform(model, column, description, (variable, draft) => variable switch
        {
            SpatialVariable or CredibleVariable => throw new RefusalException(
                $"{variable.Text} takes its column as it stands. Drop it, and add {column} as a factor to group its levels."),
            SmoothVariable smooth =>
                new SmoothVariable(change(variable, draft), smooth.Order, smooth.Strengths is [_] ? smooth.Strengths : null),
            FuseVariable fused => new FuseVariable(change(variable, draft), fused.Strengths, fused.Key),
            LassoVariable lasso => new LassoVariable(change(variable, draft), lasso.Strengths, lasso.Key),
            _ => change(variable, draft),
        });

    // Changes a column's main effect, and the interactions that have it in the same form.
    private static StudyEdit Reform(
        ModelAddress model, string column, string description, Func<Variable, ScenarioDraft, Variable> change) =>
        Rewrite(model, description, (formula, draft) =>
        {
            if (Main(formula, column) is not { } old)
                return formula.Add([new([change(new PlainVariable(new ColumnValue(column)), draft)])]);
            var form = change(old, draft);
            Variable Side(Variable side) => side.Inner().Equals(old.Inner()) ? Smoothable(form) : Smoothable(side);

            // A penalised term can be in no interaction but a smoothed two-way table.
            var smoothed = formula.Terms.Where(term => form.IsPenalised && term.Order == 2 && term.Variables.Contains(old)).ToList();
            var rest = smoothed.Count == 0 ? formula : formula.Drop(smoothed.Contains).Add([new([old])]);
            draft.Notes.AddRange(smoothed.Select(term => $"Smoothed {formula.NameOf(term)} too"));
            return rest.Replace(call => call switch
            {
                [GridSide first, var second] => GridSide.Of(Side(first), Side(second), first.Strengths)[0].Call,
                [var same] when same.Equals(old) => form.Text,
                _ => null,
            }).Add(smoothed.Select(term => new Term(GridSide.Of(Side(term.Variables[0]), Side(term.Variables[1]), null))));
        });
}

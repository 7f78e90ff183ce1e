namespace RatingModels;

/// <summary>Puts into words why each column is in or out.</summary>
internal static class Verdicts
{
    public static List<ColumnVerdict> Of(ColumnScreen screen, IReadOnlyList<SmoothSearch> searches, IReadOnlyList<SteppedColumn>? steps)
    {
        var terms = searches.SelectMany(search => search.Terms).ToList();
        ColumnVerdict OfTried(string name)
        {
            var main = terms.Find(term => term.Columns is [var only] && only.Name == name);
            var tried = main ?? searches[0].Tried.FirstOrDefault(term => term.Columns[0].Name == name);
            double? evidence = tried is null ? null : Math.Max(0, tried.Evidence);
            if (steps?.FirstOrDefault(term => term.Column.Name == name) is { } stepped)
                return new(name, true, Invariant($"{stepped.Steps} {StepsOf(stepped.Column)}"), evidence);
            if (main is not null)
                return steps is null ? Smooth(name, CurveOf(main.Columns[0]), main) : new(name, false, "not worth a parameter", evidence);
            var isInTable = terms.Exists(term => term.Columns.Any(column => column.Name == name));
            return new(name, isInTable, isInTable ? "only in a two-way table" : "no more than chance", evidence);
        }

        return
        [
            .. screen.Reasons.Select(column => column.Objection is { } why ? new(column.Column, false, why) : OfTried(column.Column)),
            .. terms.Where(term => term.Columns.Count > 1)
                .Select(table => Smooth(string.Join(':', table.Columns.Select(side => side.Name)), TableOf(table, screen), table)),
        ];
    }

    public static IEnumerable<Warning> Warnings(BuildSpec spec, ColumnScreen screen, List<ColumnVerdict> verdicts)
    {
        var named = (spec.Factors ?? []).Concat(spec.Rising).Concat(spec.Falling).Except(spec.Place?.All ?? []).ToList();
        foreach (var (column, objection) in screen.Reasons)
        {
            if (objection is not null && named.Exists(name => Names.Match(name, column)))
                yield return new("factor-left-out",
                    $"'{column}' was not tried: {objection}. To rate on it, add it to the formula by hand.");
        }
        foreach (var column in screen.Followers)
        {
            yield return new("follows-response", $"'{column}' follows '{spec.Response}' as closely as an outcome of the claims does, and "
                + "was tried only because it is named. Unless it is known before a risk is priced, take it out of the factors.");
        }
        if (spec.MaxParameters != 1 && !verdicts.Exists(verdict => verdict.IsUsed))
            yield return new("nothing-built", $"No column bears on '{spec.Response}' by more than chance would, so the model is one rate.");
    }

    private static ColumnVerdict Smooth(string name, string what, SmoothTerm term)
    {
        var reason = Invariant($"{what}, worth {term.Parameters:0.0} parameters{(term.IsFaint ? "; may be chance" : "")}");
        return new(name, true, reason, Math.Max(0, term.Evidence)) { MayBeChance = term.IsFaint };
    }

    private static string TableOf(SmoothTerm table, ColumnScreen screen) =>
        table.Columns.All(screen.Columns.Contains) ? "a table" : "a table by single values";

    private static string CurveOf(BuildColumn column) => column.Form == ColumnForm.Places ? "a smooth map"
        : column.Direction > 0 ? "a rising curve"
        : column.Direction < 0 ? "a falling curve"
        : column.IsInOrder ? "a curve"
        : "shrunk levels";

    private static string StepsOf(BuildColumn column) => column.Form switch
    {
        ColumnForm.Numbers => "bands",
        ColumnForm.Places => "zones",
        _ => "groups",
    };
}

namespace RatingModels.Studies;

/// <summary>The formula that the builder would give one of a study's models, with its reasons.</summary>
internal sealed record ModelProposal(Formula Formula, IReadOnlyList<ColumnVerdict> Verdicts, IReadOnlyList<Warning> Warnings)
{
    /// <summary>
    /// Searches the model's columns and those that the ranking has no objection to. One that is held, such as the year, keeps its terms.
    /// </summary>
    /// <param name="scenario">The scenario, which gives columns their roles.</param>
    /// <param name="model">The model, whose rows, family and orders are used.</param>
    /// <param name="mostParameters">A budget for plain bands and groups; null for smooth terms.</param>
    /// <param name="workers">What runs and stops the search.</param>
    public static ModelProposal Of(Scenario scenario, LiveModel model, int? mostParameters, Workers workers)
    {
        var fit = model.Fit;
        var table = fit.Data.Table;
        bool IsHeld(string column) => model.Source.Hold.Keys.Any(held => Names.Match(held, column));
        var columns = ColumnRanking.Unranked(scenario, model).FindAll(column => column.Objection is null && !IsHeld(column.Name));
        var rows = ModelRows.Of(fit);
        var barred = (
            from column in columns
            let objection = column.IsInModel ? null : rows.Candidate(column.Name, workers).Objection
            where objection is not null
            select new ColumnVerdict(column.Name, false, objection)).ToList();
        var offered = table.Columns.Select(column => column.Name).Intersect(columns.Select(column => column.Name))
            .Except(barred.Select(verdict => verdict.Column)).ToList();
        var spec = new BuildSpec(fit.Spec.Formula.Response.Column, fit.Family)
        {
            Exposure = fit.Spec.Exposure,
            Weight = fit.Spec.Weight,
            BadRows = fit.Spec.BadRows,
            Factors = offered,
            Place = offered.Select(column => PlaceOf(fit, column)).FirstOrDefault(place => place is not null),
            Rising = [.. offered.Where(column => new ColumnTerms(fit, column).IsRising)],
            Falling = [.. offered.Where(column => new ColumnTerms(fit, column).IsFalling)],
            MaxParameters = mostParameters,
            HoldsOut = false,
        };
        var built = LiveStudy.Asking(workers, () => spec.Build(table, workers));
        var held = fit.Spec.Formula.Terms.Where(term => term.Order > 0 && term.Variables.All(variable => IsHeld(variable.Column)));
        var unused = new Warning("offset-not-searched", "The search leaves the offset out, and the formula keeps it. "
            + "So some terms may repeat what the offset says.");
        return new(
            fit.Spec.Formula.With(built.Spec.Formula.Terms.Concat(held)),
            [.. built.Verdicts, .. barred],
            [.. built.Warnings.Except(fit.Warnings), .. fit.Data.Rows.Offset is null ? [] : new[] { unused }]);
    }

    public ResultTable ToTable() => new(
        "proposal",
        "Columns",
        [new("Column"), new("Used"), new("Why")],
        Verdicts.OrderBy(verdict => !verdict.IsUsed)
            .Select(ResultCell[] (verdict) => [verdict.Column, verdict.IsUsed ? "in" : "out", verdict.Reason]));

    private static PlaceColumns? PlaceOf(ModelFit fit, string column) =>
        PlaceFigure.CoordinatesOf(fit, column) is { } axes ? new(column, axes.Longitude.Name, axes.Latitude.Name) : null;
}

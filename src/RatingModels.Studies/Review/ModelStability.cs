namespace RatingModels.Studies;

/// <summary>A model's relativities by year, or why they cannot be had.</summary>
internal sealed record ModelStability(StudyModel Model, Attempt<Stability> ByYear)
{
    private const string StartYear = "year of start";

    /// <summary>Follows each model that has terms by accident year, or failing that by the year in which cover starts.</summary>
    public static List<ModelStability> Of(Policies policies, IReadOnlyList<StudyModel> models)
    {
        if (policies is { Year: null, Cover: null })
            throw new RefusalException("The policies have no years. Name their 'year', or their dates of 'cover'.");
        Stability Follow(ModelFit fit)
        {
            var table = fit.Data.Table;
            if (policies.Year is { } year && table.Has(year))
                return fit.StabilityOver(year);
            if (policies.Cover is not { Start: var start } || !table.Has(start))
                throw new RefusalException($"{Path.GetFileName(table.Source)} has no years.");
            var days = DateColumn.Days(table, start, policies.Dates);
            var years = Array.ConvertAll(days, day => double.IsNaN(day) ? day : DateOnly.FromDayNumber((int)day).Year);
            return new(fit, StartYear, table.With(new NumberColumn(StartYear, years)));
        }
        return
        [
            .. models.Where(model => model.Fit.Spec.Formula.Variables.Any())
                .Select(model => new ModelStability(model, Attempt.To(() => Follow(model.Fit)))),
        ];
    }

    /// <summary>Every model's tests in one table, and their relativities in another.</summary>
    public static IEnumerable<ResultTable> Tables(List<ModelStability> all)
    {
        var followed = all.FindAll(each => each.ByYear.Value is { Terms.Count: > 0 });
        if (followed.Count == 0)
            return [];
        var tables = followed.ConvertAll(each => each.ByYear.Needed.ToTables());
        ResultTable Joined(int index, string title, params ResultColumn[] columns) => new(
            tables[0][index].Name, title, [new("Model"), .. columns],
            followed.Zip(tables).SelectMany(pair => pair.Second[index].Rows, (pair, row) => (ResultCell[])[pair.First.Model.Name, .. row]))
        {
            Notes = tables[0][index].Notes,
        };
        var effect = CellFormat.Fixed(4);
        var heading = followed.TrueForAll(each => each.Model.Fit.Spec.Link.HasRelativities) ? "Relativity" : "Relativity or effect";
        return
        [
            Joined(0, tables[0][0].Title, [.. tables[0][0].Columns]),
            Joined(1, $"Relativities by {followed[0].ByYear.Needed.Column}", new("Term"), new("Level"), new("Period"),
                new("Exposure or weight", CellFormat.Fixed(1)), new(heading, effect), new("95% from", effect), new("to", effect),
                    new("Status")),
        ];
    }

    /// <summary>What was not followed, and why.</summary>
    public IEnumerable<string> Remarks =>
        (ByYear.Value?.Warnings.Except(Model.Fit.Warnings).Select(warning => warning.Message) ?? [ByYear.WhyNot!])
        .Select(remark => $"{Model.Name}: {remark}");
}

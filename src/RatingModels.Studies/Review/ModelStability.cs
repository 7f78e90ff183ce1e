namespace RatingModels.Studies;

/// <summary>A model's relativities by year, or why they cannot be had.</summary>
internal sealed record ModelStability(StudyModel Model, Attempt<Stability> ByYear)
{
    /// <summary>Follows each model that has terms over the years.</summary>
    public static List<ModelStability> Of(Policies policies, IReadOnlyList<StudyModel> models)
    {
        if (!PastYears.AreNamed(policies))
            throw new RefusalException("The policies have no years. Name their 'year', or their dates of 'cover'.");
        Stability Follow(ModelFit fit)
        {
            var years = PastYears.Of(policies, fit.Data.Table);
            return new(fit, years.Name, fit.Data.Table.With(years));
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

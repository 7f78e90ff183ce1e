namespace RatingModels;

/// <summary>Describes a validation as tables.</summary>
internal static class ValidationTables
{
    public static IEnumerable<ResultTable> Of(ModelValidation validation)
    {
        var (spec, model) = (validation.Spec, validation.Model);
        List<(string, Performance, int?)> lines = [("Model, held out", model.Overall, model.UnseenRows)];
        List<string> notes = [FitTables.Describe(spec.Model), spec.Split.ToString()];
        if (validation.Rival is { } rival)
        {
            lines.Add(("Rival, held out", rival.Overall, rival.UnseenRows));
            notes.Insert(1, $"The rival: {spec.Rival!.Formula}");
        }

        lines.AddRange(("No terms, held out", validation.Flat.Overall, null), ("Model, in sample", validation.InSample, null));
        yield return Scores("validation", "Validation", "", lines, [.. notes]);
        if (model.Folds.Count > 1)
            yield return Scores("folds", "By fold", "Fold",
                model.Folds.Select(fold => (Invariant($"{fold.Number}"), fold.Performance, (int?)fold.UnseenRows)));
        yield return Lift("lift", "Lift on held-out rows, from the lowest rates to the highest", spec.Model.Volume, validation.Lift);
        if (validation.DoubleLift.Count > 0)
            yield return Lift("double-lift", "Double lift, in order of the model's rate over the rival's", spec.Model.Volume,
                validation.DoubleLift);
    }

    public static ResultTable Scores(
        string name, string title, string heading, IEnumerable<(string Name, Performance Score, int? Unseen)> lines,
        params string[] notes) =>
            new(
        name,
        title,
        [
            new(heading), new("Rows", CellFormat.Count), new("Actual / expected", CellFormat.Fixed(4)),
            new("Deviance", CellFormat.Significant(6)),
            new("Gini", CellFormat.Fixed(4)), new("Unseen rows", CellFormat.Count),
        ],
        lines.Select(line => new ResultCell[]
        {
            line.Name, line.Score.Rows, line.Score.Actual / line.Score.Expected, line.Score.Deviance, line.Score.Gini, (double?)line.Unseen,
        }))
            { Notes = notes };

    public static ResultTable Lift(string name, string title, Volume volume, IReadOnlyList<LiftBand> bands)
    {
        var (rate, ratio, width) = (CellFormat.Significant(4), CellFormat.Fixed(3), bands[0].Rival is null ? 5 : 7);
        ResultColumn[] columns =
        [
            new("Band", CellFormat.Count), new(volume.Heading, FitTables.TotalFormat(bands.Select(band => band.Exposure))),
            new("Actual", rate),
            new("Model", rate), new("Actual / model", ratio), new("Rival", rate), new("Actual / rival", ratio),
        ];
        return new(name, title, columns[..width], bands.Select(band => new ResultCell[]
        {
            band.Number, band.Exposure, band.Actual, band.Expected, band.Actual / band.Expected, band.Rival, band.Actual / band.Rival,
        }[..width]))
        { Notes = ["Rows that tie share a band, so bands may be unequal, or fewer than were asked for."] };
    }
}

using RatingModels.IO;

namespace RatingModels.Cli;

internal static class SqlVerb
{
    public static Verb Create()
    {
        var verb = new Verb("sql", "Print a saved model's rate, or a tariff's premium, as a SQL expression.",
            $"rating fit {ModelOptions.Example} --save model.json",
            "rating sql model.json --dialect postgres");
        var saved = verb.Argument("MODEL-OR-TARIFF", "A saved model, a points tariff, or a rate manual in CSV or a workbook");
        var dialect = verb.Choice<SqlDialect>("--dialect", "The kind of SQL");
        var unseen = verb.Choice<UnseenLevels>("--unseen", "For a tariff, what to do with a level that it lacks (refuse gives NULL)");
        return verb.Does(call =>
        {
            var path = saved(call);
            var model = TariffFile.IsTariff(path) ? null : ModelFile.Load(path);
            var tariff = model is null ? TariffFile.Load(path) : null;
            if (model is not null && unseen(call) != UnseenLevels.Refuse)
                throw new RefusalException($"--unseen is for a tariff, and {path} is a model, whose SQL gives NULL. Leave it out.");
            call.Output.Write($"{model?.ToSql(dialect(call)) ?? tariff!.ToSql(dialect(call), unseen(call))}\n");
            foreach (var warning in model?.Warnings ?? tariff!.Warnings)
                call.Error.Write($"warning: {PlainText.Harmless(warning.Message)}\n");
            foreach (var places in model?.Formula.Variables.OfType<SpatialVariable>().Where(term => term.Coordinates is not null) ?? [])
            {
                call.Error.Write($"warning: The SQL gives NULL for a new place of '{PlainText.Harmless(places.Column)}', "
                    + "which 'rating score' prices by its coordinates.\n");
            }
            return ExitStatus.Done;
        });
    }
}

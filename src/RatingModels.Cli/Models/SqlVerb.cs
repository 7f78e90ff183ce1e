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
            if (TariffFile.IsTariff(path))
            {
                var tariff = TariffFile.Load(path);
                return Print(call, tariff.ToSql(dialect(call), unseen(call)), tariff.Warnings.Select(warning => warning.Message));
            }

            var model = ModelFile.Load(path);
            if (unseen(call) != UnseenLevels.Refuse)
                throw new RefusalException($"--unseen is for a tariff, and {path} is a model, whose SQL gives NULL. Leave it out.");
            var newPlaces = model.Formula.Variables.OfType<SpatialVariable>().Where(term => term.Coordinates is not null).Select(term =>
                $"The SQL gives NULL for a new place of '{term.Column}', which 'rating score' prices by its coordinates.");
            return Print(call, model.ToSql(dialect(call)), model.Warnings.Select(warning => warning.Message).Concat(newPlaces));
        });
    }

    private static int Print(Call call, string sql, IEnumerable<string> warnings)
    {
        call.Output.Write($"{sql}\n");
        foreach (var warning in warnings)
            call.Error.Write($"warning: {PlainText.Harmless(warning)}\n");
        return ExitStatus.Done;
    }
}

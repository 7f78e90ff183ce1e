using RatingModels.IO;

namespace RatingModels.Cli;

internal static class ProfileVerb
{
    public static Verb Create()
    {
        var verb = new Verb("profile", "Show how a file is read, and what each column holds.",
            "rating profile data/coutts-1984/frequency.csv");
        var data = new DataOptions(verb);
        var output = new OutputOptions(verb);
        return verb.Does(call =>
        {
            var profile = ExtractProfile.Of(call.Input(data.Path(call)), data.Options(call));
            return output.Print(call, profile, json => json
                .Add("format", profile.Form.Format).Add("encoding", profile.Form.Encoding)
                .Add("delimiter", profile.Form.Delimiter?.ToString()).Add("decimal", profile.DecimalMark?.ToString())
                .Add("header_line", profile.Form.HeaderLine).Add("total_rows", profile.TotalRows).Add("rows", profile.Rows)
                .Add("columns", profile.Columns, Describe));
        });
    }

    private static void Describe(JsonFields json, ColumnProfile column) => json
        .Add("name", column.Name).Add("type", column.Type).Add("gaps", column.Gaps).Add("not_numbers", column.NotNumbers)
        .Add("distinct", column.Distinct).Add("lowest", column.Lowest).Add("highest", column.Highest)
        .Add("levels", column.Levels, (row, level) => row.Add("level", level.Key).Add("rows", level.Value));
}

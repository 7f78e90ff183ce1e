namespace RatingModels.Reports;

/// <summary>What has changed since the last review.</summary>
internal static class ChangeEvidence
{
    public static ReportSection Since(string folder, StudyResult result)
    {
        var changes = ReviewChanges.Since(folder, result);
        var name = Path.GetFileName(Path.TrimEndingDirectorySeparator(folder));
        var tables = changes.ToTables();
        string[] brief = ["changes-totals", "changes-amounts", "changes-dates", "changes-policies"];
        return new("changes", "Changes since the last review",
        [
            new(null, [.. tables.Select(Apart)])
            {
                Remarks =
                    [$"Old is the review in '{name}', and new is this one.", .. changes.Warnings.Except(result.Warnings).Select(Message)],
                Background = [.. tables.Select(table => Apart(table).Name).Except(brief)],
                BackgroundTitle = "The changes in files and settings, by relativity and by policy",
            },
        ])
        {
            IsDetail = true,
            Gist = !changes.Tariff.HasChanges ? "The tariff is the same"
                : changes.Tariff.Policies is { } policies ? $"{CellFormat.Change().Show(policies.Impact.Overall.Change)} in income"
                : null,
        };

        // The page is the same wherever the folder is kept.
        string Message(Warning warning) => warning.Message.Replace(folder, name, StringComparison.Ordinal);
    }

    // The impact against today's premiums has a table of the same name.
    private static ResultTable Apart(ResultTable table) => table.Name == "impact-distribution"
        ? new("changes-distribution", table.Title, table.Columns, table.Rows) { Notes = table.Notes }
        : table;
}

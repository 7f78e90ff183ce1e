namespace RatingModels.Reports;

/// <summary>Writes all that a study came to into a folder: the report, the workbook, the tariffs, the models and the tables.</summary>
public static class ReviewFolder
{
    /// <summary>
    /// Replaces the results of the last run, all or none. Other files in the folder are never touched:
    /// if one of them, or a result that has been edited since, is in the way, the run is refused. So it is if the study reads a result.
    /// </summary>
    public static void Save(this StudyResult result, string folder, Workers? workers = null)
    {
        using var host = StudyHost.Enter();
        workers ??= Workers.Default;
        workers.Report("Writing the tables");
        RealPath.RequireOutside(folder, result.Files.Select(file => file.Location));
        if (result.Study.LastReview is { } last && RealPath.AreSame(last, folder))
        {
            throw new RefusalException($"{folder}: this is the study's last review, which these results would replace. Write elsewhere.")
            { File = folder };
        }

        using var swap = new FolderSwap(folder);
        try
        {
            var evidence = StudyEvidence.Of(result);
            SideBySide.Run(workers, () => WriteTables(result, evidence, swap, workers), () =>
            {
                workers.Report("Writing the report");
                HtmlReport.Save(result, swap.Draft("report.html"));
            });
            Manifest.Write(result.Study, result.Files, swap, result.Databases);
        }
        catch (RefusalException refusal) when (WriteFailure.Is(refusal.InnerException))
        {
            throw swap.Unwritable(refusal.InnerException!);
        }

        workers.Cancellation.ThrowIfCancellationRequested();
        swap.Commit([.. result.Files.Select(file => file.Location)]);
    }

    /// <summary>Refuses a folder that <see cref="Save"/> would, before any work is spent on the study.</summary>
    internal static void Check(string folder) =>
        FolderSwap.RequireOwn(folder, ["report.html", "workbook.xlsx", "tariff.json", "points.csv", "conversion.csv"]);

    /// <summary>Writes only what a comparison of two folders reads: the proposed tariff, the tables of totals and the manifest.</summary>
    internal static void SaveOutline(StudyResult result, string folder)
    {
        var proposed = result.Proposed;
        using var swap = new FolderSwap(folder);
        WriteTariffs(proposed, "tariff.json", "rates.csv", swap);
        Result?[] totals = [proposed.Data, proposed.Premiums, proposed.Impact, proposed.Income];
        CsvOutput.WriteFolder(totals.SelectMany(part => part?.ToTables() ?? []), swap.Draft("tables"));
        Manifest.Write(result.Study, result.Files, swap, result.Databases);
        swap.Commit([]);
    }

    private static void WriteTariffs(ScenarioResult scenario, string points, string manual, FolderSwap swap)
    {
        if (scenario.Outline.Points is { Tariff: var tariff })
            TariffFile.Save(tariff, swap.Draft(points));
        if (scenario.Outline.Rates is { } rates)
            TariffFile.Save(rates.Manual, swap.Draft(manual));
    }

    private static void WriteTables(StudyResult result, StudyEvidence evidence, FolderSwap swap, Workers workers)
    {
        WriteData(result, swap, workers);
        CsvOutput.WriteFolder(evidence.Sections.SelectMany(section => section.Tables), swap.Draft("tables"));
        workers.Report("Writing the workbook");
        Workbook.Save(result, swap.Draft("workbook.xlsx"));
    }

    private static void WriteData(StudyResult result, FolderSwap swap, Workers workers)
    {
        var proposed = result.Proposed;
        WriteTariffs(proposed, "tariff.json", "rates.csv", swap);
        if (result.Databases is [var home, ..])
        {
            var expression = proposed.Tariff.ToSql(home.Sql, UnseenLevels.Refuse);
            WholeFile.Write(swap.Draft("tariff.sql"), stream => stream.Write(System.Text.Encoding.UTF8.GetBytes(expression + "\n")));
        }

        CsvOutput.WriteFolder(proposed.FileTables(), swap.Draft(""), workers);
        if (proposed.Data.DoubtfulRows() is { RowCount: > 0 } doubtful)
            CsvOutput.Write(doubtful, swap.Draft("doubtful-rows.csv"));
        var fileNames = FileNames.For(result.Scenarios.Select(scenario => scenario.Scenario.Name));
        foreach (var (scenario, name) in result.Scenarios.Zip(fileNames).Skip(1))
            WriteTariffs(scenario, $"scenarios/{name}.json", $"scenarios/{name}.csv", swap);
        foreach (var (model, name) in result.Models.Zip(FileNames.For(result.Models.Select(model => model.Name))))
            ModelFile.Save(model.Fit.Model, swap.Draft($"models/{name}.json"));
    }
}

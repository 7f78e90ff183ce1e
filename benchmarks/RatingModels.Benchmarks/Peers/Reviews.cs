namespace RatingModels.Benchmarks;

/// <summary>The time and memory of the whole of <c>rating run</c>, with its report and workbook.</summary>
internal sealed class Reviews(Lazy<string> rating, double scale)
{
    public void Coutts(Run byR) =>
        Table.Speed("Coutts's review", Review(5, Repository.File("data/coutts-1984/study.yaml")).Elapsed, "R on `french`", byR.Whole, 14);

    public void French(string policies, Run byR)
    {
        var folder = Path.GetDirectoryName(policies)!;
        if (!File.Exists(Path.Combine(folder, "freMTPL2sev.csv")))
        {
            Console.Error.WriteLine("The French review is not measured: it needs --french, and freMTPL2sev.csv beside that file.");
            return;
        }

        var ours = Review(3, Repository.File("data/french-motor/study.yaml"), "--data", folder);
        Table.Speed("The French review", ours.Elapsed, "R on `french`", byR.Whole, 6);
        Table.Memory("The French review, peak memory", ours, "R on `french`", byR, 300);
    }

    public void Cells()
    {
        var policies = (int)(1_100_000 * scale);
        var portfolio = new ReviewPortfolio("cells", SyntheticPortfolio.Factors(3, 4, 4, 5, 5, 6, 6, 7, 8, 8, 10, 12), policies);
        Table.Footprint(Invariant($"A review of {policies:N0} policies on 12 factors"), Review(1, portfolio.Study()), 600);
    }

    /// <summary>Reviews so many million policies.</summary>
    public void Large(int millions)
    {
        var drawn = (int)(1_000_000 * scale);
        var portfolio = new ReviewPortfolio("large", SyntheticPortfolio.Factors(4, 6, 10, 20), drawn, millions);
        try
        {
            Table.Footprint(Invariant($"A review of {(long)drawn * millions:N0} policies on 4 factors"), Review(1, portfolio.Study()), 500);
        }
        finally
        {
            portfolio.Delete();
        }
    }

    public void Scenarios()
    {
        var portfolio = new ReviewPortfolio("scenarios", SyntheticPortfolio.Factors(2, 3, 4, 5, 6, 7, 8, 10), (int)(500_000 * scale));
        var one = Review(1, portfolio.Study()).Megabytes;
        var twenty = Review(1, portfolio.Study(20)).Megabytes;
        Table.MemoryGrowth("A review of twenty scenarios, peak memory", twenty, "one scenario", one, 1.2);
    }

    // Each run has an empty folder, so that none is timed checking the results of the last.
    private Run Review(int runs, params string[] arguments)
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            return Run.Median(runs, run =>
                [rating.Value, "run", .. arguments, "--out", Path.Combine(folder.FullName, Invariant($"{run}"))]);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}

namespace RatingModels;

/// <summary>
/// The column that says how much a row counts. With an exposure the response is a total; with a weight it is already an average.
/// </summary>
internal sealed record Volume(string? Column, bool IsExposure)
{
    public static Volume Of(string? exposure, string? weight) => exposure is not null && weight is not null
        ? throw new RefusalException(
            $"Both an exposure ('{exposure}') and a weight ('{weight}') are given. "
            + "Give the exposure if the response is a total, or the weight if it is an average.")
        : new Volume(exposure ?? weight, exposure is not null);

    /// <summary>The heading of a column of volumes.</summary>
    public string Heading => Column is null ? "Rows" : IsExposure ? "Exposure" : "Weight";
}

/// <summary>The rows of a table that a model can use, with an account of the others.</summary>
/// <param name="Data">Those rows of the table.</param>
/// <param name="Rows">Their positions in the table, or null if they are all of it.</param>
/// <param name="Response">Each one's rate or average.</param>
/// <param name="Weight">Each one's exposure or weight, above 0.</param>
/// <param name="Account">The rows used and left out.</param>
/// <param name="Warnings">The reader's warnings, and those about rows left out.</param>
internal sealed record Sample(Dataset Data, int[]? Rows, double[] Response, double[] Weight, RowAccount Account,
    IReadOnlyList<Warning> Warnings)
{
    public static Sample Of(Dataset data, Formula formula, Volume volume, Family family, BadRows badRows, Workers? workers = null)
    {
        var leftOut = new LeftOutRows(volume, badRows);
        var answers = RowScreen.Answers(formula, family);
        var sample = Screen(data, formula, volume, family, leftOut, answers, workers);
        var (account, warnings) = leftOut.Account(sample.Account.Used);
        answers?.Finish();
        RequireRows(data.Source, account);
        return sample with { Account = account, Warnings = [.. data.Warnings, .. warnings] };
    }

    /// <summary>The usable rows, which may be none. The others go to <paramref name="leftOut"/>, and are not in the account.</summary>
    public static Sample Screen(
        Dataset data, Formula formula, Volume volume, Family family, LeftOutRows leftOut, YesNo? answers, Workers? workers = null)
    {
        workers ??= Workers.Single;
        formula.CheckColumns(data);
        foreach (var variable in formula.Variables)
            variable.RequireKnownIn(data);
        data = answers?.Read(data) ?? data;
        var screen = new RowScreen(data, formula, volume, family, workers);
        leftOut.Add(data, screen);
        var rows = screen.Faults.Count == 0 ? null : screen.KeptRows();
        var (response, weight) = rows is null
            ? (screen.Response, screen.Weight)
            : (screen.Response.Select(rows), screen.Weight.Select(rows));
        var kept = rows is null ? data : data.Select(rows);
        var used = new RowTotals("Used", kept.CountOfAll(), weight.Total(), response.Total(volume.IsExposure ? null : weight));
        return new Sample(
            kept,
            rows,
            volume.IsExposure ? Divide(response, weight, workers) : response,
            weight,
            new RowAccount(used, []),
            data.Warnings);
    }

    public static void RequireRows(string source, RowAccount account)
    {
        if (account.Used.Rows > 0)
            return;
        var why = account.LeftOut.Count == 0
            ? "it has no rows"
            : $"every row is left out ({Names.List(account.LeftOut.Select(part => part.Description))})";
        throw new RefusalException($"{source}: there is nothing to fit, as {why}. Check the file and the columns named.") { File = source };
    }

    private static double[] Divide(double[] totals, double[] exposure, Workers workers)
    {
        var rates = GC.AllocateUninitializedArray<double>(totals.Length);
        RowChunks.Each(rates.Length, workers, (start, end) =>
        {
            for (var row = start; row < end; row++)
                rates[row] = totals[row] / exposure[row];
        });
        return rates;
    }
}

namespace RatingModels;

/// <summary>The ratios and weights of a table that has a row for each group and period.</summary>
internal sealed record Observations(double[] Ratios, double[] Weights, IReadOnlyList<Warning> Warnings)
{
    /// <summary>A response with an exposure is a total, and with a weight an average.</summary>
    public static Observations Read(Dataset data, string response, string? exposure, string? weight)
    {
        if (exposure is null == weight is null)
            throw new RefusalException("Give an exposure, if the response is a total, or a weight, if it is an average; not both.");
        var volume = exposure ?? weight!;
        var (values, weights, ratios) = (data[response].Numbers(), data.ZeroOrMore(volume), new double[data.RowCount]);
        for (var row = 0; row < ratios.Length; row++)
        {
            if (weights[row] > 0 && !double.IsFinite(values[row]))
                throw data.Refusal(row, response, "is not a number. Correct it.");
            if (weights[row] == 0 && exposure is not null && values[row] != 0 && data[response].Text(row) != "")
                throw data.Refusal(row, response, $"has no exposure in '{exposure}'. Give its exposure, or move it to its own period.");
            ratios[row] = weights[row] == 0 ? 0 : exposure is null ? values[row] : values[row] / weights[row];
        }

        var notes = new RowNotes();
        notes.Add(new("no-exposure", $"0 in '{volume}'", "Such a row is no observation."), data, row => weights[row] == 0, _ => "left out");
        return new(ratios, weights, [.. data.Warnings, .. notes.ToWarnings()]);
    }

    /// <summary>A column that names the group of every row.</summary>
    public static Factor Groups(Dataset data, string column)
    {
        var names = data[column];
        return Enumerable.Range(0, data.RowCount).FirstOrDefault(row => names.Text(row) == "", -1) is >= 0 and var blank
            ? throw data.Refusal(blank, column, "names no group. Fill it in.")
            : names.ToFactor(column);
    }

    public (double[] Weights, double[] Means) Totals(Factor groups)
    {
        var weights = groups.Codes.Sum(Weights);
        return (weights, [.. groups.Codes.Sum(Ratios, Weights).Zip(weights, (total, weight) => weight > 0 ? total / weight : 0)]);
    }
}

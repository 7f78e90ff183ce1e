namespace RatingModels.Studies;

/// <summary>Risks to price, and how much business each stands for.</summary>
internal sealed record Business(Dataset Table, double[] Weights)
{
    /// <summary>A scenario's standing business, or its past exposure if it names none.</summary>
    public static Business Of(Scenario scenario, PastPolicies past, SharedWork work, List<Warning> warnings)
    {
        if (scenario.StandingBusiness is not { } standing)
        {
            warnings.Add(new("past-exposure",
                "Past exposure stands in for standing business, so the tariff is fitted and balanced on the mix of the past. "
                + "Give a file of the business in force if that differs."));
            return new(past.Table, past.Exposure);
        }
        var table = Prepared(standing, work, warnings);
        var weights = standing.Weight is null ? RowArrays.Filled(table.RowCount, 1) : table[standing.Weight].Numbers();
        if (Array.FindIndex(weights, weight => !(weight >= 0)) is >= 0 and var row)
            throw table.Refusal(row, standing.Weight!, "is no amount of business. Give a number of 0 or more.");
        return weights.Total() > 0
            ? new(table, weights)
            : throw new RefusalException($"{table.Source} holds no standing business. Check the file and its weight.")
            { File = table.Source };
    }

    private static Dataset Prepared(StandingBusinessData standing, SharedWork work, List<Warning> warnings)
    {
        if (standing.Steps == new DataSteps())
            return work.Read(standing.Data);
        var preparation = new PreparationSpec { Dates = standing.Dates, Steps = standing.Steps.Read(work) };
        var table = work.Read(standing.Data);
        var prepared = work.Stages.Once((preparation, table), () => preparation.Prepare(table));
        var read = prepared.Lines[0].Rows;
        var used = prepared.Table.RowCount;
        warnings.AddRange(prepared.Warnings.Except(prepared.Table.Warnings).Select(warning => warning.About("Standing business")));
        if (used < read)
            warnings.Add(new("business-filtered", Invariant($"Filters leave {used:N0} of the {read:N0} rows of standing business.")));
        return prepared.Table;
    }
}

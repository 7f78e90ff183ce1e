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
            WarnOfRenewals(scenario, past.Table, warnings);
            return new(past.Table, past.Exposure);
        }
        var table = Prepared(standing, work, warnings);
        WarnOfRenewals(scenario, table, warnings);
        var weights = standing.Weight is null ? table.Counts() : table[standing.Weight].Numbers();
        if (Array.FindIndex(weights, weight => !(weight >= 0)) is >= 0 and var row)
            throw table.Refusal(row, standing.Weight!, "is no amount of business. Give a number of 0 or more.");
        return weights.Total() > 0
            ? new(table, weights)
            : throw new RefusalException($"{table.Source} holds no standing business. Check the file and its weight.")
            { File = table.Source };
    }

    public static PreparationSpec Preparation(StandingBusinessData standing, SharedWork work) =>
        new() { Dates = standing.Dates, Steps = standing.Steps.Read(work) };

    private static void WarnOfRenewals(Scenario scenario, Dataset table, List<Warning> warnings)
    {
        if (scenario.Existing is not null && table.Condensation is not null)
        {
            warnings.Add(new("no-renewals", $"The rows of {Path.GetFileName(table.Source)} were summed by cell, so the impact is given by "
                + $"cell, and each row's renewal premium is not listed. {CondensedRows.Remedy}"));
        }
    }

    private static Dataset Prepared(StandingBusinessData standing, SharedWork work, List<Warning> warnings)
    {
        var (condensed, whyHeld) = Intake.Of(standing, work);
        if (condensed is not null)
            return Accounted(condensed.Table, condensed.Ledger.Lines[0].Rows, condensed.Ledger.Warnings, warnings);
        if (whyHeld is not null)
            warnings.Add(whyHeld);
        if (standing.Steps == new DataSteps())
            return work.Read(standing.Data);
        var preparation = Preparation(standing, work);
        var table = work.Read(standing.Data);
        var prepared = work.Stages.Once((preparation, table), () => preparation.Prepare(table));
        return Accounted(prepared.Table, prepared.Lines[0].Rows, prepared.Warnings, warnings);
    }

    private static Dataset Accounted(Dataset prepared, long read, IEnumerable<Warning> doubts, List<Warning> warnings)
    {
        var used = prepared.CountOfAll();
        warnings.AddRange(doubts.Except(prepared.Warnings).Select(warning => warning.About("Standing business")));
        if (used < read)
            warnings.Add(new("business-filtered", Invariant($"Filters leave {used:N0} of the {read:N0} rows of standing business.")));
        return prepared;
    }
}

namespace RatingModels.Studies;

/// <summary>
/// How a model's response is to be read. A total taken for an average, or the reverse, scales every price and still fits its data,
/// so the study holds the model's word against what the data shows.
/// </summary>
/// <param name="Spec">The model to fit.</param>
/// <param name="Per">The column that the response is an average over; null if it holds totals.</param>
/// <param name="Warning">What is doubtful in that.</param>
internal sealed record ResponseReading(ModelSpec Spec, string? Per, Warning? Warning = null)
{
    /// <param name="spec">The model as the study gives it.</param>
    /// <param name="table">Its data.</param>
    /// <param name="unit">What its rates are for each one of.</param>
    /// <param name="isKnownTotal">Whether the study has other grounds to take the response for a total.</param>
    /// <param name="name">What it prices.</param>
    public static ResponseReading Of(ModelSpec spec, Dataset table, RateUnit unit, bool isKnownTotal, string name)
    {
        if (!spec.Columns.All(table.Has) || spec.Formula.Offsets.Any(offset => Names.Match(offset.Column, unit.Column ?? "")))
            return new(spec, null);
        if (spec.Exposure is { } exposure)
            return new(spec, null, isKnownTotal ? null : DoubtTotal(spec.Formula.Response.Column, exposure, table, unit));
        var column = unit.Column is { } known && table.Has(known) ? known : null;
        if (column is not null && (isKnownTotal || IsCount(spec, table, unit)))
            return OfTotal(spec, table, unit, column, name);
        return spec.Weight is { } weight ? OfAverage(spec, table, unit, Averaged(weight, column, table, unit)) : new(spec, null);
    }

    private static ResponseReading OfTotal(ModelSpec spec, Dataset table, RateUnit unit, string volume, string name)
    {
        var response = spec.Formula.Response.Column;
        if (spec.Weight is not null && AreSingle(table[volume].Numbers()))
            return new(spec, null);
        if (unit.IsClaim || (spec.Weight is not null && !Names.Match(spec.Weight, volume)))
        {
            throw new RefusalException($"The {name} takes '{response}' for an average, but it is a total over '{volume}'. "
                + $"Give '{volume}' as the model's exposure, and no weight.")
            { Column = response };
        }
        var warning = new Warning("weight-on-total", $"'{response}' is a total, so '{volume}' is taken as its exposure and not as a "
            + "weight, which is for averages. Write 'exposure' in place of 'weight'.");
        return new(spec with { Weight = null, Exposure = volume }, null, spec.Weight is null ? null : warning);
    }

    private static ResponseReading OfAverage(ModelSpec spec, Dataset table, RateUnit unit, string per)
    {
        var response = spec.Formula.Response.Column;
        var values = table[response].Numbers();
        var volumes = table[per].Numbers();
        var growth = ResponseKind.Growth(values, volumes);
        var remedy = $"If it is a total, give '{per}' as the model's exposure, and no weight.";
        if (growth.Least > 0.5)
            return new(spec, null, new("weight-on-total", $"'{response}' is taken for an average, but it grows with '{per}'. {remedy}"));
        var isPlainlyAverage = AreSingle(volumes) || ResponseKind.IsNamedAverage(response) || unit.Kind switch
        {
            RateKind.Frequency => !ResponseKind.AreWhole(values),
            // The cost of a policy may hardly grow with its exposure, so for a pure premium that shows nothing.
            RateKind.CostOfClaim => growth.Most < 0.5,
            _ => false,
        };
        return new(spec, per, isPlainlyAverage ? null : new("weight-on-total", $"'{response}' is taken for an average over '{per}', "
            + $"which the data does not confirm. {remedy} If not, a heading such as 'average_{response}' says so."));
    }

    private static Warning? DoubtTotal(string response, string exposure, Dataset table, RateUnit unit)
    {
        var values = table[response].Numbers();
        var volumes = table[exposure].Numbers();
        if (AreSingle(volumes) || (unit.Kind == RateKind.Frequency && ResponseKind.AreWhole(values)))
            return null;
        var doubt = new Warning("exposure-on-average", $"'{response}' is taken for a total over '{exposure}', but it looks "
            + $"like an average. If it is one, give '{exposure}' as the model's weight, and no exposure.");
        if (ResponseKind.IsNamedAverage(response))
            return ResponseKind.Growth(values, volumes).Least > 0.5 ? null : doubt;
        if (unit.IsClaim)
            return ResponseKind.Growth(values, volumes).Most < 0.25 ? doubt : null;
        return !ResponseKind.IsNamedTotal(response) && ResponseKind.AreOverExposure(table, values, volumes)
            ? new(doubt.Code, $"{doubt.Message} If not, a heading such as 'total_{response}' says so.")
            : null;
    }

    // Whole numbers that would not be whole if they were rates.
    private static bool IsCount(ModelSpec spec, Dataset table, RateUnit unit) =>
        unit.Kind == RateKind.Frequency
        && table[spec.Formula.Response.Column].Numbers() is var values
        && ResponseKind.AreWhole(values)
        && !ResponseKind.AreWhole(Dense.Products(values, table[unit.Column!].Numbers()));

    // A weight may be a mere precision. It is what an average cost is over only if it looks like a count of claims.
    private static string Averaged(string weight, string? volume, Dataset table, RateUnit unit)
    {
        if (volume is null || !unit.IsClaim)
            return volume ?? weight;
        var weights = table[weight].Numbers();
        var claims = table[volume].Numbers();
        var isPrecision = !ResponseKind.AreWhole(weights) || weights.Few(1) is not null
            || weights.Where((size, row) => size > 0 && claims[row] == 0).Any();
        return isPrecision ? volume : weight;
    }

    // Over one unit, a total and an average are the same.
    private static bool AreSingle(double[] volumes) => Array.TrueForAll(volumes, volume => volume is 0 or 1);
}

internal enum RateKind
{
    Frequency,
    CostOfClaim,
    PurePremium,
}

/// <summary>What kind of rate a source gives, and the column of exposure or claims that it is multiplied by, if that is known.</summary>
internal sealed record RateUnit(RateKind Kind, string? Column)
{
    public bool IsClaim => Kind == RateKind.CostOfClaim;
}

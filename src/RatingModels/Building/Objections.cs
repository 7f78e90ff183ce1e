using MathNet.Numerics.Statistics;

namespace RatingModels;

/// <summary>Tells the columns that are no feature of the risk.</summary>
/// <param name="table">The policy rows that can be modelled.</param>
/// <param name="exposure">Each row's exposure.</param>
/// <param name="claims">Each row's claims.</param>
internal sealed class Objections(Dataset table, double[] exposure, double[] claims)
{
    public const int FewValues = 12, ManyLevels = 60;

    private readonly PreparedColumns prepared = new(table);

    /// <summary>Why a column must not be rated on; null if it may be.</summary>
    public string? To(Column column, Factor levels) =>
        column.Name.Length == 0 || table.Columns.Count(other => Names.Match(other.Name, column.Name)) > 1 ? "no name of its own"
        : levels.Levels.Count < 2 ? "the same in every row"
        : IsTime(column, levels) ? "a time, not a feature of the risk"
        : IsIdentifier(column, levels) ? "an identifier"
        : IsOutcome(column, levels) ? "an outcome of the claims"
        : column.Suggests($"{Headings.Premium}|{Headings.Fitted}") && column.IsNumeric
            ? "a price or a rate, not a feature of the risk"
        : FollowsExposure(column) ? "another form of the exposure"
        : null;

    private static bool IsDate(string text) => DateColumn.IsDate(text) || DateColumn.Parse(text, "yyyy-MM") is not null;

    // Excel's serial dates are plain numbers, so only a heading tells them from sums of money.
    private bool IsTime(Column column, Factor levels) => column.Suggests(Headings.Period) || prepared.IsYear(column)
        || levels.Levels.Where(level => level != Factor.Missing).Take(100).Mostly(IsDate)
        || column.Suggests(Headings.Event) && column.IsNumeric && !column.Numbers().Any(number => number < 1900);

    private bool IsIdentifier(Column column, Factor levels)
    {
        var count = levels.Levels.Count;
        if (column.Suggests(Headings.Policy) && count > FewValues)
            return true;
        if (column.Suggests(Headings.Identifier) && count > Math.Min(ManyLevels, table.RowCount - 1))
            return true;
        var isUnique = count == table.RowCount && count > ManyLevels
            || count > Math.Max(FewValues, table.RowCount / 50) && prepared.IsOnRiskOnce(levels);
        return isUnique && (!column.IsNumeric || column.Numbers().All(number => double.IsNaN(number) || double.IsInteger(number)));
    }

    private bool IsOutcome(Column column, Factor levels)
    {
        var isAmount = column.IsNumeric && column.Suggests($"{Headings.Cost}|{Headings.Reserve}|{Headings.Recovery}");
        var isNamed = column.Suggests($"{Headings.Claim}|incurred|severity") || isAmount && column.IsNilWithout(claims);
        return isNamed && !column.Suggests(Headings.History) || prepared.IsOfOneType(column) || FollowsClaims(levels);
    }

    // Such a column has one value wherever there is no claim. It seldom has that value where there is one,
    // or else its other values, though few, come with a claim too surely for chance.
    private bool FollowsClaims(Factor levels)
    {
        var without = levels.Codes.Sum(RowArrays.Make(claims.Length, row => claims[row] == 0 ? 1 : 0));
        var with = levels.Codes.Sum(claims);
        var usual = Array.IndexOf(without, without.Max());
        if (without.Total() >= 10 && without[usual] >= 0.98 * without.Total() && with[usual] < 0.8 * with.Total())
            return true;
        var frequency = claims.Total() / exposure.Total();
        double LogChanceOfClaim(int row) => levels.Codes[row] == usual ? 0 : Math.Log(1 - Math.Exp(-frequency * exposure[row]));
        return without[usual] >= 10 && without[usual] == without.Total()
            && RowArrays.Make(claims.Length, LogChanceOfClaim).Total() < Math.Log(1e-4);
    }

    private bool FollowsExposure(Column column)
    {
        if (!column.IsNumeric)
            return false;
        var numbers = column.Numbers();
        var known = RowLoops.Where(numbers.Length, row => double.IsFinite(numbers[row]));
        var exposures = exposure.Select(known);
        bool Follows(double[] form) => Math.Abs(Correlation.Pearson(form, numbers.Select(known))) > 0.95;
        return known.Length > FewValues && (Follows(exposures) || Follows(Array.ConvertAll(exposures, Math.Log)));
    }
}

using System.Numerics;

namespace RatingModels;

/// <summary>Risks that are placed in a manual's levels, and the arithmetic that prices them. A quote is one such risk.</summary>
/// <param name="levels">Each risk's level of each factor.</param>
/// <param name="numbers">Each risk's number, for a factor that a curve reads.</param>
/// <param name="refuse">Refuses a risk's answer to a factor, with the words that follow it.</param>
internal sealed class ManualRisks(
    IReadOnlyDictionary<TariffFactor, Codes> levels,
    IReadOnlyDictionary<TariffFactor, double[]> numbers,
    Func<int, TariffFactor, string, RefusalException> refuse)
{
    /// <summary>The rows of a table, given their levels, with the numbers that the curves of some perils read.</summary>
    public static ManualRisks Of(Risks risks, IReadOnlyDictionary<TariffFactor, Codes> levels, IEnumerable<Peril> perils) => new(
        levels,
        perils.SelectMany(peril => peril.Curves, (_, curve) => curve.Factor).Distinct()
            .ToDictionary(factor => factor, factor => risks.Numbers(factor.Source)),
        (row, factor, problem) => risks.Data.Refusal(row, factor.Name, problem));

    /// <summary>The sum of some perils' premiums, for each of so many risks.</summary>
    public double[] Total(IEnumerable<Peril> perils, int count)
    {
        var totals = new double[count];
        foreach (var peril in perils)
            Dense.AddMultiple(totals, Premiums(peril, count), 1);
        return totals;
    }

    /// <summary>A peril's base rate times its relativities, for each of so many risks.</summary>
    public double[] Premiums(Peril peril, int count)
    {
        var premiums = RowArrays.Filled(count, peril.BaseRate);
        foreach (var table in peril.Tables)
        {
            var first = levels[table.Axes[0].Factor];
            var second = levels[table.Axes[^1].Factor];

            // Many risks need only one look at each level of a one-way table, if none is a gap.
            if (table.Axes.Count == 1 && count > first.Range
                && RowArrays.Make(first.Range, level => table.At(level, level)) is var relativities && relativities.AreFinite())
            {
                first.Multiply(premiums, relativities);
                continue;
            }

            for (var row = 0; row < count; row++)
                premiums[row] *= table.At(first[row], second[row]) is var value && double.IsNaN(value) ? throw Gap(table, row) : value;
        }

        foreach (var curve in peril.Curves)
        {
            var values = numbers[curve.Factor];
            for (var row = 0; row < count; row++)
                premiums[row] *= curve.Covers(values[row]) ? curve.At<double>(values[row]) : throw Beyond(curve, row);
        }

        return premiums;
    }

    /// <summary>What each of a peril's tables, and then each of its curves, gives a risk that has a price.</summary>
    public IEnumerable<T> Relativities<T>(Peril peril, int row)
        where T : INumber<T> =>
        peril.Tables.Select(table => T.CreateChecked(table.At(levels[table.Axes[0].Factor][row], levels[table.Axes[^1].Factor][row])))
            .Concat(peril.Curves.Select(curve => curve.At<T>(numbers[curve.Factor][row])));

    /// <summary>The same as a quote's lines.</summary>
    public IEnumerable<QuoteLine> Lines(Peril peril, int row)
    {
        string Label(Axis axis) => axis.Labels[axis.EntryOf(levels[axis.Factor][row])];
        string Amount(RateCurve curve) => curve.IsPerUnit
            ? Invariant($"{numbers[curve.Factor][row]} at {curve.Values[0]} per {curve.Knots[0]}")
            : Invariant($"at {numbers[curve.Factor][row]}");
        var names = peril.Tables.Select(table => (table.Name, Level: string.Join(':', table.Axes.Select(Label))))
            .Concat(peril.Curves.Select(curve => (curve.Factor.Name, Level: Amount(curve))));
        return names.Zip(
            Relativities<double>(peril, row),
            (line, relativity) => new QuoteLine(line.Name, line.Level, 0) { Peril = peril.Name, Relativity = relativity });
    }

    private static string Written(ManualRow first) => first.Place is { } place ? $" that starts at {place.File}, {place.Within}" : "";

    private static string Whose(ManualRow first) => first.Peril.Length == 0 ? "" : $" for {first.Peril}";

    private RefusalException Gap(RateTable table, int row)
    {
        var lacking = table.Axes.FirstOrDefault(axis => axis.EntryOf(levels[axis.Factor][row]) == Axis.Gap);
        var other = table.Axes[^1];
        var pair = lacking is null ? $" with '{other.Labels[other.EntryOf(levels[other.Factor][row])]}' of '{other.Factor.Name}'" : "";
        return refuse(row, (lacking ?? table.Axes[0]).Factor, $"has no relativity{pair} in the table of '{table.Name}'"
            + $"{Whose(table.First)}{Written(table.First)}. Correct the risk, or add to the table.");
    }

    private RefusalException Beyond(RateCurve curve, int row)
    {
        var range = curve.IsPerUnit ? "of 0 or more" : Invariant($"from {curve.Lowest} to {curve.Highest}");
        return refuse(row, curve.Factor, $"is not a number {range}, which the rate{Whose(curve.First)}{Written(curve.First)} needs. "
            + "Correct the risk, or extend the manual.");
    }
}

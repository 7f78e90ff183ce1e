namespace RatingModels;

/// <summary>The premium for each total of points: base × step ^ points, rounded to the money unit, or the minimum if more.</summary>
public sealed class ConversionTable
{
    internal const int MostPoints = 100_000;

    // A miss of income below this share is left alone, so that the base can be checked by one division.
    private const double NegligibleMiss = 1e-4;

    internal ConversionTable(double basePremium, double step, double moneyUnit, IReadOnlyList<double> premiums)
    {
        BasePremium = basePremium;
        Step = step;
        MoneyUnit = moneyUnit;
        Premiums = premiums;
    }

    /// <summary>The premium at no points, before it is rounded.</summary>
    public double BasePremium { get; }

    /// <summary>What each point multiplies the premium by.</summary>
    public double Step { get; }

    /// <summary>The amount that every premium is a multiple of.</summary>
    public double MoneyUnit { get; }

    /// <summary>The least premium, if there is a minimum.</summary>
    public double? MinimumPremium { get; internal init; }

    /// <summary>The premium for every total of points, from 0 to the highest.</summary>
    public IReadOnlyList<double> Premiums { get; }

    internal CellFormat MoneyFormat => Money.Format(MoneyUnit);

    /// <summary>The premium at no points and the step, as people read them.</summary>
    internal string Rule => Invariant($"{CellFormat.Significant(7).Show(BasePremium)} × {Step}");

    internal string Explanation => $"Premium = {Rule} ^ points, to the nearest {MoneyFormat.Show(MoneyUnit)}"
        + (MinimumPremium is { } least ? $", and at least {MoneyFormat.Show(least)}." : ".");

    internal static ConversionTable Of(double basePremium, double step, double moneyUnit, int highest, double? minimum = null)
    {
        var decimals = Money.Decimals(moneyUnit);
        return new(basePremium, step, moneyUnit, [.. Enumerable.Range(0, highest + 1).Select(points =>
            Math.Max(minimum ?? 0, Math.Round(Units(points) * moneyUnit, decimals)))])
        { MinimumPremium = minimum };

        double Units(int points) => Math.Round(basePremium * Math.Pow(step, points) / moneyUnit, MidpointRounding.AwayFromZero);
    }

    /// <summary>
    /// The table that earns <paramref name="target"/> from the business at each total of points, as nearly as its rounding allows.
    /// </summary>
    internal static ConversionTable Balanced(double[] business, double target, double step, double moneyUnit, double? minimum = null)
    {
        // Were the totals below some point to pay the minimum, the rest would need this base. The true one is the least of these.
        var exact = double.PositiveInfinity;
        var rest = 0.0;
        var lifted = business.Sum();
        for (var points = business.Length - 1; points >= 0; points--)
        {
            rest += business[points] * Math.Pow(step, points);
            lifted -= business[points];
            exact = Math.Min(exact, (target - lifted * (minimum ?? 0)) / rest);
        }

        var table = At(exact);
        if (Miss(table) <= NegligibleMiss * target)
            return table;

        // A coarse unit makes income a staircase in the base: close in on the stair that crosses the target.
        var (under, over) = (At(Math.Max(0, table.BasePremium - moneyUnit)), At(table.BasePremium + moneyUnit));
        while (over.BasePremium - under.BasePremium > 1e-9 * over.BasePremium)
        {
            var middle = At((under.BasePremium + over.BasePremium) / 2);
            (under, over) = middle.Income(business) < target ? (middle, over) : (under, middle);
        }

        return new[] { table, under, over }.MinBy(Miss)!.Centred();

        ConversionTable At(double basePremium) => Of(basePremium, step, moneyUnit, business.Length - 1, minimum);
        double Miss(ConversionTable candidate) => Math.Abs(candidate.Income(business) - target);
    }

    /// <summary>Whether the minimum raises the premium of a total of points.</summary>
    internal bool Lifts(int points) => BasePremium * Math.Pow(Step, points) < MinimumPremium - MoneyUnit / 2;

    internal double Income(double[] business) => business.Zip(Premiums, (weight, premium) => weight * premium).Sum();

    internal ResultTable ToTable() =>
        new("conversion", "Conversion table", [new("Points", CellFormat.Count), new("Premium", MoneyFormat)],
            Premiums.Select((premium, points) => new ResultCell[] { points, premium }))
        {
            Notes = [Explanation],
        };

    // The middle of the bases that give these premiums, so that a reader with fewer digits of it still gets them.
    private ConversionTable Centred()
    {
        IEnumerable<double> Bases(double shift) => Premiums.Select((premium, points) => (premium + shift) / Math.Pow(Step, points));
        var lowest = Bases(-MoneyUnit / 2).Where((_, points) => Premiums[points] != MinimumPremium).DefaultIfEmpty(BasePremium).Max();
        return new((lowest + Bases(MoneyUnit / 2).Min()) / 2, Step, MoneyUnit, Premiums) { MinimumPremium = MinimumPremium };
    }
}

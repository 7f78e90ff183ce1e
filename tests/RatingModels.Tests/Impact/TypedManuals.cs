using CsCheck;
using RatingModels.IO;

namespace RatingModels.Tests;

/// <summary>Manuals and risks that are typed as lines, and random ones, for the tests of changes and conversions.</summary>
public abstract class TypedManuals : StudyFolder
{
    private int files;

    protected static string[] Areas { get; } = ["city", "town", "rural"];

    protected static string[] Covers { get; } = ["Comp", "TPO"];

    /// <summary>Every age from 17 to 70, in every area and cover.</summary>
    protected static (int Age, string Area, string Cover)[] Grid { get; } =
        [.. from age in Enumerable.Range(17, 54) from area in Areas from cover in Covers select (age, area, cover)];

    protected static Dataset GridRisks { get; } = new(
        Column.OfNumbers("age", Grid.Select(risk => (double)risk.Age)),
        Column.OfText("area", Grid.Select(risk => risk.Area)),
        Column.OfText("cover", Grid.Select(risk => risk.Cover)));

    private protected static Gen<Rates> AnyRates { get; } =
        from rate in Gen.Int[50, 900]
        from edges in Gen.Int[19, 68].ArrayUnique[1, 5]
        from values in Gen.Int[40, 300].Select(hundredths => hundredths / 100.0).Array[12]
        from closed in Gen.Bool
        select new Rates(rate, [.. edges.Order()], values[..(edges.Length + 1)], values[6..], closed);

    /// <summary>
    /// Saves lines of <c>peril,factor,level,factor_2,level_2,value</c>, parted by bars. Those of two fields or three leave out the rest.
    /// </summary>
    protected string Typed(string lines)
    {
        var rows = lines.Split('|', StringSplitOptions.TrimEntries).Select(line => line.Split(',') switch
        {
            [var setting, var value] => $",{setting},,,,{value}",
            [var factor, var level, var value] => $",{factor},{level},,,{value}",
            [var peril, var factor, var level, var value] => $"{peril},{factor},{level},,,{value}",
            _ => line,
        });
        return Write(FormattableString.Invariant($"manual-{++files}.csv"),
            $"peril,factor,level,factor_2,level_2,value\n{string.Join('\n', rows)}\n");
    }

    protected Tariff Manual(string lines) => TariffFile.Load(Typed(lines));

    /// <summary>A base rate, bands of age, and a table of area by cover, with the premium worked out directly.</summary>
    private protected sealed record Rates(double BaseRate, int[] Edges, double[] Ages, double[] Cells, bool HoldsUpperEnds)
    {
        public string Lines => string.Join('|',
        [
            FormattableString.Invariant($"(base),{BaseRate}"),
            .. Ages.Select((value, band) => FormattableString.Invariant($"age,{Band(band)},{value}")),
            .. Cells.Select((value, cell) => FormattableString.Invariant($",area,{Areas[cell / 2]},cover,{Covers[cell % 2]},{value}")),
        ]);

        public double Premium((int Age, string Area, string Cover) risk) => BaseRate * Ages[Edges.Count(edge => risk.Age >= edge)]
            * Cells[(2 * Array.IndexOf(Areas, risk.Area)) + Array.IndexOf(Covers, risk.Cover)];

        private string Band(int band) => FormattableString.Invariant(
            band == 0 ? $"<{Edges[0]}"
            : band == Edges.Length ? $"{Edges[^1]}+"
            : HoldsUpperEnds ? $"{Edges[band - 1]}-{Edges[band] - 1}"
            : (FormattableString)$"{Edges[band - 1]} to <{Edges[band]}");
    }
}

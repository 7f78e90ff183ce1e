using System.Runtime.CompilerServices;

namespace RatingModels;

/// <summary>For each slot, the exposure and the total response of the observations that have it.</summary>
internal sealed record SlotTotals(Frame Frame, double[] Exposure, double[] Actual);

/// <summary>The model matrix X, known only by Xβ, Xᵀv and XᵀWX. Its numeric columns are centred and scaled.</summary>
internal sealed class ModelMatrix
{
    private const int MostScratch = 1 << 20;

    [ThreadStatic]
    private static double[]? scratch;

    private readonly Strip[] strips;
    private readonly Workers workers;
    private SlotTotals? totals;

    /// <summary>
    /// Codes the terms. A numeric column is centred only where <paramref name="isFree"/> says that its level's own slot can make up for it.
    /// </summary>
    public ModelMatrix(Layout layout, Frame frame, Func<int, bool> isFree, Workers workers)
    {
        Layout = layout;
        Rows = frame.Count;
        this.workers = workers;
        Scaling = new Scaling(layout);
        Strip[] ofFactors = [], ofCurves = [];
        workers.Run(
            IsSmall,
            () => ofFactors = Strip.Pack(layout.Terms.Where(term => !term.HasCurves), frame, workers),
            () => ofCurves = [.. layout.Terms.Where(term => term.HasCurves).SelectMany(term => Scaling.Standardise(term, frame, isFree))]);
        strips = [.. ofFactors, .. ofCurves];
    }

    public Layout Layout { get; }

    public Scaling Scaling { get; }

    public int Rows { get; }

    private bool IsSmall => Rows < RowChunks.Smallest;

    /// <summary>
    /// For each strip, the summed coefficients of each of its codes: what <see cref="Multiply(double[][], int, Span{double})"/> looks up.
    /// </summary>
    public double[][] Effects(double[] coefficients) => Array.ConvertAll(strips, strip =>
    {
        var effects = new double[strip.Size];
        for (var entry = 0; entry < strip.Slots.Length; entry++)
            effects[entry / strip.Width] += coefficients[strip.Slots[entry]];
        return effects;
    });

    /// <summary>Adds Xβ to the sums of the rows from <paramref name="start"/>.</summary>
    public void Multiply(double[][] effects, int start, Span<double> sums)
    {
        for (var index = 0; index < strips.Length; index++)
            CrossTables.AddEffects(sums, effects[index], strips[index], start);
    }

    /// <summary>Xβ plus the offset, for every row.</summary>
    public double[] Multiply(double[] coefficients, double[]? offset = null)
    {
        workers.Passes?.Add(Rows);
        var effects = Effects(coefficients);
        var sums = offset?.ToArray() ?? new double[Rows];
        RowChunks.Each(Rows, workers, (start, end) => Multiply(effects, start, sums.AsSpan(start..end)));
        return sums;
    }

    /// <summary>Xᵀv, by slot.</summary>
    public double[] TransposeMultiply(double[] values) => SumBySlot(values, strip => strip.Values);

    /// <summary>The total weight, and weighted response, of each slot's rows.</summary>
    public SlotTotals Totals(Frame frame) => totals is { } known && ReferenceEquals(known.Frame, frame)
        ? known
        : totals = new SlotTotals(frame, SumBySlot(frame.Weight, _ => null), SumBySlot(frame.Weight, _ => frame.Response));

    /// <summary>
    /// XᵀWX, by parameter; without weights, XᵀX. One thread fills each cross-table, in row order, and no two tables share an entry.
    /// </summary>
    public Gram Gram(double[]? weights, ParameterMap map)
    {
        workers.Passes?.Add(Rows);
        workers.Footprint?.Model = new(map.Count, (long)map.Count * map.DenseCount, Layout.DescribeLargest);
        var gram = map.NewGram(workers.Run);
        var parameters = Array.ConvertAll(strips, strip => Array.ConvertAll(strip.Slots, slot => map.ParameterOf[slot]));
        workers.Run(strips.Length * strips.Length, job =>
        {
            var (first, second) = Math.DivRem(job, strips.Length);
            if (first > second)
                return;
            var (rows, columns) = (strips[first], strips[second]);
            var size = first == second ? rows.Size : checked(rows.Size * columns.Size);
            var table = (scratch = scratch?.Length >= size ? scratch : new double[size]).AsSpan(0, size);
            table.Clear();
            if (first == second)
            {
                CrossTables.FillHistogram(table, Rows, rows.Codes, weights, rows.Values, rows.Values);
                UnpackHistogram(table, parameters[first], rows.Width, gram);
            }
            else
            {
                CrossTables.FillCrossTable(table, Rows, weights, rows, columns);
                UnpackCrossTable(table, parameters[first], rows.Width, parameters[second], columns.Width, gram);
            }

            scratch = size > MostScratch ? null : scratch;
        }, IsSmall);
        return gram;
    }

    private double[] SumBySlot(double[] values, Func<Strip, double[]?> multipliers)
    {
        workers.Passes?.Add(Rows);
        var sums = new double[Layout.Size];
        workers.Run(strips.Length, index =>
        {
            var strip = strips[index];
            var table = new double[strip.Size];
            CrossTables.FillHistogram(table, Rows, strip.Codes, values, multipliers(strip), null);
            for (var entry = 0; entry < strip.Slots.Length; entry++)
            {
                if (table[entry / strip.Width] != 0)
                    sums[strip.Slots[entry]] += table[entry / strip.Width];
            }
        }, IsSmall);
        return sums;
    }

    private static void UnpackHistogram(ReadOnlySpan<double> table, int[] parameters, int width, Gram gram)
    {
        for (var entry = 0; entry < parameters.Length; entry++)
        {
            for (var other = entry - entry % width; other <= entry; other++)
            {
                if (parameters[entry] != ParameterMap.Held && parameters[other] != ParameterMap.Held && table[entry / width] != 0)
                    gram.Add(parameters[entry], parameters[other], table[entry / width]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void UnpackCrossTable(ReadOnlySpan<double> table, int[] rowParameters, int rowWidth, int[] columnParameters,
        int columnWidth, Gram gram)
    {
        var columns = columnParameters.Length / columnWidth;
        for (var entry = 0; entry < rowParameters.Length; entry++)
        {
            if (rowParameters[entry] == ParameterMap.Held)
                continue;
            var row = table.Slice(entry / rowWidth * columns, columns);
            for (var column = 0; column < columns; column++)
            {
                if (row[column] == 0)
                    continue;
                foreach (var parameter in columnParameters.AsSpan(column * columnWidth, columnWidth))
                {
                    if (parameter != ParameterMap.Held)
                        gram.Add(rowParameters[entry], parameter, row[column]);
                }
            }
        }
    }
}

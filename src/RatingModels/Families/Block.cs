using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RatingModels;

/// <summary>A run of rows short enough to stay in cache while a link and a family work through it.</summary>
internal sealed class Block
{
    public const int Capacity = 512;

    [ThreadStatic]
    private static Block? ofThisThread;

    private readonly double[] store = new double[11 * Capacity];

    public int Length { get; private set; }

    /// <summary>The observed rate or average, y.</summary>
    public Span<double> Response => Part(0);

    /// <summary>The exposure or weight.</summary>
    public Span<double> Weight => Part(1);

    /// <summary>The linear predictor, η.</summary>
    public Span<double> Predictor => Part(2);

    /// <summary>The fitted rate, μ.</summary>
    public Span<double> Mean => Part(3);

    /// <summary>dμ/dη.</summary>
    public Span<double> Slope => Part(4);

    /// <summary>d²μ/dη² over dμ/dη.</summary>
    public Span<double> SlopeGrowth => Part(5);

    /// <summary>1 / V(μ).</summary>
    public Span<double> Precision => Part(6);

    /// <summary>dV/dμ over V(μ).</summary>
    public Span<double> VarianceGrowth => Part(7);

    /// <summary>The deviance for a unit of weight.</summary>
    public Span<double> UnitDeviance => Part(8);

    private Span<double> Scores => Part(9);

    private Span<double> Information => Part(10);

    /// <summary>This thread's block, holding the rows from <paramref name="start"/> up to at most <paramref name="end"/>.</summary>
    public static Block Load(double[] response, double[] weight, int start, int end)
    {
        var block = ofThisThread ??= new Block();
        block.Length = Math.Min(Capacity, end - start);
        response.AsSpan(start, block.Length).CopyTo(block.Response);
        weight.AsSpan(start, block.Length).CopyTo(block.Weight);
        return block;
    }

    /// <summary>
    /// The deviance, once a link has filled in the means; NaN if one is out of the family's range. Each row's score is w (y − μ) μ′ / V.
    /// Its expected information is w μ′² / V, and the observed adds the residual's part (McCullagh and Nelder, 2.5).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Differentiate(Family family, Span<double> scores, Span<double> information, bool observed)
    {
        if (!family.Allows(Mean))
            return double.NaN;
        family.Evaluate(this);
        Span<Vector<double>> y = Lanes(Response), weight = Lanes(Weight), mean = Lanes(Mean), slope = Lanes(Slope);
        Span<Vector<double>> slopeGrowth = Lanes(SlopeGrowth), precision = Lanes(Precision), varianceGrowth = Lanes(VarianceGrowth);
        Span<Vector<double>> ownScores = Lanes(Scores), ownInformation = Lanes(Information);
        for (var i = 0; i < y.Length; i++)
        {
            var gain = weight[i] * (slope[i] * precision[i]);
            var residual = y[i] - mean[i];
            ownScores[i] = gain * residual;
            ownInformation[i] = gain * (observed ? slope[i] - residual * (slopeGrowth[i] - slope[i] * varianceGrowth[i]) : slope[i]);
        }
        Scores.CopyTo(scores);
        Information.CopyTo(information);
        return Dense.Dot(UnitDeviance, Weight);
    }

    /// <summary>One of this block's figures as vectors. The last may run past the rows, into room that is never read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Vector<double>> Lanes(Span<double> figure) => MemoryMarshal.CreateSpan(
        ref Unsafe.As<double, Vector<double>>(ref MemoryMarshal.GetReference(figure)),
        (Length + Vector<double>.Count - 1) / Vector<double>.Count);

    private Span<double> Part(int index) => store.AsSpan(index * Capacity, Length);
}

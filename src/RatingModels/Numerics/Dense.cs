using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RatingModels;

/// <summary>Vector arithmetic whose order of addition never depends on where in memory the numbers lie.</summary>
internal static class Dense
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        ReadOnlySpan<Vector<double>> xs = Lanes(x), ys = Lanes(y[..x.Length]);
        var sums = Vector<double>.Zero;
        for (var i = 0; i < xs.Length; i++)
            sums += xs[i] * ys[i];
        var sum = Vector.Sum(sums);
        for (var i = xs.Length * Vector<double>.Count; i < x.Length; i++)
            sum += x[i] * y[i];
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Sum(ReadOnlySpan<double> x)
    {
        var xs = Lanes(x);
        var sums = Vector<double>.Zero;
        foreach (var lanes in xs)
            sums += lanes;
        var sum = Vector.Sum(sums);
        foreach (var value in x[(xs.Length * Vector<double>.Count)..])
            sum += value;
        return sum;
    }

    /// <summary>target += multiple × x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddMultiple(Span<double> target, ReadOnlySpan<double> x, double multiple)
    {
        var xs = Lanes(x[..target.Length]);
        var targets = MemoryMarshal.Cast<double, Vector<double>>(target);
        for (var i = 0; i < xs.Length; i++)
            targets[i] += xs[i] * multiple;
        for (var i = xs.Length * Vector<double>.Count; i < target.Length; i++)
            target[i] += x[i] * multiple;
    }

    /// <summary>The products of x and y, written to the start of <paramref name="target"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Span<double> Multiply(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> target)
    {
        ReadOnlySpan<Vector<double>> xs = Lanes(x), ys = Lanes(y[..x.Length]);
        var targets = MemoryMarshal.Cast<double, Vector<double>>(target);
        for (var i = 0; i < xs.Length; i++)
            targets[i] = xs[i] * ys[i];
        for (var i = xs.Length * Vector<double>.Count; i < x.Length; i++)
            target[i] = x[i] * y[i];
        return target[..x.Length];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Scale(Span<double> target, double multiple)
    {
        var count = Lanes(target).Length;
        foreach (ref var lanes in MemoryMarshal.Cast<double, Vector<double>>(target)[..count])
            lanes *= multiple;
        foreach (ref var value in target[(count * Vector<double>.Count)..])
            value *= multiple;
    }

    /// <summary>Copies x, with any value below the floor raised to it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void CopyAtLeast(Span<double> target, ReadOnlySpan<double> x, double floor)
    {
        var xs = Lanes(x[..target.Length]);
        var targets = Lanes(target);
        var floors = new Vector<double>(floor);
        for (var i = 0; i < xs.Length; i++)
            targets[i] = Vector.ConditionalSelect(Vector.LessThan(xs[i], floors), floors, xs[i]);
        for (var i = xs.Length * Vector<double>.Count; i < target.Length; i++)
            target[i] = x[i] < floor ? floor : x[i];
    }

    /// <summary>Whether every value lies strictly between two others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool AreBetween(ReadOnlySpan<double> x, double lowest, double highest)
    {
        var xs = Lanes(x);
        var inside = Vector<long>.AllBitsSet;
        foreach (var lanes in xs)
            inside &= Vector.GreaterThan(lanes, new(lowest)) & Vector.LessThan(lanes, new(highest));
        var areInside = inside == Vector<long>.AllBitsSet;
        foreach (var value in x[(xs.Length * Vector<double>.Count)..])
            areInside &= value > lowest && value < highest;
        return areInside;
    }

    public static void Fill(Span<double> target, double value)
    {
        // The framework's Fill is generic, and so is slow until it has been compiled twice.
        if (!target.IsEmpty)
            target[0] = value;
        for (var filled = 1; filled < target.Length; filled *= 2)
            target[..Math.Min(filled, target.Length - filled)].CopyTo(target[filled..]);
    }

    public static double[] Products(double[] x, double[] y)
    {
        var products = GC.AllocateUninitializedArray<double>(x.Length);
        Multiply(x, y, products);
        return products;
    }

    /// <summary>As many whole vectors as there are. The caller's plain loop does the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector<double>> Lanes(Span<double> x) =>
        Vector.IsHardwareAccelerated ? MemoryMarshal.Cast<double, Vector<double>>(x) : [];

    // Emulated vectors are slower than the plain loops that finish each span.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<Vector<double>> Lanes(ReadOnlySpan<double> x) =>
        Vector.IsHardwareAccelerated ? MemoryMarshal.Cast<double, Vector<double>>(x) : [];
}

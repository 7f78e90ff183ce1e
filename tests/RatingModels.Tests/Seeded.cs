using CsCheck;

namespace RatingModels.Tests;

/// <summary>Property tests that try the same cases on every run. CsCheck's own seed fixes only the first case.</summary>
internal static class Seeded
{
    public static void ForAll<T>(this Gen<T> cases, int count, Action<T> check)
    {
        var random = new PCG(1, 1984);
        foreach (var sample in Enumerable.Range(0, count).Select(index => cases.Generate(random, null, out _)))
            check(sample);
    }
}

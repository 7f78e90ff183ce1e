using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace RatingModels.Tests;

internal static class VectorWidth
{
    /// <summary>The widest vectors that this process may use. On some processors AVX-512 is in use though Vector512 is not.</summary>
    public static int Bits => Avx512F.IsSupported ? 512 : Vector256.IsHardwareAccelerated ? 256 : Vector128.IsHardwareAccelerated ? 128 : 0;
}

using System.Runtime.InteropServices;

namespace RatingModels;

/// <summary>Keeps a code for each different number, and for each different text that stands where there is no number.</summary>
internal sealed class ValueCodes(int numbersExpected = 0, int textsExpected = 0)
{
    // Two plain dictionaries are several times quicker than one keyed by pairs, which a fresh process has to compile.
    private readonly Dictionary<long, int> ofNumbers = new(numbersExpected);
    private readonly Dictionary<string, int> ofTexts = new(textsExpected);

    /// <summary>A number's code, which is <paramref name="next"/> if it has none yet.</summary>
    public int Add(double number, int next) => Add(ofNumbers, Bits(number), next);

    public int Add(string text, int next) => Add(ofTexts, text, next);

    public int Find(double number, int otherwise) => ofNumbers.GetValueOrDefault(Bits(number), otherwise);

    public int Find(string text, int otherwise) => ofTexts.GetValueOrDefault(text, otherwise);

    // Adding 0 makes -0 the same as 0.
    private static long Bits(double number) => BitConverter.DoubleToInt64Bits(number + 0.0);

    private static int Add<T>(Dictionary<T, int> codes, T value, int next)
        where T : notnull
    {
        ref var code = ref CollectionsMarshal.GetValueRefOrAddDefault(codes, value, out var isKnown);
        return isKnown ? code : code = next;
    }
}

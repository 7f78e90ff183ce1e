namespace RatingModels.IO;

/// <summary>UTF-8 texts packed end to end, each from its own start to the next.</summary>
internal sealed class TextList(byte[] bytes, int[] starts, int count)
{
    public int Count => count;

    public ReadOnlySpan<byte> this[int index] => bytes.AsSpan(starts[index], starts[index + 1] - starts[index]);

    public TextList WithoutLast() => new(bytes, starts, count - 1);
}

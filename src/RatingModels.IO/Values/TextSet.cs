using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RatingModels.IO;

/// <summary>Numbers distinct texts in the order that they come. Every field read passes through here, so it makes no strings.</summary>
internal sealed class TextSet
{
    private const ulong Scatter = 0x9E3779B97F4A7C15;

    // Open addressing, at most a quarter full while small: a collision costs a mispredicted branch.
    private Slot[] slots = new Slot[64];
    private int shift = 64 - 6;
    private byte[] bytes = new byte[64];
    private int[] starts = new int[16];

    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Code(ReadOnlySpan<byte> text)
    {
        var (key, table) = (Key(text), slots);
        for (var at = (int)((key * Scatter) >> shift); ; at = (at + 1) & (table.Length - 1))
        {
            ref var slot = ref table[at];
            if (slot.Key == key && slot.Size == text.Length + 1
                && (text.Length <= sizeof(ulong) || text.SequenceEqual(bytes.AsSpan(starts[slot.Code], text.Length))))
                return slot.Code;
            if (slot.Size == 0)
                return Add(text, key, ref slot);
        }
    }

    public void Clear()
    {
        Array.Clear(slots);
        Count = 0;
    }

    public TextList ToList() => new(bytes.AsSpan(0, starts[Count]).ToArray(), starts.AsSpan(0, Count + 1).ToArray(), Count);

    // With its length, the key of a text of up to eight bytes is the text itself; that of a longer one is a hash.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Key(ReadOnlySpan<byte> text)
    {
        if (text.Length < sizeof(uint))
            return text.IsEmpty ? 0 : text[0] | ((ulong)text[text.Length >> 1] << 8) | ((ulong)text[^1] << 16);
        if (text.Length <= sizeof(ulong))
            return MemoryMarshal.Read<uint>(text) | ((ulong)MemoryMarshal.Read<uint>(text[^sizeof(uint)..]) << 32);
        var hash = MemoryMarshal.Read<ulong>(text[^sizeof(ulong)..]);
        for (; text.Length > sizeof(ulong); text = text[sizeof(ulong)..])
            hash = ulong.RotateLeft(hash * Scatter, 29) + MemoryMarshal.Read<ulong>(text);
        return hash;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Add(ReadOnlySpan<byte> text, ulong key, ref Slot slot)
    {
        var start = starts[Count];
        var code = Count++;
        if (start + text.Length > bytes.Length)
            Array.Resize(ref bytes, (int)Math.Min(2L * (start + text.Length), Array.MaxLength));
        if (Count == starts.Length)
            Array.Resize(ref starts, 2 * Count);
        text.CopyTo(bytes.AsSpan(start));
        starts[Count] = start + text.Length;
        slot = new Slot(key, text.Length + 1, code);
        if (Count > slots.Length >> (Count < 1024 ? 2 : 1))
            Grow();
        return code;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow()
    {
        var old = slots;
        (slots, shift) = (new Slot[2 * old.Length], shift - 1);
        foreach (var slot in old)
        {
            if (slot.Size == 0)
                continue;
            var at = (int)((slot.Key * Scatter) >> shift);
            while (slots[at].Size != 0)
                at = (at + 1) & (slots.Length - 1);
            slots[at] = slot;
        }
    }

    // Size is the text's length plus one, so that 0 marks a free slot.
    private readonly record struct Slot(ulong Key, int Size, int Code);
}

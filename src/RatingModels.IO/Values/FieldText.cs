using System.Runtime.CompilerServices;
using System.Text;

namespace RatingModels.IO;

/// <summary>A field's text without what nobody sees: the spaces, padding and stray marks at its ends.</summary>
internal static class FieldText
{
    public static string Decode(ReadOnlySpan<byte> field)
    {
        var text = Encoding.UTF8.GetString(field);
        var (start, end) = (0, text.Length);
        while (start < end && IsUnseen(text[start]))
            start++;
        while (start < end && IsUnseen(text[end - 1]))
            end--;
        text = text[start..end];

        // Exports write ="01234" to keep Excel from dropping the zero.
        if (text is ['=', '"', .. var code, '"'] && !code.Contains('"', StringComparison.Ordinal))
            return code;
        return Ascii.IsValid(field) ? text : Accents.Compose(text);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsBlank(ReadOnlySpan<byte> field) =>
        field.IsEmpty || (field[0] is <= 32 or >= 127 or (byte)'=' && Decode(field).Length == 0);

    // NUL pads fixed-width exports, and Ctrl-Z ends old DOS files.
    private static bool IsUnseen(char letter) => char.IsWhiteSpace(letter) || letter is '\0' or '\u001a' or '\u200b' or '\ufeff';
}

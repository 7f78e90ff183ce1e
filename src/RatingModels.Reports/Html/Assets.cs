using System.Text;

namespace RatingModels.Reports;

/// <summary>The fonts, styles and script that travel inside this assembly.</summary>
internal static class Assets
{
    public static byte[] Bytes(string name)
    {
        using var stream = typeof(Assets).Assembly.GetManifestResourceStream(name)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    public static string Text(string name) => Encoding.UTF8.GetString(Bytes(name));
}

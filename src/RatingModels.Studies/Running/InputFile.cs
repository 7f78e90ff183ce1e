using System.Security.Cryptography;

namespace RatingModels.Studies;

/// <summary>A file as a manifest records it.</summary>
internal sealed record InputFile(string Name, long Bytes, string Sha256)
{
    /// <summary>Where it was read, so that no result replaces it. The manifest leaves this out.</summary>
    public string Location { get; private init; } = "";

    public static InputFile Of(string path)
    {
        // Shared as the reader shares it, since the file may be open in Excel.
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var hash = Convert.ToHexStringLower(SHA256.HashData(stream));
        return new InputFile(Path.GetFileName(path), stream.Length, hash) { Location = Path.GetFullPath(path) };
    }
}

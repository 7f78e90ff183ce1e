using System.Security.Cryptography;
using System.Text;

namespace RatingModels.Studies;

/// <summary>A file, or a folder of parts, as a manifest records it.</summary>
internal sealed record InputFile(string Name, long Bytes, string Sha256)
{
    /// <summary>Where it was read, so that no result replaces it. The manifest leaves this out.</summary>
    public string Location { get; private init; } = "";

    public static InputFile Of(string path) => Directory.Exists(path) ? OfFolder(Path.TrimEndingDirectorySeparator(path)) : OfFile(path);

    // The parts' names are hashed too, since their folders are columns.
    private static InputFile OfFolder(string path)
    {
        var parts = PartListing.Of(path).ConvertAll(part => OfFile(part.Path) with { Name = part.Name });
        var listing = string.Concat(parts.Select(part => $"{part.Sha256}  {part.Name}\n"));
        var hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(listing)));
        return new InputFile(Path.GetFileName(path), parts.Sum(part => part.Bytes), hash) { Location = Path.GetFullPath(path) };
    }

    private static InputFile OfFile(string path)
    {
        // Shared as the reader shares it, since the file may be open in Excel.
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var hash = Convert.ToHexStringLower(SHA256.HashData(stream));
        return new InputFile(Path.GetFileName(path), stream.Length, hash) { Location = Path.GetFullPath(path) };
    }
}

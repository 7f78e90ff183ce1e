using System.Security.Cryptography;
using System.Text;

namespace RatingModels.Studies;

/// <summary>A file, or a folder of parts, as a manifest records it.</summary>
internal sealed record InputFile(string Name, long Bytes, string Sha256)
{
    /// <summary>Where it was read, so that no result replaces it. The manifest leaves this out.</summary>
    public string Location { get; private init; } = "";

    public static InputFile Of(string path) => Directory.Exists(path) ? OfFolder(Path.TrimEndingDirectorySeparator(path)) : OfFile(path);

    public static InputFile Of(string path, Stream content) =>
        new(Path.GetFileName(path), content.Length, Convert.ToHexStringLower(SHA256.HashData(content)))
        {
            Location = Path.GetFullPath(path),
        };

    // The parts' names are hashed too, since their folders are columns.
    private static InputFile OfFolder(string path)
    {
        var parts = PartListing.Of(path).ConvertAll(part => OfFile(part.Path) with { Name = part.Name });
        var listing = string.Concat(parts.Select(part => $"{part.Sha256}  {part.Name}\n"));
        return Of(path, new MemoryStream(Encoding.UTF8.GetBytes(listing))) with { Bytes = parts.Sum(part => part.Bytes) };
    }

    private static InputFile OfFile(string path)
    {
        // Shared as the reader shares it, since the file may be open in Excel.
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        return Of(path, stream);
    }
}

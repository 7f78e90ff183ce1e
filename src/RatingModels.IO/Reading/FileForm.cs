namespace RatingModels.IO;

/// <summary>What was detected of a file's form. A part that its format lacks is null.</summary>
/// <param name="Format">The format, such as <c>delimited text</c>.</param>
/// <param name="Encoding">The text's encoding.</param>
/// <param name="Delimiter">The character between fields.</param>
/// <param name="HeaderLine">The line of the header; those above it are skipped.</param>
public sealed record FileForm(string Format, string? Encoding = null, char? Delimiter = null, long? HeaderLine = null);

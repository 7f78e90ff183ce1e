using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace RatingModels.IO;

/// <summary>
/// The steps of an expression for ClickHouse, which has no correlated subqueries but works out a repeated expression once. They are written
/// out wherever they are used, unless that nears the 256 KiB that a server takes by default: then each is named where it first appears.
/// </summary>
internal sealed partial class ClickhouseSteps
{
    private const int LongestWrittenOut = 64_000;
    private readonly OrderedDictionary<string, string> markOf = [];

    /// <summary>A mark that stands for a value until <see cref="Close"/>. No name or label holds a NUL, so none is taken for one.</summary>
    public string Bind(string value)
    {
        if (markOf.ContainsValue(value))
            return value;
        markOf.TryAdd(value, Invariant($"\0{markOf.Count}\0"));
        return markOf[value];
    }

    public string Close(string body)
    {
        string WrittenOut(string text) => Mark().Replace(text, mark => WrittenOut(markOf.GetAt(StepOf(mark)).Key));
        var whole = WrittenOut(body);
        if (whole.Length <= LongestWrittenOut)
            return whole;

        // A name holds for the whole query, which may have two tariffs side by side.
        var prefix = $"rating_{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(whole)))[..8]}_";
        var named = new HashSet<int>();
        string Named(string text) => Mark().Replace(text, mark => StepOf(mark) is var step && named.Add(step)
            ? Invariant($"({Named(markOf.GetAt(step).Key)} AS {prefix}{step})")
            : Invariant($"{prefix}{step}"));
        return Named(body);
    }

    private static int StepOf(Match mark) => int.Parse(mark.Groups[1].ValueSpan, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"\x00([0-9]+)\x00")]
    private static partial Regex Mark();
}

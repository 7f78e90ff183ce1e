using YamlDotNet.Core;
using YamlDotNet.Core.Tokens;

namespace RatingModels.Studies;

/// <summary>
/// Gives the parser the same token until it is consumed. YamlDotNet's parser looks ahead twice after an anchored value in braces,
/// and with its own scanner the second look loses the comma of <c>{a: &amp;x 1, b: 2}</c>.
/// </summary>
internal sealed class YamlScanner(string text) : IScanner
{
    private readonly Scanner scanner = new(new StringReader(text));

    public Mark CurrentPosition => scanner.CurrentPosition;

    public Token? Current => scanner.Current;

    public bool MoveNext() => scanner.MoveNext();

    // The parser steps past the end of the stream on purpose, to see that nothing follows.
    public bool MoveNextWithoutConsuming() => Current is not (null or StreamEnd) || scanner.MoveNextWithoutConsuming();

    public void ConsumeCurrent() => scanner.ConsumeCurrent();
}

using System.CommandLine;

namespace RatingModels.Cli;

/// <summary>An option or argument of a verb, as the way to read its value from the command line.</summary>
internal delegate T Setting<out T>(Call call);

/// <summary>One run of a verb: what was typed, where to write, and what stops it.</summary>
internal sealed record Call(ParseResult Parsed, TextWriter Output, TextWriter Error, CancellationToken Cancellation);

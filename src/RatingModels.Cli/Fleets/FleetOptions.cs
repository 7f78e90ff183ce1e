namespace RatingModels.Cli;

/// <summary>The options that the verbs for fleets share.</summary>
internal static class FleetOptions
{
    public static Setting<BookCredibility?> AgainstBook(Verb verb)
    {
        var book = verb.Number("--book-size", "NP", "The exposure behind the book rate, so that Z = N / (N + NP)");
        var full = verb.Number("--full-size", "NC", "The exposure at which Z is faired in to 1");
        var fairing = verb.Choice<Fairing>("--fairing", "How Z is faired in");
        return call =>
        {
            Needs(call, ("--full-size", "--book-size"), ("--fairing", "--full-size"));
            return book(call) is { } size ? new(size, full(call), fairing(call)) : null;
        };
    }

    /// <summary>Refuses an option that would do nothing without its partner.</summary>
    public static void Needs(Call call, params (string Option, string Partner)[] pairs)
    {
        foreach (var (option, partner) in pairs.Where(pair => IsGiven(call, pair.Option) && !IsGiven(call, pair.Partner)))
            throw new RefusalException($"{option} goes with {partner}. Give both or neither.");
    }

    public static void AtMostOne(Call call, params string[] options)
    {
        if (Array.FindAll(options, option => IsGiven(call, option)) is [var first, var second, ..])
            throw new RefusalException($"{first} and {second} do not go together. Give one of them.");
    }

    private static bool IsGiven(Call call, string option) =>
        call.Parsed.GetResult(option) is System.CommandLine.Parsing.OptionResult { Implicit: false };
}

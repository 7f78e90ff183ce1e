using System.CommandLine;
using System.Globalization;

namespace RatingModels.Cli;

/// <summary>
/// A verb of the command. It declares its options, each of which gives a <see cref="Setting{T}"/>, and then what it does.
/// </summary>
/// <param name="name">The word after <c>rating</c>.</param>
/// <param name="description">One sentence for the help.</param>
/// <param name="examples">Whole command lines that run, in this order, from the root of the repository.</param>
internal sealed class Verb(string name, string description, params string[] examples) : Command(name, description)
{
    private readonly List<Action<Call>> checks = [];
    private Func<Call, int> work = _ => ExitStatus.Done;

    public IReadOnlyList<string> Examples => examples;

    public Setting<string> Argument(string name, string help)
    {
        var argument = new Argument<string>(name) { Description = help };
        Add(argument);
        return call => call.Parsed.GetRequiredValue(argument);
    }

    /// <summary>An argument that an option can stand in for.</summary>
    public Setting<string?> OptionalArgument(string name, string help)
    {
        var argument = new Argument<string>(name) { Description = help, Arity = ArgumentArity.ZeroOrOne };
        Add(argument);
        return call => call.Parsed.GetValue(argument);
    }

    /// <summary>Any number of further arguments.</summary>
    public Setting<string[]> Rest(string name, string help)
    {
        var argument = new Argument<string[]>(name) { Description = help, Arity = ArgumentArity.ZeroOrMore };
        Add(argument);
        return call => call.Parsed.GetValue(argument) ?? [];
    }

    public Setting<bool> Flag(string name, string help) =>
        Declare(new Option<bool>(name) { Description = help, Arity = ArgumentArity.Zero });

    public Setting<string?> Text(string name, string value, string help) =>
        Declare(new Option<string>(name) { HelpName = value, Description = help });

    public Setting<string> Required(string name, string value, string help) =>
        Declare(new Option<string>(name) { HelpName = value, Description = help, Required = true })!;

    /// <summary>An option that may be given many times.</summary>
    public Setting<string[]> Repeated(string name, string value, string help)
    {
        var texts = Declare(new Option<string[]>(name) { HelpName = value, Description = help });
        return call => texts(call) ?? [];
    }

    /// <summary>
    /// An option whose text <paramref name="parse"/> reads or refuses, before any work is done. Absent, it is the type's default.
    /// </summary>
    public Setting<T?> Parsed<T>(string name, string value, string help, Func<string, T> parse)
    {
        var text = Text(name, value, help);
        checks.Add(call => Read(call));
        return Read;

        T? Read(Call call) => text(call) is { } given ? ReadValue(name, given, parse) : default;
    }

    /// <summary>Reads an option's text. A refusal of it names the option.</summary>
    public static T ReadValue<T>(string option, string text, Func<string, T> parse)
    {
        try
        {
            return parse(text);
        }
        catch (RefusalException refusal)
        {
            throw new RefusalException($"{option}: {refusal.Message}", refusal);
        }
    }

    public Setting<double?> Number(string name, string value, string help) => Parsed<double?>(name, value, help, text => ToNumber(text));

    /// <summary>A rate or a share, as 0.05 or 5%.</summary>
    public Setting<double?> Rate(string name, string help, string value = "R") => Parsed<double?>(name, value, help, text =>
        text.TrimEnd().EndsWith('%')
            ? PerCent.Read(text) ?? throw new RefusalException($"'{text}' is not a rate. Write it as 0.05 or 5%.")
            : ToNumber(text));

    /// <summary>Numbers with commas between them.</summary>
    public Setting<double[]?> Numbers(string name, string value, string help) =>
        Parsed(name, value, help, text => Array.ConvertAll(text.Split(','), ToNumber));

    private static double ToNumber(string text) => Numeral.Read(text)
        ?? throw new RefusalException($"'{text}' is not a number. Write it with a decimal point and no thousands marks, as 1234.5.");

    public Setting<int?> Whole(string name, string value, string help) => Parsed<int?>(name, value, help, text =>
        int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw new RefusalException($"'{text}' is not a whole number. Write it in digits alone, as 12."));

    /// <summary>One of <paramref name="choices"/>, or of all the enumeration's members; the first is the default.</summary>
    public Setting<T> Choice<T>(string name, string help, params T[] choices)
        where T : struct, Enum
    {
        choices = choices.Length > 0 ? choices : Enum.GetValues<T>();
        var words = Array.ConvertAll(choices, choice => Names.Spell(choice));
        var list = $"{words[0]} (default), {string.Join(", ", words[1..])}";
        var word = Parsed(name, "NAME", $"{help}: {list}", text => Names.Choose(text, "choice", words, word => word));
        return call => choices[Array.IndexOf(words, word(call) ?? words[0])];
    }

    /// <summary>Adds a check of what was typed, which is made before any work is done.</summary>
    public void Checks(Action<Call> check) => checks.Add(check);

    /// <summary>Sets the verb's work, which returns the exit status.</summary>
    public Verb Does(Func<Call, int> action)
    {
        work = action;
        SetAction(_ => { });
        return this;
    }

    public int Run(Call call)
    {
        using var host = Host.Enter(setting => Options.Any(option => option.Name == setting.Option) ? setting.AsOption : null);
        checks.ForEach(check => check(call));
        try
        {
            return work(call);
        }
        catch (Exception failure) when (failure.GetBaseException() is OutOfMemoryException)
        {
            throw new RefusalException($"there is not enough memory. {call.Footprint.Explain()}", failure);
        }
    }

    private Setting<T?> Declare<T>(Option<T> option)
    {
        Add(option);
        return call => call.Parsed.GetValue(option);
    }
}

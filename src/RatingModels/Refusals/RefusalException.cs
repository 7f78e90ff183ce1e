namespace RatingModels;

/// <summary>Input that cannot be used as it is. The message names the place, the value and the remedy.</summary>
public sealed class RefusalException : Exception
{
    /// <summary>Refuses input, with a message that says what is wrong and how to mend it.</summary>
    public RefusalException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }

    /// <summary>The file or table at fault, if there is one.</summary>
    public string? File { get; init; }

    /// <summary>The line at fault, counted from the top of the file; for a table made in code, the row from 1.</summary>
    public long? Line { get; init; }

    /// <summary>The column at fault, if there is one.</summary>
    public string? Column { get; init; }

    /// <summary>The offending value, as it was written.</summary>
    public string? Value { get; init; }

    /// <summary>The message without the lines that <see cref="With"/> added.</summary>
    internal string Headline { get => field ?? Message; private set; }

    /// <summary>The same refusal with further lines, such as an excerpt that points at the fault.</summary>
    internal RefusalException With(string lines)
    {
        var longer = Reworded($"{Message}\n{lines}");
        longer.Headline = Headline;
        return longer;
    }

    /// <summary>A refusal of the same place and value, in other words.</summary>
    internal RefusalException Reworded(string message) => new(message, this) { File = File, Line = Line, Column = Column, Value = Value };
}

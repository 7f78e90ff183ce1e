namespace RatingModels;

/// <summary>Something that did not stop a calculation but bears on its figures.</summary>
/// <param name="Code">A stable name for programs, such as <c>empty-cells</c>.</param>
/// <param name="Message">What happened and what to do about it, in plain words.</param>
public sealed record Warning(string Code, string Message)
{
    /// <summary>What was found, for a warning whose remedy differs from model to model. It has no part in equality.</summary>
    internal string? Finding { get; init; }

    /// <summary>Whether the other has the same code and message.</summary>
    public bool Equals(Warning? other) => other is not null && Code == other.Code && Message == other.Message;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Code, Message);

    /// <summary>The warning as plain text within 100 columns.</summary>
    public override string ToString() => PlainText.Paragraph("Warning: ", Message);

    /// <summary>The same warning, saying which model or scenario it is about.</summary>
    internal Warning About(string subject) =>
        this with { Message = $"{subject}: {Message}", Finding = Finding is null ? null : $"{subject}: {Finding}" };
}

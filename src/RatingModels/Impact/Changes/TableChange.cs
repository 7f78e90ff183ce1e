namespace RatingModels;

/// <summary>What became of something between an old version and a new.</summary>
public enum ChangeKind
{
    /// <summary>It is the same in both.</summary>
    Same,

    /// <summary>It is in both, with different values.</summary>
    Moved,

    /// <summary>Only the new has it.</summary>
    Added,

    /// <summary>Only the old has it.</summary>
    Dropped,
}

/// <summary>A number in an old version and in a new.</summary>
/// <param name="Name">What the number is, such as <c>Fee</c>.</param>
/// <param name="Old">Its old value, if it had one.</param>
/// <param name="New">Its new value, if it has one.</param>
public sealed record FigureChange(string Name, double? Old, double? New)
{
    /// <summary>The new value over the old, less 1; null without both, or if the old is 0.</summary>
    public double? Change => Ratios.Change(Old, New);

    /// <summary>What became of it.</summary>
    public ChangeKind Kind => Ratios.Kind(Old, New);

    internal static ResultTable Table(string name, string title, IEnumerable<FigureChange> figures, Func<double?, CellFormat> format,
        params string[] notes) =>
        new(name, title,
            [
                new("Figure"), new("Old", CellFormat.Fixed(2)), new("New", CellFormat.Fixed(2)), new("Change", CellFormat.Change()),
                new("Note"),
            ],
            figures.Select(ResultCell[] (figure) =>
            [
                figure.Name, new(figure.Old, format(figure.Old)), new(figure.New, format(figure.New)), figure.Change,
                Ratios.Note(figure.Kind),
            ]))
        {
            Notes = notes,
        };
}

/// <summary>One level's relativity in an old tariff and in a new, on the new one's base.</summary>
/// <param name="Level">The level, or the part of a band or group that both tariffs price as one.</param>
/// <param name="Old">The old relativity, restated; null if the old tariff had no price for the level, or did not rate the factor.</param>
/// <param name="New">The same for the new tariff.</param>
public sealed record RelativityChange(string Level, double? Old, double? New)
{
    /// <summary>The new relativity over the old, less 1; null without both, or if the old is 0.</summary>
    public double? Change => Ratios.Change(Old, New);

    /// <summary>What became of it.</summary>
    public ChangeKind Kind => Ratios.Kind(Old, New);
}

/// <summary>A table or curve of an old tariff or a new. A factor that is in a two-way table of either is compared only there.</summary>
/// <param name="Peril">The peril; null if the table and its changes are the same for all, or the tariff has only one.</param>
/// <param name="Factor">The rating factor; for a two-way table, both, as <c>a:b</c>.</param>
/// <param name="Kind">What became of it. It has moved if any level has, or was added or dropped.</param>
/// <param name="BaseLevel">The level at which the old relativities are made to agree with the new.</param>
/// <param name="Levels">Its levels, changed or not.</param>
public sealed record TableChange(string? Peril, string Factor, ChangeKind Kind, string BaseLevel, IReadOnlyList<RelativityChange> Levels);

/// <summary>A date, a setting or a file that differs between an old version and a new.</summary>
/// <param name="Name">What it is.</param>
/// <param name="Old">What it was; null if it was not there.</param>
/// <param name="New">What it is now; null if it is gone.</param>
internal sealed record TextChange(string Name, string? Old, string? New)
{
    internal static ResultTable Table(string name, string title, string header, IReadOnlyList<TextChange> changes) => changes.Count == 0
        ? ResultTable.Summary(name, title, [("Changed", "none")])
        : new(name, title, [new(header), new("Old"), new("New")],
            changes.Select(ResultCell[] (change) => [change.Name, change.Old ?? "(none)", change.New ?? "(none)"]));
}

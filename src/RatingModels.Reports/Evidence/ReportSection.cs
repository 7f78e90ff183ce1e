namespace RatingModels.Reports;

/// <summary>A chapter of the report, or a sheet of the workbook.</summary>
/// <param name="Name">A short name in lower case, for its anchor or sheet.</param>
/// <param name="Title">Its heading.</param>
/// <param name="Exhibits">What it shows, in reading order.</param>
internal sealed record ReportSection(string Name, string Title, IReadOnlyList<Exhibit> Exhibits)
{
    /// <summary>Whether a page folds it, and puts it after the sections that give the result.</summary>
    public bool IsDetail { get; init; }

    /// <summary>What it comes to, in a few words that show while it is folded.</summary>
    public string? Gist { get; init; }

    public IEnumerable<ResultTable> Tables => Exhibits.SelectMany(exhibit => exhibit.Tables);
}

/// <summary>Tables that belong together.</summary>
/// <param name="Subject">The model or scenario that they are about, where a section has several.</param>
/// <param name="Tables">The tables.</param>
internal sealed record Exhibit(string? Subject, IReadOnlyList<ResultTable> Tables)
{
    /// <summary>For a model that the proposed scenario does not use, its plain name and the scenario that fitted it.</summary>
    public (string Model, string Scenario)? Origin { get; init; }

    /// <summary>What must be read before the tables.</summary>
    public IReadOnlyList<string> Remarks { get; init; } = [];

    /// <summary>The same figures as pictures, which a page puts before the tables.</summary>
    public IReadOnlyList<Chart> Charts { get; init; } = [];

    /// <summary>The names of the tables of detail, such as those that only repeat the charts, which a page keeps behind a click.</summary>
    public IReadOnlyList<string> Background { get; init; } = [];

    /// <summary>What a reader clicks on to see those tables.</summary>
    public string BackgroundTitle { get; init; } = "The figures behind these charts";
}

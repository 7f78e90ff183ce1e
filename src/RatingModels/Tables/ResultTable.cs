namespace RatingModels;

/// <summary>A column of a <see cref="ResultTable"/>.</summary>
/// <param name="Header">The heading that people read.</param>
/// <param name="Format">How its numbers are shown, unless a cell says otherwise.</param>
public sealed record ResultColumn(string Header, CellFormat Format)
{
    /// <summary>A column of labels.</summary>
    public ResultColumn(string header)
        : this(header, CellFormat.Text)
    {
    }
}

/// <summary>A label, a number or (by default) nothing, in a <see cref="ResultTable"/>.</summary>
public readonly record struct ResultCell
{
    /// <summary>A number, with a format of its own if one is given. One that is not finite is left empty.</summary>
    public ResultCell(double? number, CellFormat? format = null)
    {
        Number = number is { } value && double.IsFinite(value) ? value : null;
        Format = format;
    }

    /// <summary>A label, which stays text in every output.</summary>
    public ResultCell(string? text) => Text = text;

    /// <summary>The label, if the cell holds one.</summary>
    public string? Text { get; }

    /// <summary>The number at full precision, if the cell holds one.</summary>
    public double? Number { get; }

    /// <summary>The format that overrides the column's.</summary>
    public CellFormat? Format { get; }

    /// <summary>Makes a cell of a label.</summary>
    public static implicit operator ResultCell(string? text) => new(text);

    /// <summary>Makes a cell of a number.</summary>
    public static implicit operator ResultCell(double? number) => new(number);

    /// <summary>The cell as people read it in the given column.</summary>
    public string Show(ResultColumn column) => Number is { } number ? (Format ?? column.Format).Show(number) : Text ?? "";
}

/// <summary>One table of a result, described once so that every output of it agrees.</summary>
public sealed class ResultTable
{
    /// <summary>Describes a table. Every row has a cell for each column.</summary>
    public ResultTable(string name, string title, IReadOnlyList<ResultColumn> columns, IEnumerable<IReadOnlyList<ResultCell>> rows)
    {
        Name = name;
        Title = title;
        Columns = columns;
        var computed = rows as ComputedList<IReadOnlyList<ResultCell>>;
        Rows = computed ?? (IReadOnlyList<IReadOnlyList<ResultCell>>)[.. rows];
        if ((computed?.Take(1) ?? Rows).Any(row => row.Count != columns.Count))
            throw new ArgumentException($"Every row of '{name}' needs a cell for each column.", nameof(rows));
    }

    /// <summary>A short name in lower case, such as <c>log-weights</c>, for the table's file or sheet.</summary>
    public string Name { get; }

    /// <summary>The heading above the table.</summary>
    public string Title { get; }

    /// <summary>The columns, left to right.</summary>
    public IReadOnlyList<ResultColumn> Columns { get; }

    /// <summary>The rows, top to bottom.</summary>
    public IReadOnlyList<IReadOnlyList<ResultCell>> Rows { get; }

    /// <summary>Sentences under the table that say how to read it.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Whether the table is a list of names and values, which people read without its headings.</summary>
    public bool IsSummary { get; private init; }

    /// <summary>The table as plain aligned text within 100 columns.</summary>
    public override string ToString() => TextTable.Render(this);

    /// <summary>The table as a fragment of HTML.</summary>
    public string ToHtml() => HtmlTable.Render(this);

    /// <summary>A list of named figures; those without a value are left out.</summary>
    internal static ResultTable Summary(string name, string title, IEnumerable<(string Label, ResultCell Value)> figures,
        params string[] notes) =>
        new(name, title, [new("Figure"), new("Value", CellFormat.Significant())],
            figures.Where(figure => figure.Value.Text is not null || figure.Value.Number is not null)
                .Select(figure => new ResultCell[] { figure.Label, figure.Value }))
        {
            IsSummary = true,
            Notes = notes,
        };
}

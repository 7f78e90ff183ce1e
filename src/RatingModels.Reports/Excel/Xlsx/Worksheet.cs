namespace RatingModels.Reports;

/// <summary>A sheet of a <see cref="Spreadsheet"/>. Its rows, columns and cells count from 1, and are made when first asked for.</summary>
internal sealed class Worksheet(string name)
{
    public const int MostRows = 1_048_576, MostColumns = 16_384;
    private readonly List<SheetRow> rows = [];
    private readonly List<SheetColumn> columns = [];

    public string Name => name;

    public IReadOnlyList<SheetRow> Rows => rows;

    public IReadOnlyList<SheetColumn> Columns => columns;

    /// <summary>The ranges that are merged.</summary>
    public List<string> Merged { get; } = [];

    public List<SheetLink> Links { get; } = [];

    public List<InputRule> Rules { get; } = [];

    public bool ShowsGrid { get; set; } = true;

    public bool IsLandscape { get; set; }

    /// <summary>Whether locked cells refuse a change. There is no password, and rows and columns may still be resized.</summary>
    public bool IsProtected { get; set; }

    /// <summary>How many rows stay in sight at the top.</summary>
    public int FrozenRows { get; set; }

    /// <summary>The row that heads every printed page.</summary>
    public int? RepeatedRow { get; set; }

    public string? ActiveCell { get; set; }

    /// <summary>A column's name: A to Z, then AA.</summary>
    public static string Letters(int column) => column == 0 ? "" : Letters((column - 1) / 26) + (char)('A' + (column - 1) % 26);

    public static string Address(int row, int column) => Invariant($"{Letters(column)}{row}");

    /// <summary>The address that stays the same when a formula is copied: $A$1.</summary>
    public static string FixedAddress(int row, int column) => Invariant($"${Letters(column)}${row}");

    public SheetRow Row(int row)
    {
        while (rows.Count < row)
            rows.Add(new());
        return rows[row - 1];
    }

    public SheetColumn Column(int column)
    {
        while (columns.Count < column)
            columns.Add(new());
        return columns[column - 1];
    }

    public SheetCell Cell(int row, int column)
    {
        var cells = Row(row).Cells;
        while (cells.Count < column)
            cells.Add(null);
        return cells[column - 1] ??= new() { Look = column <= columns.Count ? columns[column - 1].Look : CellLook.Plain };
    }

    /// <summary>A cell if it has been made.</summary>
    public SheetCell? Find(int row, int column) =>
        row <= rows.Count && column <= rows[row - 1].Cells.Count ? rows[row - 1].Cells[column - 1] : null;

    /// <summary>Changes the look of every cell of a range.</summary>
    public void Restyle(int firstRow, int firstColumn, int lastRow, int lastColumn, Func<CellLook, CellLook> change)
    {
        for (var row = firstRow; row <= lastRow; row++)
        {
            for (var column = firstColumn; column <= lastColumn; column++)
                Cell(row, column).Restyle(change);
        }
    }
}

internal sealed class SheetRow
{
    /// <summary>In points; the usual height unless set.</summary>
    public double? Height { get; set; }

    public List<SheetCell?> Cells { get; } = [];
}

internal sealed class SheetColumn
{
    public const double UsualWidth = 8.43;

    /// <summary>In digits.</summary>
    public double Width { get; set; } = UsualWidth;

    public bool IsHidden { get; set; }

    /// <summary>The look that its cells start with, those that a reader types in too.</summary>
    public CellLook Look { get; set; } = CellLook.Plain;
}

/// <summary>A cell that leads to the top of another sheet.</summary>
internal sealed record SheetLink(string Cell, Worksheet Target);

/// <summary>What may be typed in a cell.</summary>
/// <param name="Cell">Its address.</param>
/// <param name="Choices">The range that its drop-down lists; null if it takes a number.</param>
/// <param name="Remedy">What a reader is told who types anything else.</param>
internal sealed record InputRule(string Cell, string? Choices, string Remedy);

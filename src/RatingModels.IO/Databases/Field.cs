using System.Text.RegularExpressions;

namespace RatingModels.IO;

/// <summary>What a database's type says of a column's values.</summary>
internal enum FieldKind
{
    Text,
    Whole,
    Fraction,

    /// <summary>A number whose text may have a currency's sign and marks.</summary>
    Money,
    Boolean,

    /// <summary>A type of an unknown engine that cannot be compared as text, such as a date.</summary>
    Other,
}

/// <summary>A column of a database's table. Both routes to a fit spell and type its values here, so they agree.</summary>
internal sealed record Field(string Name, FieldKind Kind)
{
    public bool IsNumber => Kind is FieldKind.Whole or FieldKind.Fraction or FieldKind.Money;

    /// <summary>The kind of a type that an engine names, such as <c>numeric(5, 3)</c> or <c>Nullable(Float32)</c>.</summary>
    public static FieldKind KindOf(string type) =>
        Regex.Replace(type.ToUpperInvariant(), @"^((NULLABLE|LOWCARDINALITY)\()+|\d*(\([^()]*\))?\)*$", "") switch
        {
            "INT" or "UINT" or "INTEGER" or "SMALLINT" or "BIGINT" => FieldKind.Whole,
            "NUMERIC" or "DECIMAL" or "REAL" or "FLOAT" or "DOUBLE" or "DOUBLE PRECISION" => FieldKind.Fraction,
            "MONEY" => FieldKind.Money,
            "BOOL" or "BOOLEAN" => FieldKind.Boolean,
            _ => FieldKind.Text,
        };

    /// <summary>The label of a value, which is the same whatever the engine and the column's scale: 1.000 is 1.</summary>
    public string Spell(string text) => (Kind, text) switch
    {
        (FieldKind.Boolean, "true" or "1") => CellText.Of(true),
        (FieldKind.Boolean, "false" or "0") => CellText.Of(false),
        (FieldKind.Fraction or FieldKind.Money, "NaN" or "nan" or "-nan") => "",
        (FieldKind.Fraction or FieldKind.Money, [.., '0']) => Sql.ShortestLabel(text),
        _ => text,
    };

    /// <summary>How the spelt values are read. Only text has a decimal mark to be found, and only in its own column.</summary>
    public ColumnType Type(Tally tally) => new(
        Name, Kind is FieldKind.Fraction or FieldKind.Money || tally.IsNumeric, IsNumber ? '.' : tally.DecimalMark ?? '.', null);

    /// <summary>A text such as 1.200 whose mark the rest of its column does not settle; null if there is none.</summary>
    public Sighting? OpenMark(Tally tally) => IsNumber || tally.DecimalMark is not null ? null : tally.FirstOpen;
}

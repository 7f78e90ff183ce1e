using System.Runtime.InteropServices;

namespace RatingModels.IO;

/// <summary>What one column of an extract holds.</summary>
public sealed class ColumnProfile
{
    private const int MostLevels = 100;

    internal ColumnProfile(Column column, Dataset data)
    {
        var counts = new Dictionary<string, (int Rows, int First)>();
        for (var row = 0; row < column.Length; row++)
        {
            ref var count = ref CollectionsMarshal.GetValueRefOrAddDefault(counts, column.Text(row), out var isKnown);
            count = (count.Rows + 1, isKnown ? count.First : row);
        }

        var values = counts.Where(value => NumberText.Read(value.Key).Kind != ValueKind.Missing).ToList();
        (Name, IsNumeric, Distinct) = (column.Name, column.IsNumeric, values.Count);
        Gaps = column.Length - values.Sum(value => value.Value.Rows);
        Levels = Distinct > MostLevels ? [] : [.. values.OrderBy(value => value.Key, LevelOrder.Instance)
            .Select(value => KeyValuePair.Create(value.Key, value.Value.Rows))];
        if (!IsNumeric)
        {
            Warnings = [.. LevelSlips.Of(new PlainVariable(new ColumnValue(Name)), [.. values.Select(value => value.Key)])];
        }
        else if (column.Ambiguity is { } open)
        {
            Warnings = [new("ambiguous-numbers", open.Message)];
        }
        else
        {
            (Lowest, Highest) = column.Numbers().Extremes();
            var slips = values.FindAll(value => double.IsNaN(column.Number(value.Value.First)));
            NotNumbers = slips.Sum(slip => slip.Value.Rows);
            var examples = Names.List(slips.Select(slip => $"'{slip.Key}' on {data.Place(slip.Value.First)}"), 3);
            if (NotNumbers > 0)
                Warnings = [new("not-numbers", $"'{Name}' is numeric but has {examples}. Correct that, or use factor() for levels.")];
        }
    }

    /// <summary>The heading; empty if it has none.</summary>
    public string Name { get; }

    /// <summary>Whether a formula takes it as numbers, rather than as labels.</summary>
    public bool IsNumeric { get; }

    /// <summary>The rows that are blank, or have a mark for a blank such as <c>NA</c>.</summary>
    public int Gaps { get; }

    /// <summary>The rows of a numeric column that hold other text.</summary>
    public int NotNumbers { get; }

    /// <summary>How many different values are written, gaps apart.</summary>
    public int Distinct { get; }

    /// <summary>The least number; null for labels, and where the decimal mark or currency is in doubt.</summary>
    public double? Lowest { get; }

    /// <summary>The greatest number; null where <see cref="Lowest"/> is.</summary>
    public double? Highest { get; }

    /// <summary>Each value in order, with its count of rows; empty if there are over 100.</summary>
    public IReadOnlyList<KeyValuePair<string, int>> Levels { get; }

    internal IReadOnlyList<Warning> Warnings { get; } = [];

    internal string Type => IsNumeric ? "numbers" : Distinct == 0 ? "empty" : "labels";
}

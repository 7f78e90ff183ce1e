namespace RatingModels.Studies;

/// <summary>The cost of claims: one column, or the sum of those that it is kept in, such as payments and reserves.</summary>
internal sealed class WholeCost
{
    public WholeCost(Dataset table, IReadOnlyList<Column> parts)
    {
        Parts = parts;
        if (parts is [var only])
        {
            Name = only.Name;
            Values = only.Numbers();
            return;
        }

        Name = table.UnusedName("whole_cost");
        Sum = string.Join(" + ", parts.Select(Addend));
        Values = RowExpression.Parse(Sum).ToColumn(Name, table, DateOrder.Detect).Numbers();
    }

    public IReadOnlyList<Column> Parts { get; }

    /// <summary>What the study calls it.</summary>
    public string Name { get; }

    /// <summary>The expression that the study derives it by, if it has several parts.</summary>
    public string? Sum { get; }

    public double[] Values { get; }

    /// <summary>A cost that was guessed, with its reserve if it is only what has been paid.</summary>
    public static WholeCost WithReserve(Dataset table, Column cost, IEnumerable<Column> figures)
    {
        var reserves = figures.Where(column => column != cost && column.Suggests(Headings.Reserve)).ToList();
        return new(table, cost.Suggests(Headings.Paid) && reserves is [var reserve] ? [cost, reserve] : [cost]);
    }

    /// <summary>Whether another column may be a part of it, or an average: it is nowhere larger.</summary>
    public bool Covers(Column other) =>
        Parts.Contains(other) || !other.Numbers().Zip(Values).Any(row => row.First > 1.001 * Math.Max(0, row.Second));

    private static string Addend(Column part)
    {
        var name = part.Name.All(letter => char.IsAsciiLetter(letter) || letter == '_') ? part.Name : $"`{part.Name}`";
        return part.Numbers().Any(double.IsNaN) ? $"if(blank({name}), 0, {name})" : name;
    }
}

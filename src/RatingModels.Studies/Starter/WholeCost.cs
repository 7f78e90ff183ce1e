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

    /// <summary>What the study calls it among the policies' columns.</summary>
    public string Name { get; }

    /// <summary>The expression that the study derives it by, if it has several parts.</summary>
    public string? Sum { get; }

    public double[] Values { get; }

    /// <summary>Whether a heading suggests a cost or a reserve.</summary>
    public static bool IsAmount(Column column) =>
        column.Suggests($"{Headings.Cost}|{Headings.Reserve}") && !column.Suggests($"{Headings.Period}|{Headings.Recovery}");

    /// <summary>A total is larger than its parts and than an average. A reserve is only ever a part.</summary>
    public static Column? Largest(IEnumerable<Column> costs) =>
        costs.OrderBy(column => column.Suggests(Headings.Reserve)).ThenByDescending(column => column.KnownTotal()).FirstOrDefault();

    /// <summary>A cost that was guessed, with its reserve if it is only what has been paid.</summary>
    public static WholeCost WithReserve(Dataset table, Column cost, IEnumerable<Column> figures)
    {
        var reserves = figures.Where(column => column != cost && column.Suggests(Headings.Reserve)).ToList();
        return new(table, cost.Suggests(Headings.Paid) && reserves is [var reserve] ? [cost, reserve] : [cost]);
    }

    /// <summary>Whether another column may be a part of it, or an average: it is nowhere larger.</summary>
    public bool Covers(Column other) =>
        Parts.Contains(other) || !other.Numbers().Zip(Values).Any(row => row.First > 1.001 * Math.Max(0, row.Second));

    /// <summary>The recoveries among some columns, if it is made of payments, which are seldom net of them.</summary>
    public IEnumerable<Column> Recoveries(IEnumerable<Column> figures) => figures.Where(column => Parts[0].Suggests(Headings.Paid)
        && !Parts.Contains(column) && column.Suggests(Headings.Recovery) && column.KnownTotal() != 0);

    private static string Addend(Column part)
    {
        var name = part.Name.All(letter => char.IsAsciiLetter(letter) || letter == '_') ? part.Name : $"`{part.Name}`";
        return part.Numbers().Any(double.IsNaN) ? $"if(blank({name}), 0, {name})" : name;
    }
}

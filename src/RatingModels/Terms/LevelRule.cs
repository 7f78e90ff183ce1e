namespace RatingModels;

/// <summary>How a row's value becomes a label: it is taken from the source, with its caps, then banded, and then grouped.</summary>
internal sealed record LevelRule(Expression Source)
{
    /// <summary>The kernel codes a term's cells in two bytes.</summary>
    public const int MostLevels = 1 << 16;

    public Bands? Bands { get; init; }

    /// <summary>Whether a band that has no rows is a level all the same.</summary>
    public bool KeepsEmptyBands { get; init; }

    /// <summary>Whether a blank, where a number is wanted, is the level <see cref="Factor.Missing"/>. Otherwise it is refused.</summary>
    public bool TakesBlanks { get; init; }

    /// <summary>The values in the order that the formula states, before any grouping.</summary>
    public IReadOnlyList<string>? Order { get; init; }

    /// <summary>The group of each value, or band, that is in one.</summary>
    public IReadOnlyDictionary<string, string> Groups { get; init; } = ValueMap<string, string>.Empty;

    public bool TakesNumbers => Bands is not null || Source is not ColumnValue;

    public bool HasOrder => Bands is not null || Order is not null;

    /// <summary>The rule that stops at the value or its band, to read rows that may have any.</summary>
    public LevelRule Ungrouped => new(Source) { Bands = Bands, TakesBlanks = TakesBlanks };

    /// <summary>Every label that a number or a blank can have, before any grouping; null without bands.</summary>
    public string[]? BandLabels() => Bands is not null && TakesBlanks ? [.. Bands.Labels(), Factor.Missing] : Bands?.Labels();

    /// <summary>Whether a row lacks the number that the rule wants, given its value of the source.</summary>
    public bool Refuses(double value, Column column, int row) => !double.IsFinite(value) && !(TakesBlanks && column.IsBlank(row));

    /// <summary>The rows of a table that lack it.</summary>
    public int[] Refused(Dataset data)
    {
        if (Source.IsFinite(data))
            return [];
        var values = Source.Evaluate(data);
        var column = data[Source.Column];
        return RowLoops.Where(values.Length, row => Refuses(values[row], column, row));
    }

    /// <summary>Refuses a term with more levels than a model or a table can hold.</summary>
    public static void RequireFewLevels(string name, double levels)
    {
        if (levels <= MostLevels)
            return;
        throw new RefusalException(Invariant($"The term '{name}' has over {MostLevels:N0} levels, which is the limit. ")
            + "If it is an identifier, such as a policy number, take it out; otherwise band or merge its levels.")
        { Column = name };
    }

    /// <summary>The factor that the rule makes of a table's rows, with the levels that occur there.</summary>
    public Factor Read(string name, Dataset data)
    {
        var factor = Bands is not null ? Cut(Bands, name, data)
            : Source is ColumnValue ? Screened(data[Source.Column], name).ToFactor(name)
            : data[Source.Column] is CodedColumn coded ? new NumberColumn(name, Source.Evaluate(coded)).ToFactor(name).Spread(coded.Codes)
            : new NumberColumn(name, Source.Evaluate(data)).ToFactor(name);
        if (Order is not null)
            factor = Arrange(factor, Order, data);
        return Groups.Count == 0
            ? factor
            : InOrder(name, [.. factor.Levels.Select(level => Groups.GetValueOrDefault(level, level))], factor.Codes);
    }

    // An identifier is refused before its values are sorted, which would take seconds.
    private static Column Screened(Column column, string name)
    {
        if (column is NumberColumn or CodedColumn { Codes.Range: <= MostLevels })
            return column;
        var seen = new HashSet<string>();
        for (var row = 0; row < column.Length; row++)
        {
            if (seen.Add(column.Text(row)))
                RequireFewLevels(name, seen.Count);
        }

        return column;
    }

    // Blanks come last, and a level that is not listed is refused.
    private Factor Arrange(Factor factor, IReadOnlyList<string> listed, Dataset data)
    {
        var position = listed.Append(Factor.Missing).Positions();
        if (factor.Levels.All(position.ContainsKey))
            return Factor.Sorted(factor.Name, factor.Levels, factor.Codes, Comparer<string>.Create((x, y) => position[x] - position[y]));
        string Level(int row) => factor.Levels[factor.Codes[row]];
        var first = Enumerable.Range(0, data.RowCount).First(row => !position.ContainsKey(Level(row)));
        var problem = $"is not among the levels that factor() lists: {Names.List(listed, 12)}. {Names.Suggest(Level(first), listed)}";
        throw data.Refusal(first, Source.Column, $"{problem.TrimEnd()} Correct it, or add it to the list.");
    }

    private Factor Cut(Bands bands, string name, Dataset data)
    {
        var labels = BandLabels()!;
        int Find(double number) => TakesBlanks && !double.IsFinite(number) ? labels.Length - 1 : bands.Find(number);
        var codes = data[Source.Column] is CodedColumn coded
            ? coded.Codes.Map([.. coded.DistinctNumbers.Select(number => Find(Source.Apply(number)))], labels.Length)
            : Codes.Of(Array.ConvertAll(Source.Evaluate(data), Find), labels.Length);

        // Neighbours can price an empty band, but nothing can price a blank that was never seen.
        return TakesBlanks && !codes.Present()[^1]
            ? InOrder(name, labels[..^1], codes.Map([.. Enumerable.Range(0, labels.Length - 1), 0], labels.Length - 1))
            : InOrder(name, labels, codes);
    }

    // A label that is repeated, as a group's is, stands where it first did.
    private Factor InOrder(string name, string[] labels, Codes codes)
    {
        var position = labels.Distinct().Positions();
        return KeepsEmptyBands
            ? new(name, [.. labels.Distinct()], codes.Map([.. labels.Select(label => position[label])], position.Count))
            : Factor.Sorted(name, labels, codes, Comparer<string>.Create((x, y) => position[x] - position[y]));
    }
}

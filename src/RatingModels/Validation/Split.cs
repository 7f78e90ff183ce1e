namespace RatingModels;

/// <summary>How rows are held out of a fit, to test it on. The same seed and rows give the same split on every machine.</summary>
public sealed class Split
{
    private const int NeverHeldOut = -1;
    private readonly Func<Dataset, int[]> assign;
    private readonly string description;

    private Split(int count, string? column, object rule, string description, Func<Dataset, int[]> assign)
    {
        Count = count;
        Columns = column is null ? [] : [column];
        Identity = (count, column, rule);
        this.description = description;
        this.assign = assign;
    }

    /// <summary>The columns that the split reads.</summary>
    public IReadOnlyList<string> Columns { get; }

    internal int Count { get; }

    /// <summary>What splits that hold out the same rows have equal. The description rounds a share, and cuts a list short.</summary>
    internal object Identity { get; }

    /// <summary>Holds out the rows that have one of the given values in a column, such as the latest year.</summary>
    public static Split ByColumn(string column, params string[] values)
    {
        string[] named = [.. values];
        return new(1, column, new ValueList<string>(named), $"Rows with {column} {Names.List(named)} are held out.", data =>
        {
            var factor = data[column].ToFactor(column);
            var held = named.Select(value => Factor.Find(column, factor.Levels, value)).ToHashSet();
            return [.. Enumerable.Range(0, data.RowCount).Select(row => held.Contains(factor.Codes[row]) ? 0 : NeverHeldOut)];
        });
    }

    /// <summary>Holds out a share of the rows, or of the groups, at random.</summary>
    /// <param name="share">Between 0 and 1.</param>
    /// <param name="seed">Picks the rows.</param>
    /// <param name="keepTogether">A column, such as the policy number, whose rows of one value all go the same way.</param>
    public static Split Random(double share, int seed = 1, string? keepTogether = null) => share is > 0 and < 1
        ? Shuffled(1, share, Invariant($"{100 * share:0.##}% held out"), seed, keepTogether, (place, units) =>
            place + 0.5 <= share * units ? 0 : NeverHeldOut)
        : throw new RefusalException(Invariant($"A share of {share} cannot be held out. Give one between 0 and 1, as 0.2."));

    /// <summary>Deals the rows, or the groups, into folds at random, and holds out each fold in turn.</summary>
    /// <param name="count">2 or more.</param>
    /// <param name="seed">Picks the folds.</param>
    /// <param name="keepTogether">A column, such as the policy number, whose rows of one value all go to one fold.</param>
    public static Split Folds(int count, int seed = 1, string? keepTogether = null) => count >= 2
        ? Shuffled(count, share: 1, Invariant($"{count} folds, each held out in turn"), seed, keepTogether, (place, _) => place % count)
        : throw new RefusalException(Invariant($"Cross-validation needs 2 folds or more, not {count}. Five is usual."));

    /// <summary>The split in words.</summary>
    public override string ToString() => description;

    /// <summary>The fold in which each row is held out, from 0; or -1 for a row that is only ever fitted.</summary>
    internal int[] Assign(Dataset data)
    {
        var folds = assign(data);
        var used = folds.ToHashSet();
        return used.Count > 1 && used.Count(fold => fold != NeverHeldOut) == Count ? folds : throw new RefusalException(
            $"{data.Source}: this split leaves a part with no rows. {description} Choose one that leaves rows both to fit and to test.")
        { File = data.Source };
    }

    /// <summary>Warns of values that the split tells apart only by their case or spaces.</summary>
    internal IEnumerable<Warning> Slips(Dataset data) => LevelSlips.AlikeIn(data, Columns);

    private static Split Shuffled(int count, double share, string what, int seed, string? group, Func<int, int, int> foldOf) =>
        new(count, group, (share, seed), Invariant($"{what}, by {group ?? "row"}, with seed {seed}."), data =>
        {
            data.RequireSingleRows("Another random split");
            int[] unitOf = group is null ? data.AllRows : Groups(data, group);
            var places = new SplitMix((ulong)seed).Shuffle(unitOf.Max() + 1);
            return Array.ConvertAll(unitOf, unit => foldOf(places[unit], places.Length));
        });

    // Groups are numbered in the order of their text, so that sorting the file moves none to another fold.
    private static int[] Groups(Dataset data, string column)
    {
        var labels = data[column];
        int[] rows = [.. data.AllRows];
        if (PackAll(labels) is { } packed)
        {
            Array.Sort(packed, rows);
            return Number(rows, place => packed[place] == packed[place - 1]);
        }

        var texts = Array.ConvertAll(rows, labels.Text);
        if (Array.IndexOf(texts, "") is >= 0 and var blank)
            throw data.Refusal(blank, column, "does not say which rows this one belongs with. Fill it in, or split by row.");
        Array.Sort(texts, rows, StringComparer.Ordinal);
        return Number(rows, place => texts[place] == texts[place - 1]);
    }

    private static long[]? PackAll(Column labels)
    {
        var packed = new long[labels.Length];
        for (var row = 0; row < packed.Length; row++)
        {
            packed[row] = Pack(labels.Text(row));
            if (packed[row] == 0)
                return null;
        }

        return packed;
    }

    // A short ASCII text as a number that sorts as it does, so that no text need be held; else 0.
    private static long Pack(string text)
    {
        const int MostLetters = 9, Bits = 7;
        if (text.Length > MostLetters || text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
            return 0;
        var packed = 0L;
        foreach (var letter in text)
            packed = (packed << Bits) | letter;
        return packed << (Bits * (MostLetters - text.Length));
    }

    private static int[] Number(int[] sortedRows, Func<int, bool> repeats)
    {
        var groups = new int[sortedRows.Length];
        for (var place = 1; place < sortedRows.Length; place++)
            groups[sortedRows[place]] = groups[sortedRows[place - 1]] + (repeats(place) ? 0 : 1);
        return groups;
    }
}

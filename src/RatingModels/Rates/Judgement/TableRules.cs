namespace RatingModels;

/// <summary>The user's judgement on one table of one peril.</summary>
/// <param name="Table">The table.</param>
/// <param name="Base">The entry whose relativity is 1.</param>
internal sealed record TableRules(CellTable Table, int Base)
{
    private const int MostRounds = 500, UsualDecimals = 4, MostDecimals = 8;
    private const double Slack = 1e-9, Visible = 5e-5;

    private static readonly MidpointRounding[] NearestFirst =
        [MidpointRounding.AwayFromZero, MidpointRounding.ToNegativeInfinity, MidpointRounding.ToPositiveInfinity];

    /// <summary>Today's relativities, NaN where one is not known; null without today's premiums.</summary>
    public double[]? Current { get; init; }

    public IReadOnlyDictionary<int, SelectedRelativity> Selected { get; init; } = ValueMap<int, SelectedRelativity>.Empty;

    public double Blend { get; init; }

    public double? Limit { get; init; }

    /// <summary>The runs of entries along which relativities must not fall.</summary>
    public IReadOnlyList<int[]> Rising { get; init; } = [];

    /// <summary>Whether it is not refitted around the judgement on other tables.</summary>
    public bool StaysAsIndicated { get; init; }

    public bool HasJudgement => Selected.Count > 0 || Blend > 0 || Limit is not null || Rising.Count > 0;

    public TableRules Unjudged() => new(Table, Base) { StaysAsIndicated = StaysAsIndicated };

    /// <summary>Whether a selection, a blend or a limit that binds settles the table, which is then not refitted.</summary>
    public bool Overrules(double[] fitted) => Selected.Count > 0 || Blend > 0
        || (Limit is not null && fitted.Where((value, entry) => value < Lowest(entry) - Slack || value > Highest(entry) + Slack).Any());

    /// <summary>The fitted relativities blended, and then brought within the limits and the order, around the selections.</summary>
    public double[] Apply(double[] fitted, double[] weights)
    {
        var blended = RowArrays.Make(fitted.Length, entry => double.Lerp(fitted[entry], Today(entry) ?? fitted[entry], Blend));
        return Nearest(blended, weights, Lowest, Highest);
    }

    /// <summary>The nearest relativities that keep the order, on any base.</summary>
    public double[] Ordered(double[] fitted, double[] weights) =>
        Rising.Count == 0 ? fitted : Nearest(fitted, weights, _ => 0, _ => double.PositiveInfinity);

    /// <summary>Rounds all but the selections, and never past a limit or a neighbour's selection.</summary>
    public double[] Round(double[] values, int? decimals)
    {
        var lowest = RowArrays.Make(values.Length, Lowest);
        var highest = RowArrays.Make(values.Length, Highest);
        foreach (var line in Rising)
        {
            for (var at = 1; at < line.Length; at++)
            {
                lowest[line[at]] = Math.Max(lowest[line[at]], lowest[line[at - 1]]);
                highest[line[^(at + 1)]] = Math.Min(highest[line[^(at + 1)]], highest[line[^at]]);
            }
        }

        double Rounded(int entry)
        {
            var value = values[entry];
            var first = decimals ?? (int)Math.Clamp(UsualDecimals - 1 - Math.Floor(Math.Log10(value)), UsualDecimals, MostDecimals);

            // More decimals are kept where those asked for would give the cover away, or leave no number within the bounds.
            var candidates =
                from digits in Enumerable.Range(first, MostDecimals + 1 - first)
                from way in NearestFirst
                let rounded = Math.Round(value, digits, way)
                where Math.Round(value, digits) > 0 || digits == MostDecimals
                where rounded >= lowest[entry] - Slack && rounded <= highest[entry] + Slack
                select rounded;
            return candidates.FirstOrDefault(value);
        }

        return RowArrays.Make(values.Length, entry => Selected.GetValueOrDefault(entry)?.Relativity ?? Rounded(entry));
    }

    /// <summary>Why an entry's relativity, before rounding, is not simply the indicated one; null if it is.</summary>
    public string? Reason(int entry, double[] values, double[] indicated)
    {
        bool Is(double other) => Math.Abs(values[entry] - other) < Slack;
        bool IsPooled() => Rising.Any(line => line.Contains(entry) && line.Any(other => other != entry && Is(values[other])));
        return Selected.TryGetValue(entry, out var selection) ? selection.Reason ?? "selected"
            : Math.Abs(values[entry] - indicated[entry]) < Visible ? null
            : Limit is { } limit && (Is(Lowest(entry)) || Is(Highest(entry))) ? Invariant($"limited to a move of {limit * 100:0.##}%")
            : IsPooled() ? "kept in order"
            : Blend > 0 ? Invariant($"{Blend * 100:0.##}% of today's")
            : "refitted";
    }

    private double? Today(int entry) => Current?[entry] is { } today && !double.IsNaN(today) ? today : null;

    private double? Pinned(int entry) => Selected.GetValueOrDefault(entry)?.Relativity ?? (entry == Base ? 1 : null);

    private double Lowest(int entry) => Pinned(entry) ?? Math.Max(0, Today(entry) * (1 - Limit) ?? 0);

    private double Highest(int entry) => Pinned(entry) ?? Today(entry) * (1 + Limit) ?? double.PositiveInfinity;

    // Each line is put in order in turn, until none disturbs another. A block of entries that is out of order takes its weighted mean,
    // held within the bounds of them all (pooling of adjacent violators).
    private double[] Nearest(double[] wanted, double[] weights, Func<int, double> lowest, Func<int, double> highest)
    {
        var values = RowArrays.Make(wanted.Length, entry => Math.Clamp(wanted[entry], lowest(entry), highest(entry)));
        var least = Slack * weights.Max();
        int[]? Disordered() =>
            Rising.FirstOrDefault(line => line.Zip(line.Skip(1)).Any(pair => values[pair.First] > values[pair.Second] + Slack));
        for (var round = 0; Disordered() is { } broken; round++)
        {
            if (round == MostRounds)
                throw Conflict(broken[0], broken[^1]);
            foreach (var line in Rising)
            {
                var blocks = new Stack<Block>();
                foreach (var (at, entry) in line.Index())
                {
                    var value = round == 0 && Rising.Count == 1 ? wanted[entry] : values[entry];
                    var block = new Block(at, value, weights[entry] + least, lowest(entry), highest(entry));
                    while (blocks.TryPeek(out var before) && before.Value > block.Value + Slack)
                        block = before.Lowest <= block.Highest ? blocks.Pop().With(block) : throw Conflict(line[before.Start], entry);
                    blocks.Push(block);
                    foreach (var pooled in line[block.Start..(at + 1)])
                        values[pooled] = block.Value;
                }
            }
        }

        return values;
    }

    private RefusalException Conflict(int from, int to) =>
        new($"'{Table.Name}' cannot keep its order between {Table.Labels[from]} and {Table.Labels[to]}, given what is selected or limited "
            + $"there and the base level, {Table.Labels[Base]}. Change or drop one of them.")
        { Column = Table.Factors[0].Name };

    private sealed record Block(int Start, double Mean, double Weight, double Lowest, double Highest)
    {
        public double Value => Math.Min(Math.Max(Mean, Lowest), Highest);

        public Block With(Block next) => this with
        {
            Mean = double.Lerp(Mean, next.Mean, next.Weight / (Weight + next.Weight)),
            Weight = Weight + next.Weight,
            Lowest = Math.Max(Lowest, next.Lowest),
            Highest = Math.Min(Highest, next.Highest),
        };
    }
}

namespace RatingModels;

/// <summary>A main effect or a two-way table in the course of a search.</summary>
internal sealed class SmoothTerm
{
    private readonly Backfit model;
    private readonly TableSmoother smoother;
    private Smoothing? best;

    public SmoothTerm(Backfit model, params BuildColumn[] columns)
    {
        this.model = model;
        Columns = columns;
        CodedVariable[] ways = columns is [var only] ? [only.Main] : [.. columns.Select(column => column.Side)];
        Coding = ways is [var down, var across] ? down.Coding.By(across.Coding) : ways[0].Coding;
        smoother = new(Coding.Size, ways[0].Variable.RoughnessOf([.. ways.Select(way => way.Predictor)])!);
        Effects = new double[Coding.Size];
    }

    public IReadOnlyList<BuildColumn> Columns { get; }

    public Coding Coding { get; }

    public double[] Effects { get; }

    public double Evidence => best!.Evidence;

    /// <summary>Whether its evidence is what noise would give at least once in twenty times.</summary>
    public bool IsFaint => Evidence < 2.7;

    /// <summary>About how many parameters its levels were worth at its last step.</summary>
    public double Parameters { get; private set; }

    /// <summary>The term as a formula has it, with its strengths.</summary>
    public Term Term => new(Columns is [var first, var second]
        ? GridSide.Of(first.Inner, second.Inner, best!.Strengths)
        : [Columns[0].MainEffect(best!.Strengths)]);

    /// <summary>Finds its evidence, and leaves the model as it is.</summary>
    public LevelTable Weigh(bool afresh = false)
    {
        var table = model.Table(Coding, Effects);
        best = smoother.Best(table, afresh ? null : best);
        return table;
    }

    /// <summary>Chooses its strengths and moves its effects. Returns the length of the step, as a chi-square.</summary>
    public double Step(bool afresh = false)
    {
        var table = Weigh(afresh);
        if (double.IsNegativeInfinity(Evidence))
            return 0;
        Parameters = smoother.Parameters(table, best!);
        return model.Move(Coding, Effects, Columns[0].Direction == 0 ? best!.Effects : InOrder(best!.Effects, table), table);
    }

    /// <summary>Takes it out of the model, but for its share of the intercept.</summary>
    public void Flatten()
    {
        var table = model.Table(Coding, Effects);
        model.Move(Coding, Effects, RowArrays.Filled(Effects.Length, table.Scores.Total() / table.Information.Total()), table);
    }

    // The nearest effects that keep the order, by pooling adjacent violators. A blank stands apart.
    private double[] InOrder(double[] effects, LevelTable table)
    {
        var column = Columns[0];
        var pools = new Stack<(int Start, double Mean, double Weight)>();
        var ordered = effects.ToArray();
        for (var level = 0; level < effects.Length && column.Main.Predictor.Levels[level] != Factor.Missing; level++)
        {
            var pool = (Start: level, Mean: effects[level], Weight: table.Information[level] + table.Vague);
            while (pools.TryPeek(out var last) && column.Direction * (pool.Mean - last.Mean) < 0)
            {
                var weight = pool.Weight + pools.Pop().Weight;
                pool = (last.Start, ((pool.Mean * pool.Weight) + (last.Mean * last.Weight)) / weight, weight);
            }
            pools.Push(pool);
            ordered.AsSpan(pool.Start..(level + 1)).Fill(pool.Mean);
        }
        return ordered;
    }
}

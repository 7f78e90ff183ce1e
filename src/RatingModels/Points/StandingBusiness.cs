namespace RatingModels;

/// <summary>
/// The rows that a tariff is made for, checked: each has a premium and a weight above 0, and every level has some weight.
/// </summary>
internal sealed class StandingBusiness
{
    /// <summary>More than this is an identifier or a measurement, not something to print in a table.</summary>
    public const int MostLevels = 5000;

    /// <summary>The share of their weight that rows keep when they are lent to a group with no business. It moves no total.</summary>
    public const double LentShare = 1e-10;

    private readonly Dictionary<TariffFactor, Codes> levels = [];
    private readonly List<Warning> warnings;
    private readonly Condensation? condensation;

    /// <summary>
    /// Reads the rows. <paramref name="modelled"/> gives what models say of a column's levels, or null if they say nothing.
    /// </summary>
    public StandingBusiness(PointsSpec spec, Dataset data, Func<string, LevelEffects?> modelled, bool forManual = false)
    {
        var premium = data[spec.Premium];
        var terms = new PointsTerms(spec, data, forManual);
        var weights = spec.Weight is null ? data.Counts() : data[spec.Weight].Numbers();
        var premiums = premium.Numbers();
        CheckRows(spec, data, weights, premiums, terms.Scores);
        var kept = data.RowsWhere(row => weights[row] > 0);
        if (kept.Length == 0)
            throw new RefusalException($"{data.Source}: no row has any weight. Check the file and the column.") { File = data.Source };
        var isWhole = kept.Length == weights.Length;
        Target = spec.Target(data, weights, premiums);
        Premiums = Target.Scale == 1 ? premiums.Subset(kept) : RowArrays.Make(kept.Length, at => premiums[kept[at]] * Target.Scale);
        IsCounted = Array.ConvertAll(kept, row => Target.Weights[row] > 0);
        IndicatedTotal = IncomeTarget.IncomeOf(premiums, weights);
        Weights = weights.Subset(kept);
        Rows = kept;
        RowCount = data.CountOf(kept);
        Source = data.Source;

        // The tariff's factors have the names of their columns, and are known in full.
        condensation = data.Condensation is null ? null : data.Condensation with { Edges = ValueMap<string, double[]>.Empty };
        warnings = isWhole ? [.. data.Warnings] : [LeftOut(data, weights, spec.Weight!), .. data.Warnings];

        var ordered = spec.Rising.Concat(spec.Falling).ToList();
        bool MustKeepOrder(Variable variable) => ordered.Exists(name => Names.Match(name, variable.Column));
        var factors = terms.Variables.Where(variable => variable is not CredibleVariable)
            .ToDictionary(variable => variable, variable => Read(variable, data, weights, kept, MustKeepOrder(variable)));
        Ordered = [.. factors.Where(pair => StatedOrder.Exists(pair.Key, pair.Value.Levels)).Select(pair => pair.Value)];
        foreach (var (variable, factor) in factors.Where(pair => MustKeepOrder(pair.Key)))
            warnings.AddRange(StatedOrder.Lacking(variable, factor.Name, factor.Levels));
        foreach (var variable in terms.Variables.OfType<CredibleVariable>())
        {
            var rows = data.Subset(kept);
            var name = rows[variable.Column].Name;
            var effects = (variable.Source is ColumnValue ? modelled(name) : null)
                ?? RatingGroups.FromPremiums(variable, terms, rows, Premiums, Weights);
            var groups = RatingGroups.Of(name, effects, variable.Groups);
            Groups.Add(groups);
            factors[variable] = groups.Factor;
            levels[groups.Factor] = groups.Place(variable.Rule.Read(name, rows));
        }

        Groups.ForEach(FillEmpty);
        Layout = new([.. terms.Variables.Select(variable => factors[variable])],
            [.. terms.Tables.Select(table => table.Variables.Select(variable => factors[variable]).ToArray())],
            terms.Separator is null ? null : factors[terms.Separator]);
        SectionRows = Layout.Separator is { } separator && levels[separator] is var sections
            ? [.. Enumerable.Range(0, sections.Length).GroupBy(row => sections[row]).OrderBy(rows => rows.Key).Select(Enumerable.ToArray)]
            : [null];
        CheckEntries(terms.Scores);
    }

    public string Source { get; }

    public TariffLayout Layout { get; }

    /// <summary>The rows of each section; null for all of them.</summary>
    public IReadOnlyList<int[]?> SectionRows { get; }

    public IncomeTarget Target { get; }

    /// <summary>The income of the premiums as they were given.</summary>
    public double IndicatedTotal { get; }

    /// <summary>Each row's premium, scaled to the overall level.</summary>
    public double[] Premiums { get; private set; }

    /// <summary>Whether each row's income counts towards the target, as new business does not towards a change.</summary>
    public bool[] IsCounted { get; private set; }

    public double[] Weights { get; private set; }

    /// <summary>The row of the data that each of these stands for.</summary>
    public int[] Rows { get; private set; }

    /// <summary>How many rows of the file have business. Those that are lent to an empty group count once.</summary>
    public long RowCount { get; }

    public bool HasLentRows { get; private set; }

    /// <summary>The factors whose levels are bands or numbers, or have a stated order.</summary>
    public IReadOnlyList<TariffFactor> Ordered { get; }

    /// <summary>The factors whose levels are grouped.</summary>
    public List<RatingGroups> Groups { get; } = [];

    public IReadOnlyList<Warning> Warnings => warnings;

    /// <summary>The level of each of the given rows, or of all.</summary>
    public Codes Levels(TariffFactor factor, int[]? rows) => rows is null ? levels[factor] : levels[factor].Select(rows);

    /// <summary>What each of the given rows, or of all, stands for; null unless the data was condensed.</summary>
    public Condensation? Condensation(int[]? rows) => condensation?.Select(rows is null ? Rows : Array.ConvertAll(rows, row => Rows[row]));

    private static void CheckRows(PointsSpec spec, Dataset data, double[] weights, double[] premiums, string scores)
    {
        var premium = data[spec.Premium];
        for (var row = 0; row < weights.Length; row++)
        {
            if (!double.IsFinite(weights[row]))
                throw data.Refusal(row, spec.Weight!, "is not a number. Give the row's standing business, or 0.");
            if (weights[row] < 0)
                throw data.Refusal(row, spec.Weight!, "is negative. Give the row's standing business, or 0.");
            if (weights[row] > 0 && !double.IsFinite(premiums[row]))
                throw data.Refusal(row, premium.Name, "is not a number. Correct it, or remove the row.");
            if (weights[row] > 0 && premiums[row] <= 0)
                throw data.Refusal(row, premium.Name, $"is not above 0, so it has no {scores}. Correct it, or remove the row.");
        }
    }

    private static Warning LeftOut(Dataset data, double[] weights, string column)
    {
        var rows = Enumerable.Range(0, weights.Length).Where(row => weights[row] == 0).ToList();
        var places = rows.Take(3).Select(data.Place).ToList();
        var count = data.CountOf(rows);
        return new("rows-excluded", Invariant($"{count:N0} of {data.CountOfAll():N0} rows have no {column} and are left out ")
            + $"({Names.List(places)}{(count > places.Count ? Invariant($" and {count - places.Count:N0} more") : "")}).");
    }

    // A group with nothing in force still needs points, so it borrows the nearest group's risks at its own relativity.
    private void FillEmpty(RatingGroups groups)
    {
        var occupied = levels[groups.Factor].Present().Index().ToLookup(group => group.Item, group => group.Index);
        foreach (var empty in occupied[false])
        {
            HasLentRows = true;
            var count = Weights.Length;
            var nearest = occupied[true].MinBy(group => Math.Abs(groups.Effects[group] - groups.Effects[empty]));
            var all = Enumerable.Range(0, count);
            int[] rows = [.. all, .. all.Where(row => levels[groups.Factor][row] == nearest)];
            Premiums = Premiums.Select(rows);
            Weights = Weights.Select(rows);
            Rows = Array.ConvertAll(rows, row => Rows[row]);
            IsCounted = Array.ConvertAll(rows, row => IsCounted[row]);
            foreach (var factor in levels.Keys.ToList())
                levels[factor] = levels[factor].Select(rows);
            for (var row = count; row < rows.Length; row++)
            {
                Premiums[row] *= Math.Exp(groups.Effects[empty] - groups.Effects[nearest]);
                Weights[row] *= LentShare;
                levels[groups.Factor][row] = empty;
            }
        }
    }

    private TariffFactor Read(Variable variable, Dataset data, double[] weights, int[] kept, bool mustKeepOrder)
    {
        var name = data[variable.Column].Name;
        var lacking = variable.NeedsNumbers(data) ? variable.Rule.Refused(data) : [];
        bool LacksNumber(int row) => Array.BinarySearch(lacking, row) >= 0;
        foreach (var row in lacking.Where(row => weights[row] > 0))
            throw data.Refusal(row, name, $"is not a number, which {variable.Text} needs. Correct it, or remove the row.");

        var all = variable.Rule.Read(name, data);
        if (all.Levels.Count > MostLevels)
        {
            var problem =
                Invariant($"its {all.Levels.Count:N0} levels are over the limit of {MostLevels:N0}. ")
                + "If it is an identifier, such as a policy number, leave it out; otherwise group them, as by credible().";
            throw new RefusalException($"{data.Source}, column '{name}': {problem}") { File = data.Source, Column = name };
        }

        warnings.AddRange(LevelSlips.Of(variable, all.Levels));
        var isWhole = kept.Length == weights.Length;
        var totals = isWhole ? [] : all.Codes.Sum(weights);
        for (var row = 0; !isWhole && row < weights.Length; row++)
        {
            if (totals[all.Codes[row]] == 0 && all.Levels[all.Codes[row]] != Factor.Missing && !LacksNumber(row))
                throw data.Refusal(row, name, "is a level with no weight. Give it some, merge it, or remove its rows.");
        }

        var used = isWhole ? all : variable.Rule.Read(name, data.Keep([name]).Select(kept));

        // Groups stand where their first members do, which for numbered zones is no order at all.
        if (!mustKeepOrder && variable.Rule is { HasOrder: false, Groups.Count: > 0 }
            && used.Levels.Except([Factor.Missing]).ToList() is var groups
            && groups.TrueForAll(variable.Rule.Groups.Values.Contains) && StatedOrder.AreNumbered(groups))
        {
            used = Factor.Sorted(name, used.Levels, used.Codes);
        }

        var factor = TariffFactor.Of(variable.Rule, name, used.Levels);
        levels[factor] = used.Codes;
        CheckAnswers(variable, factor, data);
        return factor;
    }

    private void CheckAnswers(Variable variable, TariffFactor factor, Dataset data)
    {
        warnings.AddRange(StatedOrder.Absent(variable, factor.Levels));
        var bands = factor.Bands?.Labels();
        if (variable.Rule is { Groups.Count: > 0 } rule
            && rule.Groups.Keys.Except(rule.BandLabels() ?? rule.Ungrouped.Read(factor.Name, data).Levels).ToList() is [_, ..] absent)
        {
            warnings.Add(bands is null
                ? new("unknown-levels", $"The groups of '{factor.Name}' name {Names.List(absent)}, which no row has. "
                    + "That is right for a value with no business yet; otherwise check its spelling.")
                : throw new RefusalException($"'{factor.Name}' has no band '{absent[0]}' to merge. Its bands are: {Names.List(bands)}."));
        }

        if (bands?.Where(band => factor.Find(band) == LevelMatcher.Unseen).ToList() is [_, ..] empty)
        {
            warnings.Add(new("empty-bands", $"There is no business with {factor.Name} {Names.List(empty)}, so the tariff cannot "
                + "price such a risk. Take an edge out if it must."));
        }
    }

    // Points for an entry without business would be a guess.
    private void CheckEntries(string scores)
    {
        var empty = (
            from section in SectionRows.Index()
            from entry in
                Layout.Tables.SelectMany(table => PointsTable.Entries(table, factor => Levels(factor, section.Item)).Present()).Index()
            where !entry.Item
            select string.Join(" with ",
                Layout.InSection(entry.Index, section.Index).Select(part => $"{part.Factor.Name} {part.Label}"))).ToList();
        if (empty.Count > 0)
        {
            throw new RefusalException($"{Source}: there is no business to set the {scores} of {Names.List(empty, 4)}. "
                + "Band or merge the levels, or give these factors one table each.")
            { File = Source };
        }
    }
}

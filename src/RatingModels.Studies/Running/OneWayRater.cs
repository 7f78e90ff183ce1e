namespace RatingModels.Studies;

/// <summary>Prices by an overall cost and one-way relativities.</summary>
internal sealed class OneWayRater : Rater
{
    private readonly List<Variable> variables;
    private readonly OneWayCosts costs;
    private readonly OneWaySource source;
    private readonly string yearColumn;

    public OneWayRater(OneWaySource source, SourceScope scope, string name, PastClaims experience, string countColumn, string? yearColumn,
        Adjustments adjustments)
        : base(source, scope, name)
    {
        Variable Term(string factor) => experience.Table.Has(factor) ? new FactorVariable(new ColumnValue(factor)) : ParseOne(factor);
        variables = [.. source.Factors.Select(Term)];
        var years = Amounts.Years(experience.Table, yearColumn);
        var span = experience.Select([.. Enumerable.Range(0, years.Length).Where(row => source.Spans(years[row]))]);
        var table = span.Table;
        foreach (var column in new[] { countColumn, source.Cost })
        {
            if (Array.FindIndex(table[column].Numbers(), number => !double.IsFinite(number)) is >= 0 and var row)
                throw table.Refusal(row, column, "is not a number. Correct it.");
        }

        var year = table[yearColumn!].ToFactor("year");
        var whole = span.WholeCost!.Numbers();
        costs = new OneWayCosts(year, [.. Read(table)], table[countColumn].Numbers(), whole, table[source.Cost].Numbers());
        var found = whole.Total() / table[source.Cost].Numbers().Total();
        Excess = new(found, adjustments.LoadingFor(found));
        this.source = source;
        this.yearColumn = yearColumn!;
        Observed = new(null, table[source.Cost].Name) { IsJoined = experience.IsJoined };
    }

    public override Observed Observed { get; }

    public override ExcessLoading Excess { get; }

    public override bool IsPastApart => true;

    /// <summary>What is doubtful in the way that the study set it up.</summary>
    public IReadOnlyList<Warning> Warnings { get; init; } = [];

    public override IEnumerable<string> Columns => variables.Select(variable => variable.Column);

    public IReadOnlyList<ResultTable> ToTables(string name) => costs.ToTables(name, char.ToUpperInvariant(Name[0]) + Name[1..]);

    public override double[] Rates(Dataset rows, Purpose purpose, List<Warning> warnings)
    {
        var rates = RowArrays.Filled(rows.RowCount, costs.Level * Excess.ChargedOverFound);
        foreach (var factor in Read(rows))
        {
            var known = costs.Relativities[factor.Name];
            if (factor.Levels.Where(level => known.GetValueOrDefault(level) == 0).ToList() is [_, ..] thin)
            {
                warnings.Add(new("no-claims", $"{factor.Name} {Names.List(thin)}: no cost in the years chosen. "
                    + "Where there were claims the cost is nil, and otherwise the overall cost. Merge such levels with others."));
            }

            rates = Dense.Products(rates, factor.Codes.Look([.. factor.Levels.Select(level => known.GetValueOrDefault(level, 1))]));
        }

        // Only the span's own years can be set against its cost.
        if (purpose == Purpose.Past)
        {
            var years = Amounts.Years(rows, yearColumn);
            rates = RowArrays.Make(rates.Length, row => source.Spans(years[row]) ? rates[row] : 0);
        }

        return rates;
    }

    private static Variable ParseOne(string text) =>
        Formula.ParseTerms(text) is [{ Variables: [{ IsCurve: false } variable] }]
        ? variable is PenalisedFactor penalised ? throw penalised.OutsideModel("one-way costs") : variable
        : throw new RefusalException($"'{text}' is not one factor. Give a column, or band() or merge() of one.") { Value = text };

    private IEnumerable<Factor> Read(Dataset table)
    {
        foreach (var variable in variables)
        {
            var numbers = variable.NeedsNumbers(table) ? variable.Source.Evaluate(table) : [];
            var column = table[variable.Column];
            foreach (var row in Enumerable.Range(0, numbers.Length).Where(row => variable.Rule.Refuses(numbers[row], column, row)))
                throw table.Refusal(row, variable.Column, $"{variable.Source.Problem(table, row)} Correct it.");
            yield return variable.Rule.Read(variable.ShortName, table);
        }
    }
}

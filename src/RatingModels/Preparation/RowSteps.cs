namespace RatingModels;

/// <summary>A column worked out from others.</summary>
/// <param name="Name">Its name, which no other column may have.</param>
/// <param name="Expression">How to work it out, as <c>age(born, start)</c> or <c>value / 1000</c>.</param>
public sealed record DerivedColumn(string Name, string Expression);

/// <summary>Filters, derived columns and look-ups. Each is applied once the columns that it needs are there, filters first.</summary>
public sealed record RowSteps
{
    /// <summary>Conditions that a row must meet to be kept, as <c>cover != 'Fleet'</c>.</summary>
    public IReadOnlyList<string> Keep { get; init => field = new ValueList<string>(value); } = ValueList<string>.Empty;

    /// <summary>The columns to work out.</summary>
    public IReadOnlyList<DerivedColumn> Derive { get; init => field = new ValueList<DerivedColumn>(value); } =
        ValueList<DerivedColumn>.Empty;

    /// <summary>The tables to look rows up in.</summary>
    public IReadOnlyList<LookUp> LookUps { get; init => field = new ValueList<LookUp>(value); } = ValueList<LookUp>.Empty;

    /// <summary>Some columns and all that are derived from them, each as <see cref="Names.Key"/> spells it.</summary>
    internal HashSet<string> Following(IEnumerable<string> columns)
    {
        var found = columns.Select(Names.Key).ToHashSet();
        bool Follows(DerivedColumn column) => !found.Contains(Names.Key(column.Name))
            && RowExpression.Parse(column.Expression).Columns.Any(name => found.Contains(Names.Key(name)));
        while (Derive.FirstOrDefault(Follows) is { } next)
            found.Add(Names.Key(next.Name));
        return found;
    }

    /// <summary>The table after the steps, and where its rows were before. Each filter's rows go to <paramref name="leftOut"/>.</summary>
    internal (Dataset Table, int[] Rows) Apply(Dataset data, DateOrder dates, Ledger ledger, Action<string, int[]> leftOut)
    {
        var rows = data.AllRows;
        void Filter(RowExpression condition)
        {
            var passes = condition.Test(data, dates, ledger);
            int[] Those(bool passing) => RowLoops.Where(passes.Length, row => passes[row] == passing);
            leftOut(condition.Text, Array.ConvertAll(Those(false), row => rows[row]));
            var kept = Those(true);
            if (kept.Length < rows.Length)
                data = data.Select(kept);
            rows = Array.ConvertAll(kept, row => rows[row]);
        }

        void Add(string name, RowExpression expression)
        {
            var column = expression.ToColumn(name, data, dates, ledger);
            data = data.WithNew(column);
            bool IsBlank(int row) => column.IsNumeric ? double.IsNaN(column.Number(row)) : column.Text(row).Length == 0;
            ledger.Remark(data, null, [.. Enumerable.Range(0, data.RowCount).Where(IsBlank)], "blank-derived", $"a blank '{name}'",
                "It comes of a blank, of a placeholder date such as 1900-01-01, or of arithmetic with no answer.");
        }

        List<(IReadOnlyList<string> Needs, Action Run)> steps =
        [
            .. Keep.Select(RowExpression.Parse).Select(condition => (condition.Columns, (Action)(() => Filter(condition)))),
            .. from column in Derive
               let expression = RowExpression.Parse(column.Expression)
               select (expression.Columns, (Action)(() => Add(column.Name, expression))),
            .. LookUps.Select(table => ((IReadOnlyList<string>)[table.Key], (Action)(() => data = table.AddTo(data, ledger)))),
        ];
        while (steps.Count > 0)
        {
            var next = steps.FindIndex(step => step.Needs.All(data.Has));
            if (next < 0)
            {
                // A derived column is missing only for want of another, which is the one to name.
                var unknown = steps.SelectMany(step => step.Needs).Where(name => !data.Has(name)).Reverse();
                throw data.UnknownColumn(unknown.OrderBy(name => Derive.Any(column => Names.Match(column.Name, name))).First());
            }

            steps[next].Run();
            steps.RemoveAt(next);
        }

        return (data, rows);
    }
}

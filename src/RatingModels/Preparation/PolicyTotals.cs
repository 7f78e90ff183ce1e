namespace RatingModels;

/// <summary>Divides the totals on a policy row, such as its claims and premium, among the pieces into which its cover is cut.</summary>
internal sealed class PolicyTotals(PreparationSpec spec, Dataset policies, CoverPeriods periods, Ledger ledger)
{
    private readonly Cover cover = spec.Cover!;

    /// <summary>The table with its totals divided.</summary>
    /// <param name="table">A row for each piece, after the filters, derived columns and look-ups.</param>
    /// <param name="pieces">Each row's place among the policies, and its days.</param>
    /// <param name="guess">Whether to go by the headings of the columns that the user has not named.</param>
    public Dataset Divide(Dataset table, IReadOnlyList<(int Row, int From, int To)> pieces, bool guess)
    {
        CheckNames(table);
        bool IsPartial(int at) => pieces[at].From > periods.From[pieces[at].Row] || pieces[at].To < End(pieces[at].Row);
        int[] partial = [.. Enumerable.Range(0, pieces.Count).Where(IsPartial)];
        var shared = cover.Shared.Select(name => table[name]).ToList();
        var earned = cover.Earned.Select(name => table[name]).ToList();
        if (guess && partial.Length > 0)
            AddGuesses(Unnamed(table).Where(column => HasFigures(column, partial)), shared, earned);
        CheckValuation(table, shared, [.. Enumerable.Range(0, pieces.Count).Where(at => periods.To[pieces[at].Row] > periods.Horizon)]);
        Column Divided(Column column, Func<int, int> end)
        {
            var values = column.Numbers().ToArray();
            bool IsText(int at) => double.IsNaN(values[at]) && !column.IsBlank(at);
            if (Enumerable.Range(0, values.Length).FirstOrDefault(IsText, -1) is >= 0 and var bad)
                throw table.Refusal(bad, column.Name, "is not a number, so it cannot be divided among years of cover. Correct it.");
            foreach (var at in partial)
            {
                var (row, from, to) = pieces[at];
                values[at] *= periods.Years(row, from, to) / periods.Years(row, periods.From[row], end(row));
            }

            return new NumberColumn(column.Name, values);
        }

        return table.Replace(column => shared.Contains(column) ? Divided(column, row => Math.Min(periods.To[row], periods.Horizon))
            : earned.Contains(column) ? Divided(column, End)
            : column);
    }

    private static bool HasFigures(Column column, int[] rows) =>
        column is { IsNumeric: true, Ambiguity: null } && rows.Any(row => Math.Abs(column.Number(row)) > 0);

    private static string List(IEnumerable<Column> columns) => Names.List(columns.Select(column => $"'{column.Name}'"), 20);

    // Cover with no end is taken up to the valuation date.
    private int End(int row) => Math.Min(periods.To[row], periods.Expiry[row]);

    private IEnumerable<Column> Unnamed(Dataset table)
    {
        var settled = spec.Steps.Following(spec.MadeColumns);
        string?[] roles = [spec.Key, spec.Year, cover.Start, cover.End, cover.Cancelled];
        settled.UnionWith(roles.OfType<string>().Concat(cover.NamedColumns).Select(Names.Key));
        return table.Columns.Where(column => !settled.Contains(Names.Key(column.Name)));
    }

    private void CheckNames(Dataset table)
    {
        var named = cover.NamedColumns.Select(name => table[name]).ToList();
        if (named.Count > 0 && !cover.CutsRows)
            throw new RefusalException($"'{named[0].Name}' has no pieces to be divided among. Split the years, or give a valuation date.");
        if (named.CountBy(column => column).FirstOrDefault(column => column.Value > 1).Key is { } twice)
            throw new RefusalException($"'{twice.Name}' is named twice among the columns to share, earn and repeat. Name it once.");
        var measured = spec.Steps.Following(spec.MadeColumns);
        if (cover.Shared.Concat(cover.Earned).FirstOrDefault(name => measured.Contains(Names.Key(name))) is { } made)
            throw new RefusalException($"'{made}' is worked out for each piece of cover, so it must not be divided again. Leave it out.");
    }

    private void AddGuesses(IEnumerable<Column> unnamed, List<Column> shared, List<Column> earned)
    {
        var kinds = unnamed.ToLookup(TotalHeadings.Guess);
        shared.AddRange(kinds[TotalKind.ToDate]);
        earned.AddRange(kinds[TotalKind.WholeCover]);
        var derived = spec.Steps.Following(shared.Concat(earned).Select(column => column.Name));
        bool IsSuspect(Column column) =>
            derived.Contains(Names.Key(column.Name)) || shared.Exists(total => TotalHeadings.Follows(column, total));
        WarnOfGuesses(
            [.. kinds[TotalKind.ToDate], .. kinds[TotalKind.WholeCover]],
            [.. kinds[TotalKind.Doubtful], .. kinds[TotalKind.None].Where(IsSuspect)]);
    }

    private void WarnOfGuesses(List<Column> divided, List<Column> doubted)
    {
        if (divided.Count > 0)
        {
            ledger.Warnings.Add(new("totals-divided", $"{List(divided)}: taken by heading as totals for a policy row, and so divided among "
                + "its pieces of cover by exposure, not repeated. "
                + $"Confirm this with {Setting.Share} for claims and {Setting.Earn} for a premium, "
                + $"or name a rate or rating factor with {Setting.Repeat}. "
                + "Only a claims file with accident dates gives claims their true years."));
        }

        if (doubted.Count > 0)
        {
            ledger.Warnings.Add(new("totals-repeated", $"{List(doubted)}: repeated whole on each piece of a policy row's cover, so a sum "
                + $"may count too much. Name claims with {Setting.Share}, a premium with {Setting.Earn}, "
                + $"and a rate or rating factor with {Setting.Repeat}."));
        }
    }

    // A row does not say when its claims happened, but one that starts after the valuation date shows that later ones are counted.
    private void CheckValuation(Dataset table, List<Column> shared, int[] cut)
    {
        var affected = shared.FindAll(column => cut.Any(at => Math.Abs(column.Number(at)) > 0));
        foreach (var column in affected.Where(column => policies.Has(column.Name)).Select(column => policies[column.Name]))
        {
            bool IsLater(int row) => periods.From[row] >= periods.Horizon && column.Number(row) > 0;
            if (Enumerable.Range(0, policies.RowCount).FirstOrDefault(IsLater, -1) is >= 0 and var later)
            {
                throw policies.Refusal(later, column.Name, "is on cover that starts after the valuation date, so the column runs past that "
                    + "date on the rows that are cut, too. Give the date of the extract as the valuation, or a claims file with accident "
                    + $"dates; or name the column with {Setting.Earn} to cut it in proportion to cover.");
            }
        }

        int[] rows = [.. cut.Where(at => affected.Exists(column => Math.Abs(column.Number(at)) > 0)).DistinctBy(table.Line)];
        ledger.Remark(table, spec.Key, rows, "totals-at-valuation", "totals on cover that is cut at the valuation date",
            $"All of their {List(affected)} is kept, which is right only if the file was drawn at that date.");
    }
}

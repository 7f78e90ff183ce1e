namespace RatingModels;

/// <summary>The policies after their cover is measured, split and cut, and their steps applied.</summary>
internal sealed class PolicyRows
{
    public const string Read = "Policy rows read", Used = "Policy rows used", FromColumn = "cover_from", ToColumn = "cover_to";

    private readonly PreparationSpec spec;
    private readonly Ledger ledger;
    private readonly List<(int Row, int From, int To)> pieces = [];
    private readonly int[] firstPieces = [], places;

    public PolicyRows(PreparationSpec spec, Dataset policies, KeyCodes? keys, Ledger ledger, bool guessTotals)
    {
        this.spec = spec;
        this.ledger = ledger;
        var table = policies;
        var exposure = spec.ExposureColumn;
        double? Years(Dataset data, int[]? rows = null) => exposure is not null && data.Has(exposure) && data[exposure].Numbers() is var all
            ? (rows is null ? all : all.Select(rows)).KnownTotal()
            : null;
        if (spec.Cover is null)
        {
            Add(Read, policies.RowCount, Years(policies));
            ledger.Remark(policies, spec.Key, [.. keys?.Repeats.Select(repeat => repeat.Row) ?? []], "duplicate-keys",
                "the key of an earlier row", "All are used.");
        }
        else
        {
            Periods = new CoverPeriods(spec.Cover, policies, keys, spec.Dates, ledger.Warnings);
            firstPieces = new int[policies.RowCount];
            for (var row = 0; row < policies.RowCount; row++)
            {
                firstPieces[row] = pieces.Count;
                pieces.AddRange(Periods.Pieces(row).Select(piece => (row, piece.From, piece.To)));
            }

            Account(policies, Periods);
            table = Measured(policies, Periods, exposure!);
        }

        (Table, var kept) = spec.Steps.Apply(table, spec.Dates, ledger,
            (condition, rows) => Add($"Rows failing {condition}, left out", rows.Length, Years(table, rows)));
        if (Table.RowCount == 0 && policies.RowCount > 0 && !ledger.IsOfPart)
            throw NoneLeft(policies.Source);
        if (exposure is not null && !Table.Has(exposure))
            throw Table.UnknownColumn(exposure);
        Add(Used, Table.RowCount, Years(Table));
        places = kept.Length == table.RowCount ? kept : RowLoops.Places(kept, table.RowCount);
        if (Periods is null)
            return;
        new CoverChecks(spec.Cover!, policies, spec.Key, Periods, ledger).Warn(IsUsed);
        var totals = new PolicyTotals(spec, policies, Periods, ledger);
        Table = totals.Divide(Table, Array.ConvertAll(kept, piece => pieces[piece]), guessTotals);
    }

    public Dataset Table { get; }

    public CoverPeriods? Periods { get; }

    public static RefusalException NoneLeft(string source) =>
        new($"{source}: no row is left. Check the filters and the dates.") { File = source };

    /// <summary>Where in <see cref="Table"/> a row of the file has a day of its cover, or its first; -1 if that was left out.</summary>
    public int Place(int row, int? day)
    {
        if (Periods is null)
            return places[row];
        var piece = firstPieces[row];
        while (piece < pieces.Count && pieces[piece].To <= day)
            piece++;
        return piece < pieces.Count && pieces[piece].Row == row ? places[piece] : -1;
    }

    /// <summary>Whether any of a row of the file is in <see cref="Table"/>.</summary>
    public bool IsUsed(int row)
    {
        if (Periods is null)
            return places[row] >= 0;
        for (var piece = firstPieces[row]; piece < pieces.Count && pieces[piece].Row == row; piece++)
        {
            if (places[piece] >= 0)
                return true;
        }

        return false;
    }

    private void Add(string description, int rows, double? exposure) =>
        ledger.Add(new(description, rows, exposure, null, null), isOptional: false);

    private void Account(Dataset policies, CoverPeriods periods)
    {
        var from = periods.From;
        var to = periods.To;
        var expiry = periods.Expiry;
        int[] Rows(Func<int, bool> test) => [.. Enumerable.Range(0, from.Length).Where(test)];
        double Years(Func<int, int> first, Func<int, int> last) =>
            RowArrays.Make(from.Length, row => periods.Years(row, first(row), Math.Min(last(row), expiry[row]))).Total();
        void AddAny(string description, int rows, double? exposure) =>
            ledger.Add(new(description, rows, exposure, null, null), isOptional: true);

        Add(Read, from.Length, Years(row => from[row], row => expiry[row]));
        var empty = Rows(row => to[row] == from[row]);
        AddAny("Rows with no day of cover, left out", empty.Length, null);
        ledger.Add(new RowDoubt(policies, spec.Key, empty, "no-cover", "no day of cover", static count =>
            Invariant($"{count:N0} policy rows have no start date, or end or are cancelled before any cover, and are left out.")));
        AddAny("Cover after cancellation, left out", 0, Years(row => to[row], row => expiry[row]));
        var later = Rows(row => to[row] > from[row] && from[row] >= periods.Horizon).Length;
        AddAny("Cover after the valuation date, left out", later, Years(row => Math.Max(from[row], periods.Horizon), row => to[row]));
        AddAny("Rows added by the split into years", pieces.Count - (from.Length - empty.Length - later), null);
    }

    private Dataset Measured(Dataset policies, CoverPeriods periods, string exposure)
    {
        var shown = new Dictionary<int, string>();
        string Show(int day) => shown.TryGetValue(day, out var text) ? text : shown[day] = DateColumn.Show(day);
        var table = policies.Select([.. pieces.Select(piece => piece.Row)]);
        if (spec.Cover!.SplitYears)
            table = table.WithNew(Column.OfNumbers(spec.Year, pieces.Select(piece => (double)DateOnly.FromDayNumber(piece.From).Year)));
        return table
            .WithNew(Column.OfText(FromColumn, pieces.Select(piece => Show(piece.From))))
            .WithNew(Column.OfText(ToColumn, pieces.Select(piece => Show(piece.To - 1))))
            .WithNew(Column.OfNumbers(exposure, pieces.Select(piece => periods.Years(piece.Row, piece.From, piece.To))));
    }
}

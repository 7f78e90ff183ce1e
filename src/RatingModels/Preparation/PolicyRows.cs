namespace RatingModels;

/// <summary>The policies after their cover is measured, split and cut, and their steps applied.</summary>
internal sealed class PolicyRows
{
    public const string Read = "Policy rows read", Used = "Policy rows used";

    private readonly PreparationSpec spec;
    private readonly Ledger ledger;
    private readonly List<(int Row, int From, int To)> pieces = [];
    private readonly int[] firstPieces = [], places;

    public PolicyRows(PreparationSpec spec, Dataset policies, KeyCodes? keys, Ledger ledger)
    {
        (this.spec, this.ledger) = (spec, ledger);
        var (table, exposure) = (policies, spec.Exposure ?? (spec.Cover is null ? null : "exposure"));
        double? Years(Dataset data, int[]? rows = null) => exposure is not null && data.Has(exposure) && data[exposure].Numbers() is var all
            ? Array.FindAll(rows is null ? all : all.Select(rows), double.IsFinite).Total()
            : null;
        if (spec.Cover is null)
        {
            Add(Read, policies.RowCount, Years(policies));
            ledger.Remark(policies, spec.Key, [.. keys?.Repeats.Select(repeat => repeat.Row) ?? []], "duplicate-keys",
                "the key of an earlier row", "All are used.");
        }
        else
        {
            Periods = new CoverPeriods(spec.Cover, policies, keys, spec.Dates);
            firstPieces = new int[policies.RowCount];
            for (var row = 0; row < policies.RowCount; row++)
            {
                firstPieces[row] = pieces.Count;
                pieces.AddRange(Periods.Pieces(row).Select(piece => (row, piece.From, piece.To)));
            }

            Account(policies, Periods);
            Check(policies, Periods, spec.Cover.EndIsCovered);
            table = Measured(policies, Periods, exposure!);
        }

        (Table, var kept) = spec.Steps.Apply(table, spec.Dates, ledger,
            (condition, rows) => Add($"Rows failing {condition}, left out", rows.Length, Years(table, rows)));
        if (Table.RowCount == 0 && policies.RowCount > 0)
            throw new RefusalException($"{policies.Source}: no row is left. Check the filters and the dates.") { File = policies.Source };
        Add(Used, Table.RowCount, exposure is null || Table.Has(exposure) ? Years(Table) : throw Table.UnknownColumn(exposure));
        places = [.. Enumerable.Repeat(-1, table.RowCount)];
        for (var row = 0; row < kept.Length; row++)
            places[kept[row]] = row;
    }

    public Dataset Table { get; }

    public CoverPeriods? Periods { get; }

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

    private void Add(string description, int rows, double? exposure) => ledger.Lines.Add(new(description, rows, exposure, null, null));

    private void Account(Dataset policies, CoverPeriods periods)
    {
        var (from, to, expiry) = (periods.From, periods.To, periods.Expiry);
        int[] Rows(Func<int, bool> test) => [.. Enumerable.Range(0, from.Length).Where(test)];
        double Years(Func<int, int> first, Func<int, int> last) =>
            RowArrays.Make(from.Length, row => periods.Years(row, first(row), Math.Min(last(row), expiry[row]))).Total();
        void AddAny(string description, int rows, double? exposure)
        {
            if (rows > 0 || exposure > 0)
                Add(description, rows, exposure);
        }

        Add(Read, from.Length, Years(row => from[row], row => expiry[row]));
        var empty = Rows(row => to[row] == from[row]);
        AddAny("Rows with no day of cover, left out", empty.Length, null);
        ledger.Doubt(policies, spec.Key, empty, "no-cover", "no day of cover",
            Invariant($"{empty.Length:N0} policy rows have no start date, or end or are cancelled before any cover, and are left out."));
        AddAny("Cover after cancellation, left out", 0, Years(row => to[row], row => expiry[row]));
        var later = Rows(row => to[row] > from[row] && from[row] >= periods.Horizon).Length;
        AddAny("Cover after the valuation date, left out", later, Years(row => Math.Max(from[row], periods.Horizon), row => to[row]));
        AddAny("Rows added by the split into years", pieces.Count - (from.Length - empty.Length - later), null);
    }

    private void Check(Dataset policies, CoverPeriods periods, bool endIsCovered)
    {
        var repeats = periods.Overlaps.ToLookup(
            pair => (periods.From[pair.Row], periods.To[pair.Row]) == (periods.From[pair.Earlier], periods.To[pair.Earlier]),
                pair => pair.Row);
        const string Advice = "All their exposure is used; a claim goes to one row only, the last to start.";
        ledger.Remark(policies, spec.Key, [.. repeats[true]], "duplicate-keys", "the key and period of an earlier row", Advice);
        ledger.Remark(policies, spec.Key, [.. repeats[false]], "overlapping-periods", "cover that overlaps an earlier row's", Advice);

        // Annual policies show which way the end dates are meant.
        var terms = periods.Order.CountBy(periods.DaysOverYear).ToDictionary();
        if (terms.GetValueOrDefault(endIsCovered ? 1 : -1) is var odd && odd > terms.GetValueOrDefault(0))
        {
            ledger.Warnings.Add(new("end-day", Invariant($"{odd:N0} policy rows run for a day {(endIsCovered ? "over" : "under")} a year. ")
                + (endIsCovered ? "If the end day is not covered, give --end-not-covered"
                    : "If the end day is covered, drop --end-not-covered")
                + " (see end_is_covered in a study)."));
        }
    }

    private Dataset Measured(Dataset policies, CoverPeriods periods, string exposure)
    {
        var shown = new Dictionary<int, string>();
        string Show(int day) => shown.TryGetValue(day, out var text) ? text : shown[day] = DateColumn.Show(day);
        var table = policies.Select([.. pieces.Select(piece => piece.Row)]);
        if (spec.Cover!.SplitYears)
            table = table.WithNew(Column.OfNumbers(spec.Year, pieces.Select(piece => (double)DateOnly.FromDayNumber(piece.From).Year)));
        return table
            .WithNew(Column.OfText("cover_from", pieces.Select(piece => Show(piece.From))))
            .WithNew(Column.OfText("cover_to", pieces.Select(piece => Show(piece.To - 1))))
            .WithNew(Column.OfNumbers(exposure, pieces.Select(piece => periods.Years(piece.Row, piece.From, piece.To))));
    }
}

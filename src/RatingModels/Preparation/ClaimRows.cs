namespace RatingModels;

/// <summary>The rows of a claims file that pass its filters, each with its cost, its accident date and its claim.</summary>
internal sealed class ClaimRows
{
    public ClaimRows(PreparationSpec spec, ClaimRecords records, IEnumerable<double> startsOfCover, Ledger ledger)
    {
        var all = records.Table;
        var first = ledger.Lines.Count;
        var costs = records.AmountColumns.All(all.Has) ? ClaimAmounts.Of(records, all) : null;
        int[] every = [.. Enumerable.Range(0, all.RowCount)];
        var distinct = every;
        if (records.DropRepeats)
        {
            var twins = AlikeRows.In(all.RowCount, all.Columns);
            distinct = Array.FindAll(every, row => twins[row] == row);
            ledger.Lines.Add(Line("Claim rows that repeat an earlier row, left out", AlikeRows.Later(twins), costs));
        }

        int[] InFile(int[] rows) => Array.ConvertAll(rows, row => distinct[row]);
        void LeftOut(string condition, int[] rows) =>
            ledger.Lines.Add(Line($"Claim rows failing {condition}, left out", InFile(rows), costs));
        (Table, var kept) = records.Steps.Apply(distinct.Length < every.Length ? all.Select(distinct) : all, spec.Dates, ledger, LeftOut);
        Origins = InFile(kept);
        ClaimAmounts.Check(records, Table);
        Amounts = ClaimAmounts.Of(records, Table);
        Read = new("Claim rows read", all.RowCount, null, all.RowCount, (costs ?? Amounts).Total());
        ledger.Lines.Insert(first, Read);

        if (records.Date is { } date)
        {
            // The rows that a filter drops still have their say on the order of day and month.
            double[] DaysIn(Dataset table) => DateColumn.Days(table, date, spec.Dates, warnings: ledger.Warnings);
            var days = all.Has(date) ? DaysIn(all).Select(Origins) : DaysIn(Table);
            Days = PlaceholderDates.Blanked(days, startsOfCover);
        }

        var key = records.Key ?? spec.Key!;
        var policyOf = new KeyCodes(Table[key], null).Own;
        ClaimOf = records.Id.Count == 0 ? [.. Enumerable.Range(0, Table.RowCount)] : Identify(records, key, policyOf);
        new RepeatedClaims(records, Table, key, policyOf, ledger).Warn(Amounts, ClaimOf);
    }

    public Dataset Table { get; }

    /// <summary>The ledger's line for the whole file.</summary>
    public DataLine Read { get; }

    /// <summary>Where each row stood in the file's table.</summary>
    public int[] Origins { get; }

    public double[] Amounts { get; }

    /// <summary>The accident dates, if they were named; NaN for a blank or a placeholder.</summary>
    public double[]? Days { get; }

    /// <summary>For each row, the first row of its claim.</summary>
    public int[] ClaimOf { get; }

    public static DataLine Line(string description, int[] rows, double[]? costs) =>
        new(description, rows.Length, null, rows.Length, costs?.Select(rows).Total());

    private int[] Identify(ClaimRecords records, string key, int[] policyOf)
    {
        foreach (var name in records.Id)
        {
            var column = Table[name];
            if (Enumerable.Range(0, Table.RowCount).FirstOrDefault(column.IsBlank, -1) is >= 0 and var blank)
                throw Table.Refusal(blank, name, "names no claim. Give the row its claim's identifier, or leave it out with a filter.");
        }

        var claimOf = AlikeRows.In(Table.RowCount, records.Id.Select(name => Table[name]));
        foreach (var row in AlikeRows.Later(claimOf))
        {
            var first = claimOf[row];
            RefusalException Differs(string column, string what, string remedy) => Table.Refusal(row, column,
                $"differs from '{Table[column].Text(first)}' at {Table.Place(first)}, though both rows are of the claim "
                + $"'{string.Join(", ", records.Id.Select(name => Table[name].Text(row)))}'. A claim has one {what}. {remedy}");
            if (policyOf[row] != policyOf[first])
                throw Differs(key, "policy", $"Correct the row; if claims are numbered within each policy, add '{key}' to the identifier.");
            if (Days is not null && !Days[row].Equals(Days[first]))
                throw Differs(records.Date!, "accident date", "Correct the row, and check that these are not the dates of payments.");
        }

        return claimOf;
    }
}

namespace RatingModels;

/// <summary>Adds up the rows that screens found at fault, in a table or in all the batches of a file, in bounded memory.</summary>
internal sealed class LeftOutRows(Volume volume, BadRows policy)
{
    private const int MostPlaces = 3;
    private readonly List<Part> parts = [];
    private Func<string, RefusalException>? firstRefusal;
    private long rowsRead;

    /// <summary>Whether <see cref="Account"/> will refuse the rows.</summary>
    public bool IsRefused => firstRefusal is not null;

    /// <summary>Takes the faults of the next rows.</summary>
    public void Add(Dataset data, RowScreen screen)
    {
        rowsRead += data.CountOfAll();
        foreach (var fault in screen.Faults)
        {
            var part = parts.Find(part => part.Rank == fault.Rank);
            if (part is null)
                parts.Add(part = new Part(fault.Rank, fault.Problem is not null) { Totals = new(fault.Reason, 0, 0, 0) });
            var before = part.Totals;
            var more = screen.Totals(fault);
            part.Totals = new(fault.Reason, before.Rows + more.Rows, before.Exposure + more.Exposure, before.Response + more.Response);
            part.Places.AddRange(fault.Rows.Take(MostPlaces - part.Places.Count).Select(data.Place));
        }

        if (policy == BadRows.Refuse && screen.Faults.Where(fault => fault.Problem is not null).MinBy(fault => fault.Rows[0]) is { } first)
        {
            firstRefusal ??= others => data.Refusal(first.Rows[0], first.Column,
                $"{first.Problem!(first.Rows[0])}{others} "
                + $"Correct the data{Setting.ExcludeBadRows.IfOffered($", or leave such rows out with {Setting.ExcludeBadRows}")}.");
        }
    }

    /// <summary>The totals left out for each reason, and the warning of any bad rows, unless the policy is to refuse them.</summary>
    public (RowAccount Account, Warning[] Warnings) Account(RowTotals used)
    {
        if (parts.Count == 0)
            return (new RowAccount(used, []), []);
        parts.Sort((x, y) => x.Rank.CompareTo(y.Rank));
        var bad = parts.FindAll(part => part.IsBad);
        var count = bad.Sum(part => part.Totals.Rows);
        if (firstRefusal is not null)
            throw firstRefusal(count > 1 ? Invariant($" {count:N0} rows in all cannot be used.") : "");
        var exposure = bad.Sum(part => part.Totals.Exposure);
        var response = bad.Sum(part => part.Totals.Response);
        return (new RowAccount(used, parts.ConvertAll(part => part.Totals)), count == 0 ? [] :
        [
            new("rows-excluded", Invariant($"{count:N0} of {rowsRead:N0} rows are left out: {string.Join("; ", bad.Select(Describe))}. ")
                + Invariant($"In all they have {volume.Heading.ToLowerInvariant()} {exposure:#,0.##} and response {response:#,0.##}.")),
        ]);
    }

    private static string Describe(Part part) =>
        Invariant($"{part.Totals.Rows:N0} with {part.Totals.Description} ({string.Join(", ", part.Places)}")
        + (part.Totals.Rows > part.Places.Count ? Invariant($" and {part.Totals.Rows - part.Places.Count:N0} more)") : ")");

    private sealed record Part((int Check, int Step) Rank, bool IsBad)
    {
        public required RowTotals Totals { get; set; }

        public List<string> Places { get; } = [];
    }
}

namespace RatingModels.Studies;

/// <summary>What a study's files of policies and claims hold, and where they disagree.</summary>
public sealed class DataReconciliation : Result
{
    private readonly List<DataLine> lines = [];
    private readonly Ledger ledger;

    internal DataReconciliation(Policies spec, Dataset policies, IReadOnlyList<JoinedClaim>? claims, Ledger ledger)
    {
        this.ledger = ledger;
        var (exposure, counts) = (policies[spec.Exposure].Numbers(), spec.ClaimCount is null ? null : policies[spec.ClaimCount].Numbers());
        var warnings = ledger.Warnings.ToList();
        DataLine OfPolicies(string description, Func<int, bool> test, Func<int, double>? claimsOf = null)
        {
            var rows = Enumerable.Range(0, policies.RowCount).Where(test).ToArray();
            claimsOf ??= counts is null ? null : row => counts[row];
            double? claimTotal = claimsOf is null ? null : Known(Array.ConvertAll(rows, row => claimsOf(row)));
            return Add(new(description, rows.Length, Known(exposure.Select(rows)), claimTotal, null));
        }

        // Where nothing was added or left out, the rows read are those used.
        var used = ledger.Lines.FindIndex(line => line.Description == PolicyRows.Used);
        lines.AddRange(used > 1 ? ledger.Lines[..used] : []);
        OfPolicies(used > 1 ? PolicyRows.Used : PolicyRows.Read, _ => true);
        lines.AddRange(ledger.Remarks);
        OfPolicies("Policy rows with no exposure", row => exposure[row] == 0);

        // Rows that are cells have many years each.
        var areCells = exposure.Count(years => years > 1) >= 0.1 * exposure.Length;
        if (!areCells && OfPolicies("Policy rows with over a year's exposure", row => exposure[row] > 1) is { Rows: > 0 } over)
        {
            warnings.Add(new("long-exposure", Invariant($"The exposure is over one year in {over.Rows:N0} of the policy rows, ")
                + Invariant($"and reaches {exposure.Extremes().Highest:G4}. It is used as it is.")));
        }

        if (claims is not null)
        {
            var (amounts, joined) = (claims.Select(claim => claim.Amount).ToArray(), policies[Claims.AllColumn].Numbers());
            DataLine OfClaims(string description, Func<int, bool> test)
            {
                var rows = Enumerable.Range(0, amounts.Length).Where(test).ToArray();
                return Add(new(description, rows.Length, null, rows.Length, amounts.Select(rows).Total()));
            }

            ClaimLines = ledger.Lines[(used + 1)..];
            lines.AddRange(ClaimLines);
            OfClaims("Of those, with a cost of 0 or less", claim => amounts[claim] <= 0);
            var largest = Array.IndexOf(amounts, amounts.Extremes().Highest);
            OfClaims("The largest claim", claim => claim == largest);
            if (counts is not null)
            {
                var none = OfPolicies("Policy rows with claims but no claim row", row => counts[row] > 0 && joined[row] == 0);
                bool Differs(int row) => joined[row] > 0 && joined[row] != counts[row];
                var other = OfPolicies("Policy rows with another number of claim rows", Differs, row => counts[row] - joined[row]);
                if (none.Rows + other.Rows > 0)
                {
                    warnings.Add(new("claim-counts-differ",
                        Invariant($"'{spec.ClaimCount}' counts {Known(counts):N0} claims, but {joined.Total():N0} have an amount; ")
                        + Invariant($"{none.Rows:N0} policy rows have claims and no amount. A cost for each claim with an amount ")
                        + $"must go with a frequency of those claims alone, which the joined {Claims.CountColumn} counts."));
                }
            }
        }

        Warnings = warnings;
    }

    /// <summary>The totals read, and those of each kind of doubtful row that occurs.</summary>
    public IReadOnlyList<DataLine> Lines => lines;

    /// <summary>The claims read, those left out for each reason, and lastly those joined; none without a file of claims.</summary>
    internal IReadOnlyList<DataLine> ClaimLines { get; } = [];

    /// <inheritdoc cref="Preparation.DoubtfulRows"/>
    public Dataset DoubtfulRows() => ledger.DoubtfulRows();

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() =>
        [Ledger.Table(lines, lines is [{ Exposure: < 1000 }, ..] ? CellFormat.Fixed(2) : CellFormat.Count)];

    private static double Known(double[] values) => values.Where(double.IsFinite).Sum();

    private DataLine Add(DataLine line)
    {
        if (line.Rows > 0)
            lines.Add(line);
        return line;
    }
}

namespace RatingModels;

/// <summary>Warns of the rows of a claims file that seem to count a claim, or its cost, a second time.</summary>
internal sealed class RepeatedClaims(ClaimRecords records, Dataset claims, string key, int[] policyOf, Ledger ledger)
{
    private const string Code = "repeated-claims";
    private const string Claim = "(claim|clm|loss|accident|incident|schaden|sinistre|siniestro|skade)";
    private const string Number = "(id|identifier|no|nr|num|number|nummer|numero|ref|reference|key|code)";
    private const string IdHeading = $"^({Claim} ?{Number}|{Number} ?{Claim}|claim)$";
    private const string PolicyDateHeading = "start|end|from|incep|effective|expir|renew|birth|born|dob|extract|valuation";
    private const string BalanceHeading = @"reserve|outstanding|\bo ?s\b|incurred|estimate|to date|cumulative";

    // Chance does not repeat so many rows in the same order.
    private const int ShortestBlock = 5;

    private IEnumerable<int> Rows => Enumerable.Range(0, claims.RowCount);

    public void Warn(double[] amounts, int[] claimOf)
    {
        var guessedId = records.Id.Count == 0 ? claims.Columns.FirstOrDefault(IsIdentifier) : null;
        List<Column> ids = guessedId is null ? [.. records.Id.Select(name => claims[name])] : [guessedId];
        var copies = WarnOfCopies(amounts, ids);
        if (records.Id.Count > 0)
        {
            WarnOfBalances(claimOf, copies);
            Remark([.. AlikeRows.Later(InAnySpelling(ids)).Where(row => claimOf[row] == row)],
                Code, "the identifier of an earlier claim, but for case or spacing",
                "Each counts as a claim of its own. If they are one claim, spell them alike.");
        }
        else if (guessedId is not null)
        {
            Remark([.. AlikeRows.Later(InAnySpelling(ids)).Where(row => !guessedId.IsBlank(row)).Except(copies)],
                Code, $"the '{guessedId.Name}' of an earlier row",
                $"Each counts as a claim of its own. To sum the rows of each claim, name that column with {Setting.ClaimId}.");
        }
        else
        {
            Remark([.. Rows.Where(row => amounts[row] < 0)], "negative-claims", "a negative cost",
                "Each counts as a claim of its own. "
                + $"To set recoveries against their claims, name the claims' identifier with {Setting.ClaimId}.");
        }
    }

    // An extract that is doubled, in any order, has every row twice as often as it should.
    private static IEnumerable<int> Multiples(int[] groups)
    {
        var sizes = groups.CountBy(first => first).ToDictionary();
        var times = sizes.Count < 3 ? 1 : sizes.Values.Aggregate((x, y) => (int)System.Numerics.BigInteger.GreatestCommonDivisor(x, y));
        var seen = new int[groups.Length];
        return [.. Enumerable.Range(0, groups.Length).Where(row => ++seen[groups[row]] > sizes[groups[row]] / times)];
    }

    private int[] InAnySpelling(List<Column> ids) =>
        ids.Aggregate(new int[claims.RowCount], (groups, id) => AlikeRows.Split(groups, row => Names.Key(id.Text(row))));

    private void Remark(int[] rows, string code, string problem, string advice) => ledger.Remark(claims, key, rows, code, problem, advice);

    // A count of claims has such a heading too, but its values are shared by many policies.
    private bool IsIdentifier(Column column)
    {
        if (!HeadingWords.Match(column, IdHeading) || records.AmountColumns.Append(key).Any(name => claims[name] == column))
            return false;
        var given = Rows.Where(row => !column.IsBlank(row)).Select(row => (Id: column.Text(row), Policy: policyOf[row])).ToHashSet();
        return given.Count > 0 && given.DistinctBy(pair => pair.Id).Count() > 0.7 * given.Count;
    }

    private bool IsDateOfClaim(Column column) => !HeadingWords.Match(column, PolicyDateHeading)
        && (HeadingWords.Match(column, @"\bdate\b|datum")
            || (!column.IsNumeric && Rows.Take(20).Any(row => DateColumn.IsDate(column.Text(row)))));

    // With no identifier or date, a policy may well have two claims of one amount, and only a pattern of them shows a copy.
    private int[] WarnOfCopies(double[] amounts, List<Column> ids)
    {
        var alike = AlikeRows.Split(policyOf, row => amounts[row]);
        if (AlikeRows.Count(alike) == alike.Length)
            return [];
        List<Column> telling = [.. ids, .. records.Date is null ? claims.Columns.Where(IsDateOfClaim) : [claims[records.Date]]];
        alike = AlikeRows.Split(alike, records.Type is null ? telling : telling.Append(claims[records.Type]));
        var identical = AlikeRows.Later(AlikeRows.Split(alike, claims.Columns));

        // A claim's instalments are alike but for a column of their own, such as the date of payment.
        var patterned = ids.Count > 0 ? [] : Multiples(alike).Union(Blocks(alike));
        int[] copies = [.. patterned.Union(telling.Count > 0 ? identical : [])];

        // Dropping every identical row is no remedy if it would miss a copy, or take a true claim.
        var remedy = copies.Order().SequenceEqual(identical)
            ? $"leave them out with {Setting.DropRepeats}"
            : "remove them from the file";
        Remark(copies, Code, "the policy and cost of an earlier claim row", $"Each counts again. If they are copies, {remedy}.");
        return copies;
    }

    // Extracts that overlap repeat a run of rows.
    private IEnumerable<int> Blocks(int[] groups)
    {
        for (int row = 0, length; row < groups.Length; row += Math.Max(1, length))
        {
            var earlier = groups[row];
            length = 0;
            while (earlier + length < row && row + length < groups.Length && groups[row + length] == groups[earlier + length])
                length++;
            if (length < ShortestBlock || policyOf.Skip(row).Take(length).Distinct().Count() < 3)
                continue;
            foreach (var copy in Enumerable.Range(row, length))
                yield return copy;
        }
    }

    // Movements of a reserve go down as well as up. Balances do not, and summing them counts the same money again.
    private void WarnOfBalances(int[] claimOf, int[] copies)
    {
        var parts = records.Type is null ? claimOf : AlikeRows.Split(claimOf, claims[records.Type].Text);
        foreach (var column in records.AmountColumns.Select(name => claims[name]))
        {
            var values = column.Numbers();
            if (!HeadingWords.Match(column, BalanceHeading) || values.Any(value => value < 0))
                continue;
            var seen = new HashSet<int>();
            Remark([.. Rows.Except(copies).Where(row => values[row] > 0 && !seen.Add(parts[row]))], "summed-balances",
                $"a further '{column.Name}' for their claim", "These are summed. If they are balances, keep only each claim's latest.");
        }
    }
}

using System.Text.RegularExpressions;

namespace RatingModels;

/// <summary>Numbers the keys of a table, and finds those of another table among them.</summary>
internal sealed partial class KeyCodes
{
    /// <summary>The code of a blank key, or of one that the table does not have.</summary>
    public const int None = -1;

    public KeyCodes(Column keys, Column? wanted)
    {
        // Exports spell the same number in different ways, as 100000 and 1e+05; a key too long for a double to hold is compared as text.
        static bool IsPlain(Column column) =>
            column is { IsNumeric: true, Ambiguity: null } && column.Numbers().Extremes() is { Lowest: > -1e15, Highest: < 1e15 };
        var byValue = IsPlain(keys) && (wanted is null || IsPlain(wanted));
        var numbers = byValue ? keys.Numbers() : null;
        var sought = byValue ? wanted?.Numbers() : null;
        Own = new int[keys.Length];
        Wanted = new int[wanted?.Length ?? 0];
        if (numbers is not null && AreRising(numbers))
            Search(numbers, sought ?? []);
        else
            Hash(keys, numbers, wanted, sought);
        if (wanted is not null && !byValue && Wanted.Contains(None))
            FindRespelt(keys, wanted);
    }

    /// <summary>For each row of the table, the first row with its key.</summary>
    public int[] Own { get; }

    /// <summary>For each row of the other table, the same.</summary>
    public int[] Wanted { get; }

    /// <summary>The rows of the other table whose key was found only by ignoring its case, spacing or leading zeros.</summary>
    public HashSet<int> Respelt { get; } = [];

    /// <summary>The rows whose key an earlier row has.</summary>
    public IEnumerable<(int Row, int Earlier)> Repeats =>
        RowLoops.Where(Own.Length, row => Own[row] != None && Own[row] != row).Select(row => (row, Own[row]));

    /// <summary>Refuses a key that has claims and stands on several rows.</summary>
    public KeyCodes RequireOneRowForClaims(Dataset policies, string key)
    {
        var claimed = Wanted.ToHashSet();
        foreach (var (row, earlier) in Repeats.Where(repeat => claimed.Contains(repeat.Earlier)))
        {
            throw policies.Refusal(row, key, $"is also the key at {policies.Place(earlier)}, so its claims cannot be placed. "
                + "Give each row a key of its own, or name the dates of cover and of accidents; "
                + $"{Setting.FirstOfDuplicates} gives them to the first row.");
        }

        return this;
    }

    [GeneratedRegex(@"^0*([0-9]+?)(\.0)?$")]
    private static partial Regex WholeNumber { get; }

    private static string Bare(string key) => WholeNumber.Replace(Names.Key(key), "$1");

    private static bool AreRising(double[] numbers) =>
        numbers.AreFinite() && RowLoops.First(numbers.Length - 1, row => numbers[row] >= numbers[row + 1]) < 0;

    // Most extracts are in the order of their keys, and then need no table of them.
    private void Search(double[] numbers, double[] sought)
    {
        for (var row = 0; row < Own.Length; row++)
            Own[row] = row;
        for (var row = 0; row < Wanted.Length; row++)
            Wanted[row] = Math.Max(None, Array.BinarySearch(numbers, sought[row]));
    }

    private void Hash(Column keys, double[]? numbers, Column? wanted, double[]? sought)
    {
        var firstRows = numbers is null ? new ValueCodes(textsExpected: Own.Length) : new ValueCodes(Own.Length);
        firstRows.Add("", None);
        for (var row = 0; row < Own.Length; row++)
        {
            Own[row] = numbers is null || double.IsNaN(numbers[row])
                ? firstRows.Add(keys.Text(row), row)
                : firstRows.Add(numbers[row], row);
        }

        for (var row = 0; row < Wanted.Length; row++)
        {
            Wanted[row] = sought is null || double.IsNaN(sought[row])
                ? firstRows.Find(wanted!.Text(row), None)
                : firstRows.Find(sought[row], None);
        }
    }

    // A spreadsheet drops leading zeros, and systems differ in case. A spelling that fits two keys is given to neither.
    private void FindRespelt(Column keys, Column wanted)
    {
        var firstRows = new Dictionary<string, int> { [""] = None };
        foreach (var row in Enumerable.Range(0, Own.Length).Where(row => Own[row] == row))
        {
            var bare = Bare(keys.Text(row));
            firstRows[bare] = firstRows.ContainsKey(bare) ? None : row;
        }

        foreach (var row in Enumerable.Range(0, Wanted.Length).Where(row => Wanted[row] == None))
        {
            Wanted[row] = firstRows.GetValueOrDefault(Bare(wanted.Text(row)), None);
            if (Wanted[row] != None)
                Respelt.Add(row);
        }
    }
}

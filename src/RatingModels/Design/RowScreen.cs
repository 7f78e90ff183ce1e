namespace RatingModels;

/// <summary>Finds the rows that a model cannot use, each under the first check that it fails.</summary>
internal sealed class RowScreen
{
    private const string TwoWords = " A binomial response is numbers, or just two words such as Yes and No.";

    private readonly Dataset data;
    private readonly Volume volume;
    private readonly List<Fault> faults = [];

    // A row is counted under its first fault alone.
    private readonly bool[] isLeftOut;
    private (int Check, int Step) rank;

    public RowScreen(Dataset data, Formula formula, Volume volume, Family family, Workers? workers = null)
    {
        this.data = data;
        this.volume = volume;
        isLeftOut = new bool[data.RowCount];
        double[] response = [], weight = [];
        (workers ?? Workers.Single).Run(
            small: data.RowCount < RowChunks.Smallest,
            () => response = formula.Response.Evaluate(data),
            () => weight = volume.Column is null ? data.Counts() : data[volume.Column].Numbers());
        Response = response;
        Weight = weight;
        if (volume.Column is { } column)
            CheckVolume(column, data[formula.Response.Column]);
        NextCheck();
        CheckNumbers(new(formula.Response), Response, Answers(formula, family) is null ? "" : TwoWords);
        NextCheck();
        CheckRange(formula.Response, family);
        var numeric = formula.Variables.Where(variable => variable.NeedsNumbers(data)).ToList();
        foreach (var source in numeric.Select(variable => variable.Source).Union(formula.Numbers))
        {
            NextCheck();
            var isLine = source is ColumnValue && formula.Variables.Contains(new PlainVariable(source));
            var takesBlanks = !formula.Numbers.Contains(source)
                && numeric.TrueForAll(variable => variable.Source != source || variable.Rule.TakesBlanks);
            var advice = isLine ? $" If the column holds levels, write factor({source.Text})." : "";
            if (!IsSureToBeFinite(source))
                CheckNumbers(new(source) { TakesBlanks = takesBlanks }, source.Evaluate(data), advice);
        }
    }

    /// <summary>The response as the table gives it.</summary>
    public double[] Response { get; }

    public double[] Weight { get; }

    public IReadOnlyList<Fault> Faults => faults;

    /// <summary>What reads the response before it is screened, if it may be words; otherwise null.</summary>
    public static YesNo? Answers(Formula formula, Family family) =>
        family.Range == ResponseRange.Proportion && formula.Response is ColumnValue response ? new(response.Name) : null;

    public int[] KeptRows() => RowLoops.Where(isLeftOut.Length, row => !isLeftOut[row]);

    public RowTotals Totals(Fault fault)
    {
        static double Known(double value) => double.IsFinite(value) ? value : 0;
        return new RowTotals(
            fault.Reason,
            data.CountOf(fault.Rows),
            fault.Rows.Sum(row => Known(Weight[row])),
            fault.Rows.Sum(row => Known(volume.IsExposure ? Response[row] : Response[row] * Weight[row])));
    }

    // A check that passes takes no steps, so checks are counted apart for a fault to rank alike in every batch.
    private void NextCheck() => rank = (rank.Check + 1, 0);

    private void CheckVolume(string column, Column response)
    {
        if (IsWithin(Weight, double.Epsilon))
            return;

        // An average of nothing is no claim, whatever stands in its place.
        bool HasNoClaims(int row) => !volume.IsExposure || Response[row] == 0
            || double.IsNaN(response.Number(row)) && !response.Text(row).Any(char.IsDigit);
        Flag(column, $"no {column} and no {response.Name}", null, row => Weight[row] == 0 && HasNoClaims(row));
        Flag(column, $"no number for {column}", _ => "is not a number.", row => !double.IsFinite(Weight[row]));
        Flag(column, $"negative {column}", _ => $"is negative, which {(volume.IsExposure ? "an exposure" : "a weight")} cannot be.",
            row => Weight[row] < 0);
        Flag(column, $"{response.Name} without {column}", row => $"is no exposure, yet '{response.Name}' is {response.Text(row)}.",
            row => Weight[row] == 0);
    }

    private void CheckRange(Expression response, Family family)
    {
        var lowest = family.Range switch { ResponseRange.Any => double.MinValue, ResponseRange.Positive => double.Epsilon, _ => 0 };
        if (IsWithin(Response, lowest))
            return;
        var problem = lowest > 0
            ? $"is not above 0, as the {family} family needs (tweedie takes costs of 0)."
            : $"is negative, which the {family} family does not allow.";
        var reason = lowest > 0 ? $"{response.Text} of 0 or less" : $"negative {response.Text}";
        Flag(response.Column, reason, _ => problem, row => Response[row] < lowest);
    }

    private void CheckNumbers(LevelRule rule, double[] values, string advice)
    {
        var source = rule.Source;
        var column = data[source.Column];
        if (!IsWithin(values, double.MinValue))
            Flag(source.Column, $"no number for {source.Text}", row => source.Problem(data, row) + advice,
                row => rule.Refuses(values[row], column, row));
    }

    private bool IsSureToBeFinite(Expression source) =>
        data[source.Column] is CodedColumn coded && IsWithin(source.Evaluate(coded), double.MinValue);

    private static bool IsWithin(double[] values, double lowest) =>
        Dense.AreBetween(values, Math.BitDecrement(lowest), double.PositiveInfinity);

    private void Flag(string column, string reason, Func<int, string>? problem, Func<int, bool> isAtFault)
    {
        rank.Step++;
        List<int> rows = [.. RowLoops.Where(isLeftOut.Length, row => !isLeftOut[row] && isAtFault(row))];
        if (rows.Count == 0)
            return;
        faults.Add(new Fault(rank, column, reason, problem, rows));
        rows.ForEach(row => isLeftOut[row] = true);
    }

    // A fault without a problem is a row that holds nothing, which is left out whatever the policy.
    public sealed record Fault((int Check, int Step) Rank, string Column, string Reason, Func<int, string>? Problem, List<int> Rows);
}

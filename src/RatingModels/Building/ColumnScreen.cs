using MathNet.Numerics.Statistics;

namespace RatingModels;

/// <summary>Sorts a table's columns into those that a search may try and those that it must not, each with its reason.</summary>
internal sealed class ColumnScreen
{
    // With fewer rows than this for each level, labels name the rows, and would foretell any other column by chance.
    private const int RowsForEachLevel = 5;

    private readonly BuildSpec spec;
    private readonly Dataset data;
    private readonly Target target;
    private readonly Objections objections;
    private readonly Dictionary<Column, int> directions;

    public ColumnScreen(BuildSpec spec, Dataset data, Target target, Workers workers)
    {
        this.spec = spec;
        this.data = data;
        this.target = target;
        objections = new(data, target.Weight, target.Claims);
        directions = ModelConstraints.Directions(spec.Rising, spec.Falling, ToOrder);
        var offered = Offered();
        var coded = new BuildColumn?[offered.Count];
        var reasons = new string?[offered.Count];
        workers.Run(offered.Count, index =>
        {
            reasons[index] = Objection(offered[index]);
            coded[index] = reasons[index] is null ? Code(offered[index]) : null;
        });

        foreach (var (repeat, kept) in FindRepeats(coded.OfType<BuildColumn>(), workers))
            reasons[Array.IndexOf(coded, repeat)] = $"repeats {kept.Name}";
        var flat = new Backfit(target);
        Columns = [.. coded.Where((_, index) => reasons[index] is null).Select(column => InBestForm(column!, flat))];
        Reasons = [.. offered.Select(column => column.Name).Zip(reasons)];
        Followers = spec.Factors is null ? [] :
        [
            .. offered.Where((column, index) => reasons[index] is null && column.IsNumeric && !IsPlace(column))
                .Where(column => FollowsResponse(column.Numbers())).Select(column => column.Name),
        ];
    }

    /// <summary>The columns to try.</summary>
    public IReadOnlyList<BuildColumn> Columns { get; }

    /// <summary>Every column on offer, with why it is not tried, or null.</summary>
    public IReadOnlyList<(string Column, string? Objection)> Reasons { get; }

    /// <summary>The columns that follow the response as an outcome does, and are tried only because they were named.</summary>
    public IReadOnlyList<string> Followers { get; }

    private bool IsPlace(Column column) => spec.Place is not null && data[spec.Place.Column] == column;

    private Column ToOrder(string name) => IsPlace(data[name])
        ? throw new RefusalException($"'{name}' is the place, and places have no order. Leave it free.") { Column = name }
        : data[name];

    private List<Column> Offered()
    {
        var taken = new[] { spec.Response, spec.Exposure, spec.Weight, spec.Cost }.OfType<string>().Select(name => data[name]).ToList();
        List<Column> named = [.. (spec.Factors ?? []).Concat(spec.Place?.All ?? []).Select(name => data[name]), .. directions.Keys];
        return named.Find(taken.Contains) is { Name: var twice }
            ? throw new RefusalException($"'{twice}' is the response, its exposure or its weight, so it cannot be a factor. Leave it out.")
            { Column = twice }
            : [.. data.Columns.Where(column => spec.Factors is null ? !taken.Contains(column) : named.Contains(column))];
    }

    private bool IsNumbers(Column column) => column.IsNumeric && (directions.ContainsKey(column) || !column.Suggests(Headings.Postcode));

    private BuildColumn Code(Column column) =>
        new(column, IsNumbers(column), directions.GetValueOrDefault(column), IsPlace(column) ? spec.Place : null, data, target.Weight);

    // Regions and makes often come as whole numbers, whose order means nothing. Their one-way table is then plainly likelier as labels.
    private static BuildColumn InBestForm(BuildColumn column, Backfit flat)
    {
        const double Plainly = 4;
        if (column is not { MayBeLabels: true, Main.Coding.Size: > 3 and <= Objections.ManyLevels } || !flat.Varies
            || !column.Main.Predictor.Levels.All(level => level == Factor.Missing || level.All(char.IsAsciiDigit)))
            return column;
        double Evidence(BuildColumn form)
        {
            var term = new SmoothTerm(flat, form);
            term.Weigh();
            return term.Evidence;
        }

        return Evidence(column.AsLabels) > Evidence(column) + Plainly ? column.AsLabels : column;
    }

    private string? Objection(Column column)
    {
        if (spec.Place is { } place && place.All.Any(name => data[name] == column))
            return IsPlace(column) ? null : $"a coordinate of {place.Column}";
        var levels = column.ToFactor(column.Name);
        var count = levels.Levels.Count(level => level != Factor.Missing);
        if (objections.To(column, levels) is { } objection)
            return objection;
        var mostLabels = Math.Clamp(data.RowCount / RowsForEachLevel, Objections.ManyLevels, LevelRule.MostLevels - 2);
        return !IsNumbers(column) && count > mostLabels ? Invariant($"{count:N0} levels, with too few rows for each")
            : count < 2 && (column.IsNumeric || directions.ContainsKey(column)) ? "one value, or else blank"
            : column.IsNumeric && column.Suggests(Headings.Exposure[0]) ? "an exposure, not a feature of the risk"
            : column.IsNumeric ? ObjectionToNumbers(column, count)
            : null;
    }

    private string? ObjectionToNumbers(Column column, int distinct)
    {
        var numbers = column.Numbers();
        var stray = Enumerable.Range(0, numbers.Length).FirstOrDefault(row => !double.IsFinite(numbers[row]) && !column.IsBlank(row), -1);
        return stray >= 0 ? $"{data.Place(stray)} is neither a number nor blank"
            : AreSerial(numbers, distinct) ? "an identifier"
            : AreDays(numbers) ? "a time, not a feature of the risk"
            : spec.Factors is null && FollowsResponse(numbers) ? "follows the response as closely as an outcome does"
            : null;
    }

    // A key that stands on a few rows each takes nearly every whole number in its range, which no measure of a risk does so thinly.
    private static bool AreSerial(double[] numbers, int distinct) =>
        distinct > Math.Max(200, numbers.Length / RowsForEachLevel) && numbers.Extremes() is var (lowest, highest)
        && distinct > 0.95 * (highest - lowest) && Array.TrueForAll(numbers, number => double.IsNaN(number) || double.IsInteger(number));

    // Dates that are written as 20240131.
    private static bool AreDays(double[] numbers) => Array.TrueForAll(numbers, number => double.IsNaN(number)
        || (number is > 1900_00_00 and < 2100_00_00 && number % 100 is >= 1 and <= 31 && number % 10_000 is > 100 and < 1300));

    // Where every row has a claim, an outcome shows only by how closely it follows the rate or the total.
    // A very strong factor would too, so a column that the user has named is kept, with a warning.
    private bool FollowsResponse(double[] numbers)
    {
        const int MostRows = 20_000;
        var stride = 1 + (numbers.Length / MostRows);
        int[] rows =
            [.. Enumerable.Range(0, numbers.Length / stride).Select(at => at * stride).Where(row => double.IsFinite(numbers[row]))];
        var rates = target.Response.Select(rows);
        return rows.Length > Objections.ManyLevels && new[] { rates, Dense.Products(rates, target.Weight.Select(rows)) }
            .Any(response => Math.Abs(Correlation.Spearman(response, numbers.Select(rows))) > 0.95);
    }

    // Of two columns that say the same, an ordered one is kept, or else the place, or else the finer.
    private IEnumerable<(BuildColumn Repeat, BuildColumn Kept)> FindRepeats(IEnumerable<BuildColumn> columns, Workers workers)
    {
        var ranked = columns.OrderBy(column => column.Direction == 0).ThenBy(column => column.Form != ColumnForm.Places)
            .ThenByDescending(column => column.Main.Predictor.Levels.Count(level => level != PenalisedFactor.Centre));
        List<BuildColumn> kept = [];
        foreach (var column in ranked)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            if (column is { Direction: 0, Form: not ColumnForm.Places } && kept.Find(other => Repeats(column, other)) is { } twin)
                yield return (column, twin);
            else
                kept.Add(column);
        }
    }

    // Goodman and Kruskal's lambda: knowing the one saves nine tenths of the errors in guessing the other.
    // Many labels foretell their own groups, yet those are worth keeping, as they lend strength to the thin ones.
    private bool Repeats(BuildColumn column, BuildColumn known)
    {
        var own = column.Main.Coding;
        var other = known.Main.Coding;
        var isGrouping = known.Form != ColumnForm.Numbers && other.Size > Objections.ManyLevels && own.Size < 0.9 * other.Size;
        if (isGrouping || (long)own.Size * other.Size > 1 << 22 || data.RowCount < RowsForEachLevel * (other.Size - 1))
            return false;
        var joint = own.By(other).Sum(target.Weight, target.InSample).Chunk(own.Size).ToList();
        var whole = joint.Sum(line => line.Total());
        var commonest = Enumerable.Range(0, own.Size).Max(level => joint.Sum(line => line[level]));
        return whole - joint.Sum(line => line.Max()) < 0.1 * (whole - commonest) || IsRescaling(column, known);
    }

    // The narrow bands of a number and of its logarithm, say, need not end at the same rows.
    private static bool IsRescaling(BuildColumn column, BuildColumn known) => column.Form == ColumnForm.Numbers
        && known.Form == ColumnForm.Numbers && Math.Abs(Correlation.Pearson(Ranks(column), Ranks(known))) > 0.995;

    private static IEnumerable<double> Ranks(BuildColumn column) => column.Main.Coding.First
        .Where((_, row) => row % (1 + (column.Main.Coding.First.Length >> 14)) == 0).Select(level => (double)level);
}

namespace RatingModels.Studies;

/// <summary>
/// What a scenario's models say of each level of a factor that the tariff groups, whether or not any business is in force there.
/// The same few risks are priced at every level, so the mix of a level's own business has no say.
/// </summary>
internal sealed class ModelledLevels(
    RatedScenario rated, PastPolicies past, Business business, ScenarioPricing pricing, List<Warning> warnings)
{
    private const int MostRisks = 16, MostTrials = 200_000;

    /// <summary>The columns that the tariff rates.</summary>
    public required IReadOnlyList<string> RatedColumns { private get; init; }

    /// <summary>The levels' effects; null if the models say nothing of the column.</summary>
    public LevelEffects? Of(string column)
    {
        // The tables in which levels are found, those that the models learnt from first.
        List<Dataset> tables = [past.Table, .. OwnTables(), business.Table];
        tables = [.. tables.Where(table => table.Has(column)).Distinct()];
        var read = rated.Raters.SelectMany(rater => rater.Columns.Concat(rater.Source.Where.Keys)).DistinctBy(Names.Key).ToList();
        var moving = read.FindAll(other => Names.Match(other, column) || GoesWith(other, column, tables));
        if (moving.Count == 0)
            return null;
        var effects = new Dictionary<string, double>();
        foreach (var table in tables)
            AddLevels(effects, table, column, read, moving);
        var inForce = business.Table[column].ToFactor(column);
        if (inForce.Levels.Zip(inForce.Codes.Sum(business.Weights)).Any(level => level.Second > 0 && !effects.ContainsKey(level.First)))
            return null;
        string[] levels = [.. effects.Keys.Order(LevelOrder.Instance)];
        var givenByRisk = rated.Raters.Where(rater => rater.Source is TableSource { Data: null }).SelectMany(rater => rater.Columns);
        return new(levels, Array.ConvertAll(levels, level => effects[level]), Exposures(levels, column))
        {
            AreComplete = givenByRisk.All(given => moving.Exists(other => Names.Match(other, given))),
        };
    }

    private IEnumerable<Dataset> OwnTables() =>
        rated.Models.Where(fitted => fitted.Observed.Data is not null).Select(fitted => fitted.Fit.Data.Table);

    // A column with no points of its own that the level settles, as a postcode settles its region, is part of the level's effect.
    private bool GoesWith(string other, string column, List<Dataset> tables)
    {
        if (RatedColumns.Any(scored => Names.Match(scored, other)) || tables.Find(table => table.Has(other)) is not { } both)
            return false;
        var levels = both[column].ToFactor(column);
        return Cells.Of([levels, both[other].ToFactor(other)]).Count == levels.Levels.Count;
    }

    private void AddLevels(Dictionary<string, double> effects, Dataset table, string column, List<string> read, List<string> moving)
    {
        var factor = table[column].ToFactor(column);
        string Level(int row) => factor.Levels[factor.Codes[row]];
        var examples = Array.FindAll(Cells.Of([factor]).FirstRows, row => !effects.ContainsKey(Level(row)));
        if (examples.Length == 0)
            return;
        var count = Risks.Length;
        var trials = business.Table.Keep(read).Select([.. examples.SelectMany(_ => Risks)]);
        int[] origins = [.. examples.SelectMany(row => Enumerable.Repeat(row, count))];
        var coordinates = rated.Raters.OfType<ModelRater>().SelectMany(rater => rater.CoordinatesOf(column));
        foreach (var name in moving.Concat(coordinates).Where(table.Has))
            trials = trials.With(table[name].Select(origins, name));
        var premiums = Try(trials, column, table);
        var nil = 1e-6 * pricing.Premiums.Average.OfficePremium;
        foreach (var (row, own) in examples.Zip(premiums.Chunk(count)).Where(level => level.Second.Min() > nil))
            effects[Level(row)] = own.Average(Math.Log);
    }

    private double[] Try(Dataset trials, string column, Dataset table)
    {
        var notes = new List<Warning>();
        try
        {
            var premiums = pricing.Try(trials, notes);
            if (notes.Exists(note => note.Code == "unseen-levels"))
                Warn($"A model has not seen every level of '{column}', and prices those at its base level. Use credible() in it.");
            return premiums;
        }
        catch (RefusalException refusal)
        {
            Warn($"The levels of '{column}' in {table.Source} cannot all be priced, so the groups go by the business in force, and "
                + $"a level with none takes the default group. {refusal.Message}");
            return [];
        }
    }

    private void Warn(string message) => warnings.Add(new("groups-not-modelled", message));

    // Rows of the business that stand at even shares of it, in the order of their premiums.
    private int[] Risks => field ??= ChooseRisks();

    private int[] ChooseRisks()
    {
        var widest = rated.Models.SelectMany(fitted => fitted.Fit.Model.Layout.Predictors).Select(each => each.Width).Append(1).Max();
        var count = Math.Clamp(MostTrials / widest, 1, MostRisks);
        var total = business.Weights.Total();
        var chosen = new List<int>();
        var passed = 0.0;
        foreach (var row in Enumerable.Range(0, business.Weights.Length).OrderBy(row => pricing.Premiums.Values[row]))
        {
            passed += business.Weights[row];
            while (chosen.Count < count && passed > (chosen.Count + 0.5) / count * total)
                chosen.Add(row);
        }
        return [.. chosen];
    }

    private double[] Exposures(string[] levels, string column)
    {
        if (!past.Table.Has(column))
            return RowArrays.Filled(levels.Length, 1);
        var factor = past.Table[column].ToFactor(column);
        var known = factor.Levels.Zip(factor.Codes.Sum(past.Exposure)).ToDictionary();
        var least = known.Values.Min();
        return Array.ConvertAll(levels, level => known.GetValueOrDefault(level, least));
    }
}

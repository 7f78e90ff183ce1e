namespace RatingModels;

/// <summary>The rows whose place a <c>spatial</c> term has not seen, but whose coordinates put them among places that it has.</summary>
internal sealed class NewPlaces
{
    private readonly SpatialPredictor factor;

    // For each row, the levels around it; null for a row that is not one of these.
    private readonly int[]?[] around;

    private NewPlaces(SpatialPredictor factor, int[]?[] around)
    {
        this.factor = factor;
        this.around = around;
    }

    /// <summary>Finds and notes such rows; null if there are none.</summary>
    public static NewPlaces? Find(Risks risks, SpatialPredictor factor)
    {
        var data = risks.Data;
        if (factor is not { Map: { } map, Coordinates: { } coordinates } || !coordinates.Columns.All(data.Has))
            return null;
        var placement = factor.Placement;
        var given = placement.Rule.Read(factor.Name, data);
        bool[] isNew =
            [.. given.Levels.Select(label => placement.Matcher.Find(label) == LevelMatcher.Unseen && !placement.IsUnclear(label))];
        if (!isNew.Contains(true))
            return null;
        var longitudes = coordinates.Longitude.Evaluate(data);
        var latitudes = coordinates.Latitude.Evaluate(data);
        var found = new Dictionary<(double, double), int[]>();
        var around = new int[]?[data.RowCount];
        for (var row = 0; row < around.Length; row++)
        {
            if (!isNew[given.Codes[row]] || !double.IsFinite(longitudes[row] + latitudes[row]))
                continue;
            if (!found.TryGetValue((longitudes[row], latitudes[row]), out var levels))
                found[(longitudes[row], latitudes[row])] = levels = map.Around(longitudes[row], latitudes[row]);
            around[row] = levels.Length > 0 ? levels : null;
        }
        var doubt = new Doubt("new-places", $"a place that '{factor.Name}' did not have in the fit",
            "Such rows take the mean effect of the places around their coordinates. A fit of costs has only the places with claims.");
        risks.Notes.Add(doubt, data, row => around[row] is not null, row => given.Levels[given.Codes[row]]);
        return new(factor, around);
    }

    /// <summary>What a row of a new place lacks if it is not priced, to follow a refusal's "Correct it".</summary>
    public static string Remedy(FactorPredictor factor) => factor is SpatialPredictor { Coordinates: { } coordinates }
        ? $", or give it a '{coordinates.Longitude.Name}' and a '{coordinates.Latitude.Name}' near those places"
        : "";

    /// <summary>Each row's level: a neighbour's for these rows, and what <paramref name="place"/> finds for the others.</summary>
    public Codes Levels(Risks risks, Func<Risks, Codes> place)
    {
        int[] others = [.. Enumerable.Range(0, around.Length).Where(row => around[row] is null)];
        var known = place(new(risks.Data.Keep([factor.Variable.Column]).Select(others), risks.Notes));
        var levels = Array.ConvertAll(around, neighbours => neighbours?[0] ?? 0);
        foreach (var (index, row) in others.Index())
            levels[row] = known[index];
        return Codes.Of(levels, factor.Width);
    }

    /// <summary>Moves the rows' linear predictors from that one neighbour's effect to the mean of them all.</summary>
    public void Average(double[] predictors, Effects effects)
    {
        var first = effects.Layout.Terms.First(term => term.Predictors.Contains(factor)).FirstSlot;
        for (var row = 0; row < around.Length; row++)
        {
            if (around[row] is { } levels)
                predictors[row] += levels.Average(level => effects.Coefficients[first + level]) - effects.Coefficients[first + levels[0]];
        }
    }
}

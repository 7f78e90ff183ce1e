namespace RatingModels;

/// <summary>What a fit learnt, without its data: all that is needed to give a rate for a new risk.</summary>
public sealed class RatingModel
{
    internal RatingModel(
        Formula formula, Family family, Link link, Volume volume, Effects effects, IReadOnlyDictionary<Predictor, int> baseLevels)
    {
        Formula = formula;
        Family = family;
        Link = link;
        Volume = volume;
        Effects = effects;
        BaseLevels = baseLevels;
    }

    /// <summary>The response and the terms.</summary>
    public Formula Formula { get; }

    /// <summary>The family, with its power or θ as fitted.</summary>
    public Family Family { get; }

    /// <summary>The scale on which effects add up.</summary>
    public Link Link { get; }

    /// <summary>The column of exposure, if the response was a total over one.</summary>
    public string? Exposure => Volume.IsExposure ? Volume.Column : null;

    /// <summary>The column of weights, if the response was an average with one.</summary>
    public string? Weight => Volume.IsExposure ? null : Volume.Column;

    /// <summary>The rates that its terms are moves from, if it was fitted with any. A risk needs their columns too.</summary>
    public ModelOffset? Offset { get; internal init; }

    /// <summary>What is doubtful about all its rates, such as a fit that did not converge. Every prediction repeats it.</summary>
    public IReadOnlyList<Warning> Warnings { get; internal init; } = [];

    internal Volume Volume { get; }

    internal Effects Effects { get; }

    internal Layout Layout => Effects.Layout;

    internal IReadOnlyDictionary<Predictor, int> BaseLevels { get; }

    private IEnumerable<FactorPredictor> Factors => Layout.Predictors.OfType<FactorPredictor>();

    /// <summary>Gives each row's rate, which is the same alone as among other rows. The response is not needed.</summary>
    /// <exception cref="RefusalException">A row has an unseen level or lacks a number; the message names its line.</exception>
    public Prediction Predict(Dataset data, UnseenLevels unseen = UnseenLevels.Refuse) => Predict(data, unseen, held: []);

    /// <summary>The same with some factors at stated levels for every row, so that their columns are not needed.</summary>
    internal Prediction Predict(Dataset data, UnseenLevels unseen, IEnumerable<(string Factor, string Level)> held)
    {
        var risks = new Risks(data, new RowNotes());
        var rates = Rates(risks, unseen, held);
        var volumes = Volumes(risks);
        var expected = Exposure is null || volumes is null ? null : Dense.Products(rates, volumes);
        return new Prediction(rates, expected, volumes is null ? null : rates.Total(volumes))
        {
            Warnings = [.. data.Warnings, .. WarningsFor(data), .. risks.Notes.ToWarnings()],
        };
    }

    internal double[] Rates(Risks risks, UnseenLevels unseen, IEnumerable<(string Factor, string Level)> held)
    {
        if (unseen == UnseenLevels.Dearest)
            throw new RefusalException("Only a tariff has a dearest level. For a model's unseen levels, choose refuse or base.");
        var levels = held.Select(choice => Hold(choice.Factor, choice.Level, risks.Data.RowCount)).ToDictionary();
        var newPlaces = new List<NewPlaces>();
        foreach (var factor in Factors.Where(factor => !levels.ContainsKey(factor)))
        {
            Codes Place(Risks some) => LevelsOf(some, factor, unseen);
            var located = factor is SpatialPredictor places ? NewPlaces.Find(risks, places) : null;
            levels[factor] = located?.Levels(risks, Place) ?? Place(risks);
            if (located is not null)
                newPlaces.Add(located);
        }

        var values = Layout.Predictors.OfType<CurvePredictor>().ToDictionary(Predictor (curve) => curve, risks.Values);

        // One array holds the linear predictors, and then the rates.
        var rates = Effects.Sum(risks, levels, values);
        newPlaces.ForEach(places => places.Average(rates, Effects));
        foreach (var offsets in Formula.Offsets.Select(risks.Numbers))
            Dense.AddMultiple(rates, offsets, 1);
        for (var row = 0; row < rates.Length; row++)
            rates[row] = Link.Mean(rates[row]);
        if (Offset is not null)
            rates = Dense.Products(rates, Offset.Rates(risks, unseen));
        CheckRange(risks, rates);
        return rates;
    }

    /// <summary>Each row's exposure or weight, or 1 if the model has neither; null if the table lacks the column.</summary>
    internal double[]? Volumes(Risks risks) => Volume.Column is not { } column ? RowArrays.Filled(risks.Data.RowCount, 1)
        : risks.Data.Has(column) ? risks.Volumes(column)
        : null;

    internal IEnumerable<Warning> WarningsFor(Dataset data) => Volume.Column is { } column && !data.Has(column)
        ? Warnings.Append(new("no-exposure", $"{data.Source} has no column '{column}', so there are rates but no totals."))
        : Warnings;

    private Codes LevelsOf(Risks risks, FactorPredictor factor, UnseenLevels unseen)
    {
        var isAtBase = unseen == UnseenLevels.Base;
        var fallback = factor.Placement.Default ?? (isAtBase ? Fallback.Base(factor.Levels, BaseLevels[factor]) : null);
        var offer = Setting.UnseenAtBase.IfOffered($", or price such rows at the base level with {Setting.UnseenAtBase}");

        // Held-out rows are scored under Base, and there COMP is a level of its own, as Comp and comp were in the fit.
        return risks.Levels(factor.Placement, fallback, $"Correct it{NewPlaces.Remedy(factor)}{offer}.", lenient: isAtBase);
    }

    private (Predictor, Codes) Hold(string name, string label, int rows)
    {
        var factor = Names.Choose(name, "factor in the model named", [.. Factors], factor => factor.Name);
        var level = factor.Placement.Matcher.Find(label) is not LevelMatcher.Unseen and var found
            ? found
            : Factor.Find(factor.Name, factor.Levels, label);
        return (factor, new Codes(rows, 1).Map([level], factor.Width));
    }

    private void CheckRange(Risks risks, double[] rates)
    {
        var data = risks.Data;
        var areAllowed = Family.Allows(rates);
        if (!areAllowed && Array.FindIndex(rates, rate => !double.IsFinite(rate)) is >= 0 and var first)
        {
            throw data.RowRefusal(first,
                $"the {Link} link gives no finite rate for this row. Check its values, or refit the model with cap() or another link.");
        }

        var doubt = new Doubt("rate-out-of-range", $"a rate that the {Family} family does not allow",
            $"That is no price. Check the values, or refit the model with cap() or the {Family.DefaultLink} link.");
        risks.Notes.Add(doubt, data, row => !Family.Allows(rates.AsSpan(row, 1)), row => Invariant($"{rates[row]:G4}"), !areAllowed);
    }
}

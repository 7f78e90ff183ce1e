namespace RatingModels.Studies;

/// <summary>A scenario with its sources made ready to price.</summary>
/// <param name="Shared">The frequency of the types that have none of their own.</param>
/// <param name="Types">The claim types.</param>
internal sealed record RatedScenario(RatedFrequency? Shared, IReadOnlyList<RatedType> Types)
{
    public IEnumerable<RatedFrequency> Frequencies =>
        Types.Select(type => type.Frequency).Prepend(Shared).OfType<RatedFrequency>().Distinct();

    public IEnumerable<Rater> Raters => Frequencies.SelectMany(frequency => frequency.Sources).Concat(Types.SelectMany(type => type.Cost));

    /// <summary>The same, with each type's own frequency just before its cost.</summary>
    public IEnumerable<Rater> RatersByType =>
        (Shared?.Sources ?? []).Union(Types.SelectMany(type => (type.Frequency?.Sources ?? []).Concat(type.Cost)));

    public IEnumerable<FittedSource> Models => Raters.OfType<ModelRater>().Select(rater => rater.Fitted).Distinct();
}

/// <summary>A frequency with its sources made ready. One that the types share has no owner.</summary>
internal sealed record RatedFrequency(string Name, Frequency Frequency, ClaimType? Owner, List<Rater> Sources);

/// <summary>A claim type with its sources made ready. A pure premium has no frequency.</summary>
internal sealed record RatedType(ClaimType Type, RatedFrequency? Frequency, List<Rater> Cost);

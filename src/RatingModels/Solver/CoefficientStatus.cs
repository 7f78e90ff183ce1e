namespace RatingModels;

/// <summary>How a coefficient came by its value.</summary>
public enum CoefficientStatus
{
    /// <summary>Estimated from the data.</summary>
    Estimated,

    /// <summary>The level against which the others are stated.</summary>
    Base,

    /// <summary>Held at a relativity that the user chose.</summary>
    Fixed,

    /// <summary>The data cannot tell it from earlier terms, which carry its effect.</summary>
    Aliased,

    /// <summary>No row has this combination of levels.</summary>
    NoData,

    /// <summary>It has exposure and no claims, so its fitted rate is nil.</summary>
    NoClaims,

    /// <summary>It has no finite estimate, because with other terms it picks out rows that have no claims, or only claims.</summary>
    Separated,

    /// <summary>A level of a credible factor that earns no credibility, and so is priced at the collective.</summary>
    Collective,
}

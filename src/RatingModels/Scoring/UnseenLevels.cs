namespace RatingModels;

/// <summary>What to do with a row whose level, or band, had no business when the model or tariff was fitted.</summary>
public enum UnseenLevels
{
    /// <summary>Refuse the data, naming the line.</summary>
    Refuse,

    /// <summary>Price the row at its factor's base level, and count it in a warning.</summary>
    Base,

    /// <summary>
    /// For a tariff, whose base level is its cheapest: give the row the most points that any level would, and count it in a warning.
    /// </summary>
    Dearest,
}

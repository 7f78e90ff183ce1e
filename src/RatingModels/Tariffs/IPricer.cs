namespace RatingModels;

/// <summary>What a risk says of one factor, and the level that this falls in.</summary>
internal sealed record Answer(string Text, int Level);

/// <summary>One risk's premium, with its lines and the table that shows how they lead to it.</summary>
internal sealed record Working(double Premium, IReadOnlyList<QuoteLine> Lines, Func<ResultTable> ToTable)
{
    public IReadOnlyList<PerilPremium> Perils { get; init; } = [];
}

/// <summary>The arithmetic of a form of tariff, under one rule for unseen levels. Risks come to it placed in their levels.</summary>
internal interface IPricer
{
    /// <summary>Where a factor's unseen values are placed; null if they have no price.</summary>
    Fallback? FallbackOf(TariffFactor factor);

    Working Quote(IReadOnlyDictionary<TariffFactor, Answer> answers);

    /// <summary>Each row's premium and, if the form has them, its points.</summary>
    (double[] Premiums, int[]? Points) Price(IReadOnlyDictionary<TariffFactor, Codes> levels, Risks risks);

    /// <summary>The expression for a row's premium, given those for its levels.</summary>
    string ToSql(IReadOnlyDictionary<TariffFactor, string> levels, ISqlWriter sql);
}

/// <summary>The parts of an expression that dialects of SQL spell differently. Each is NULL where it has no value.</summary>
internal interface ISqlWriter
{
    string Number(Expression source);

    /// <summary>A number in floating point.</summary>
    string Literal(double value);

    /// <summary>A number that is equal to a column's wherever the two are written alike.</summary>
    string Comparable(double value);

    /// <summary>The value at a position, from 0, unless that is NaN.</summary>
    string At(string position, IEnumerable<double> values);

    string Case(IEnumerable<(string When, string Then)> branches);

    /// <summary>A sum that is worked out once, however often it is used.</summary>
    string Sum(IEnumerable<string> parts);
}

namespace RatingModels;

/// <summary>One fleet's experience and premium. A figure that is not defined is NaN.</summary>
/// <param name="Fleet">Its name.</param>
/// <param name="Exposure">The vehicle-years, or book premium, of its past years.</param>
/// <param name="Claims">What its claims cost.</param>
/// <param name="Cost">The same, curtailed and grossed up.</param>
/// <param name="Expected">What the book expected them to cost.</param>
/// <param name="Prior">The multiple of the book that it would pay with no experience.</param>
/// <param name="PriorSpread">The underwriter's spread about that, before calibration.</param>
/// <param name="Z">The weight given to its experience.</param>
/// <param name="Modification">The multiple of the book that it pays.</param>
/// <param name="BookPremium">The book premium of the year that is priced.</param>
/// <param name="Premium">The book premium times the modification.</param>
/// <param name="StandardError">The root of the variance that remains about its true premium.</param>
/// <param name="Lower">The lower end of the interval.</param>
/// <param name="Upper">The upper end of the interval.</param>
public sealed record RatedFleet(string Fleet, double Exposure, double Claims, double Cost, double Expected, double Prior,
    double? PriorSpread,
    double Z, double Modification, double BookPremium, double Premium, double StandardError, double Lower, double Upper)
{
    /// <summary>Its cost as a multiple of what the book expected.</summary>
    public double Experience => Cost / Expected;
}

/// <summary>Each fleet's premium, with its interval and the working.</summary>
public sealed class FleetRating : Result
{
    private readonly FleetSpec spec;
    private readonly Weighing weighing;

    internal FleetRating(FleetSpec spec, IReadOnlyList<RatedFleet> fleets, double grossingUp, Weighing weighing) =>
        (this.spec, Fleets, GrossingUp, this.weighing) = (spec, fleets, grossingUp, weighing);

    /// <summary>The fleets, in the order of their names.</summary>
    public IReadOnlyList<RatedFleet> Fleets { get; }

    /// <summary>The factor by which curtailed costs were multiplied.</summary>
    public double GrossingUp { get; }

    /// <summary>The method's own figures, such as the between variance or K squared.</summary>
    public IReadOnlyList<(string Label, double Value)> Parameters => weighing.Figures.AsReadOnly();

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables()
    {
        var (money, ratio) = (CellFormat.Fixed(Fleets.Any(fleet => fleet.BookPremium < 1000) ? 2 : 0), CellFormat.Fixed(3));
        var year = spec.Renewal ?? "each fleet's latest year";
        return
        [
            ResultTable.Summary("fleet-basis", "Fleet rating",
                [
                    ("Fleets", new(Fleets.Count, CellFormat.Count)), ("Loss ratio of the book", spec.Book?.LossRatio),
                        ("Limit", spec.Limit),
                    ("Grossing-up factor", GrossingUp), ("Standard deviation", spec.Deviation),
                    .. Parameters.Select(figure => (figure.Label, new ResultCell(figure.Value))),
                ], weighing.Note),
            new("fleet-experience", "Experience",
                [
                    new("Fleet"), new("Exposure", CellFormat.Fixed(1)), new("Claims", money), new("Grossed up", money),
                        new("Expected", money),
                    new("Prior", ratio), new("Spread", ratio),
                ],
                Fleets.Select(one => new ResultCell[] { one.Fleet, one.Exposure, one.Claims, one.Cost, one.Expected, one.Prior,
                    one.PriorSpread }))
            {
                Notes = [spec.Book is null ? "No book premium was given, so the collective cost per vehicle-year stands for it."
                    : "Expected is the book premium times its loss ratio. The prior is a multiple of it."],
            },
            new("fleet-premiums", "Premiums",
                [
                    new("Fleet"), new("Book premium", money), new("Experience", ratio), new("Z", ratio), new("Change", CellFormat.Change()),
                    new("Premium", money), new("From", money), new("To", money),
                ],
                Fleets.Select(one => new ResultCell[]
                    { one.Fleet, one.BookPremium, one.Experience, one.Z, one.Modification - 1, one.Premium, one.Lower, one.Upper }))
            {
                Notes =
                [
                    $"Premiums are for the exposure of {year}. Experience is grossed-up claims over expected.",
                    Invariant($"From and To are a {100 * spec.Probability:G6}% interval for the true premium, not for one year's claims."),
                ],
            },
        ];
    }
}

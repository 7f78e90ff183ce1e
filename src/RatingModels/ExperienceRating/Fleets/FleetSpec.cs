namespace RatingModels;

/// <summary>How to rate fleets from a table with a row for each fleet and year.</summary>
/// <param name="Fleet">The column of fleets' names, here and in the claims and vehicles.</param>
/// <param name="Year">The column of years, likewise.</param>
public sealed record FleetSpec(string Fleet, string Year)
{
    /// <summary>The column of vehicle-years. Without it the book premium stands for exposure.</summary>
    public string? Exposure { get; init; }

    /// <summary>The column of each year's whole claim cost. Without it the listed claims are added up.</summary>
    public string? Response { get; init; }

    /// <summary>The column of amounts in the table of claims.</summary>
    public string Amount { get; init; } = "amount";

    /// <summary>The book premiums. Without them each fleet is set against the collective cost per vehicle-year.</summary>
    public FleetBook? Book { get; init; }

    /// <summary>
    /// The year whose rows are to be priced, and hold no experience. Without it each fleet's latest year is priced again.
    /// </summary>
    public string? Renewal { get; init; }

    /// <summary>The size at which each claim is cut off.</summary>
    public double? Limit { get; init; }

    /// <summary>The factor on curtailed costs; by default that which restores the total of all the fleets.</summary>
    public double? GrossingUp { get; init; }

    /// <summary>
    /// The standard deviation of the grossed-up cost of one unit of exposure; by default estimated from the fleets' years.
    /// </summary>
    public double? Deviation { get; init; }

    /// <summary>How experience is weighed; by Bühlmann and Straub's estimator unless set.</summary>
    public FleetCredibility Credibility { get; init; } = new CollectiveCredibility();

    /// <summary>The probability that the interval holds the fleet's true premium.</summary>
    public double Probability { get; init; } = 0.9;

    /// <summary>Rates every fleet. With a <see cref="Response"/>, the claims need only list those above the limit.</summary>
    /// <exception cref="RefusalException">The data cannot be used; the message says where and why.</exception>
    public FleetRating Rate(Dataset fleets, Dataset? claims = null)
    {
        var deviate = FleetColumns.Deviate(Probability);
        var experience = new FleetExperience(this, fleets, claims);
        var weighing = Credibility.Weigh(experience);

        // Without a book the estimates are money per vehicle-year, and the collective plays the book's part.
        var rated = experience.Fleets.Zip(weighing.Fleets, (fleet, weighed) =>
        {
            var (unit, book, error) = (Book is null ? weighed.Prior : 1, fleet.RenewalBook, Math.Sqrt(weighed.Variance));
            return new RatedFleet(fleet.Name, fleet.Exposure, fleet.Claims, fleet.Cost, fleet.Expected * unit, weighed.Prior / unit,
                weighed.PriorSpread, weighed.Z, weighed.Estimate / unit, book * unit, book * weighed.Estimate, book * error,
                book * Math.Max(0, weighed.Centre - (deviate * error)), book * (weighed.Centre + (deviate * error)));
        });
        return new(this, [.. rated], experience.GrossingUp, weighing) { Warnings = [.. experience.Warnings.Union(weighing.Warnings)] };
    }
}

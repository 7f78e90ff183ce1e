namespace RatingModels;

/// <summary>The credibility of claim-free years by class (Bailey and Simon).</summary>
public sealed class MeritCredibility : Result
{
    internal MeritCredibility(IReadOnlyList<MeritClass> classes) => Classes = classes;

    /// <summary>The classes, in order of name.</summary>
    public IReadOnlyList<MeritClass> Classes { get; }

    /// <summary>The credibilities in a class that mixes Poisson risks of known frequencies (Appendix I).</summary>
    /// <param name="data">A row for each kind of risk.</param>
    /// <param name="frequency">The column of their yearly claim frequencies.</param>
    /// <param name="exposure">The column of their numbers or shares.</param>
    /// <param name="years">The longest run of claim-free years to show.</param>
    public static MeritCredibility OfMixture(Dataset data, string frequency, string exposure, int years = 3)
    {
        Require.That(years is >= 1 and <= 50, years, "The number of years", "from 1 to 50");
        var kinds = data.Checked(frequency, value => value is >= 0 and <= 10, "from 0 to 10")
            .Zip(data.AboveZero(exposure), (rate, risks) => (Rate: rate, Risks: risks)).ToList();
        var mean = Require.Positive(Later(_ => 1), "The mean frequency of the mixture");
        var claimFree = Enumerable.Range(1, years).Select(t => new ClaimFreeYears(t, Later(rate => Math.Exp(-rate * t)) / mean));
        return new([new("mixture", [.. claimFree], mean, Later(rate => 1 - Math.Exp(-rate)) / mean)]) { Warnings = data.Warnings };

        // The frequency among the risks that remain when each is kept with the given chance.
        double Later(Func<double, double> kept) =>
            kinds.Sum(kind => kind.Risks * kept(kind.Rate) * kind.Rate) / kinds.Sum(kind => kind.Risks * kept(kind.Rate));
    }

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables()
    {
        var (figure, ratio) = (CellFormat.Fixed(4), CellFormat.Fixed(2));
        ResultTable claimFree = new("credibilities", "Credibility of claim-free years",
            [
                new("Class"), new("Years or more", CellFormat.Count), new("Modification", figure), new("Z", figure),
                new("Z / first Z", ratio), new("Z / frequency", CellFormat.Fixed(3)),
            ],
            Classes.SelectMany(group => group.ClaimFree.Select(row => new ResultCell[]
                { group.Group, row.Years, row.Modification, row.Z, row.Z / group.ClaimFree[0].Z, row.Z / group.Frequency })))
        {
            Notes = ["The modification is their later experience relative to the class's. Z = 1 − modification."],
        };
        ResultTable claimants = new("claimants", "Credibility of one year, from the risks with claims",
            [new("Class"), new("Frequency, m", figure), new("R", ratio), new("Modification", figure), new("Z", figure)],
            Classes.Where(group => group.ClaimantZ is not null).Select(group =>
                new ResultCell[] { group.Group, group.Frequency, group.ClaimantRatio, group.ClaimantModification, group.ClaimantZ }))
        {
            Notes = ["R = 1 / (1 − exp(−m)), and Z = (modification − 1) / (R − 1)."],
        };
        return claimants.Rows.Count > 0 ? [claimFree, claimants] : [claimFree];
    }
}

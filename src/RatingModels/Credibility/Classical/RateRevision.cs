namespace RatingModels;

/// <summary>A class in a <see cref="RateRevision"/>.</summary>
/// <param name="Group">Its name.</param>
/// <param name="Exposure">Its weight in the overall level.</param>
/// <param name="Claims">The volume that sets its credibility.</param>
/// <param name="Existing">Today's rate.</param>
/// <param name="Indicated">The rate that its own experience indicates.</param>
/// <param name="Z">Its credibility.</param>
/// <param name="Revised">The new rate, capped and balanced.</param>
public sealed record RevisedClass(string Group, double Exposure, double Claims, double Existing, double Indicated, double Z, double Revised)
{
    /// <summary>The rate moved by Z towards the indication, before the cap and the balance.</summary>
    public double Weighted => Existing + Z * (Indicated - Existing);

    /// <summary>The change from the existing rate to the revised, as 0.05 for a rise of 5%.</summary>
    public double Change => Revised / Existing - 1;
}

/// <summary>Rates by class, moved towards their experience, capped and balanced.</summary>
public sealed class RateRevision : Result
{
    private readonly RevisionSpec spec;

    internal RateRevision(RevisionSpec spec, IReadOnlyList<RevisedClass> classes, double factor) =>
        (this.spec, Classes, BalancingFactor) = (spec, classes, factor);

    /// <summary>The classes, in the order of the data.</summary>
    public IReadOnlyList<RevisedClass> Classes { get; }

    /// <summary>The factor that brought the rates to the overall level.</summary>
    public double BalancingFactor { get; }

    /// <summary>The change in income on the same exposure.</summary>
    public double OverallChange => ChangeTo(row => row.Revised);

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() =>
    [
        new("revision", "Rate revision",
            [
                new("Class"), new("Claims", CellFormat.Count), new("Z", CellFormat.Fixed(3)), new("Existing", CellFormat.Significant()),
                new("Indicated", CellFormat.Significant()), new("Weighted", CellFormat.Significant()),
                new("Revised", CellFormat.Significant()), new("Change", CellFormat.Change()),
            ],
            Classes.Select(row =>
                new ResultCell[] { row.Group, row.Claims, row.Z, row.Existing, row.Indicated, row.Weighted, row.Revised, row.Change }))
        {
            Notes = [$"Weighted = existing + Z (indicated − existing). For n claims, Z = {spec.Scale.Formula}."],
        },
        ResultTable.Summary("level", "Overall level",
        [
            ("Indicated change", new(ChangeTo(row => row.Indicated), CellFormat.Change())),
            ("Weighted change", new(ChangeTo(row => row.Weighted), CellFormat.Change())),
            ("Cap", new(spec.Cap, CellFormat.Percent())),
            ("Balance", Names.Spell(spec.Balance)),
            ("Balancing factor", BalancingFactor),
            ("Revised change", new(OverallChange, CellFormat.Change())),
        ]),
    ];

    private double ChangeTo(Func<RevisedClass, double> rate) =>
        Classes.Sum(row => row.Exposure * rate(row)) / Classes.Sum(row => row.Exposure * row.Existing) - 1;
}

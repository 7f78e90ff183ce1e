using static RatingModels.Studies.SampleTruth;

namespace RatingModels.Studies;

/// <summary>
/// What the sample's insurer charges today, and how it came to. The manual is flatter than the truth, knows no postcodes,
/// and has not kept up with inflation.
/// </summary>
internal static class SampleRates
{
    private const double Fee = 20;

    private static readonly string[] Ages = ["<25", "25-34", "35-49", "50-69", "70+"], CarAges = ["0-2", "3-7", "8+"];

    private static readonly TrueModel[] Perils =
    [
        new("damage", 310, new(Age, Ages, [1.5, 1.2, 1, 0.9, 0.95]), new(CarAge, CarAges, [1.2, 1, 0.8]),
            new(Group, Groups, [0.8, 0.9, 1, 1.2, 1.5]), new(Area, Areas, [1.2, 0.9, 1.05, 1])),
        new("injury", 235, new(Age, Ages, [2, 1.3, 1, 0.9, 0.95]), new(Area, Areas, [1.25, 0.95, 1.1, 1])),
    ];

    // The book is written from 2022 to 2024 only. No change bears on its first or last year, so the parallelogram holds for those too.
    private static readonly (DateOnly Date, double Change)[] Changes =
        [(new(2020, 10, 1), 0.05), (new(2023, 1, 1), 0.06), (new(2023, 10, 1), 0.04)];

    /// <summary>The yearly premium of a policy, at the rates of the day on which it started.</summary>
    public static double Charged(Dictionary<string, int> levels, DateOnly start) => Changes.Where(change => change.Date > start)
        .Aggregate(Perils.Sum(peril => peril.Rate(levels)) + Fee, (premium, change) => premium / (1 + change.Change));

    public static void WriteManual(TextWriter manual)
    {
        manual.WriteLine("peril,factor,level,value");
        foreach (var peril in Perils)
        {
            manual.WriteLine(Invariant($"{peril.Name},(base),,{peril.Base}"));
            peril.WriteRelativities(manual);
        }

        manual.WriteLine(Invariant($",(fee),,{Fee}"));
    }

    public static void WriteChanges(TextWriter changes)
    {
        changes.WriteLine("date,change");
        foreach (var (date, change) in Changes)
            changes.WriteLine(Invariant($"{date:O},{100 * change:0.#}%"));
    }
}

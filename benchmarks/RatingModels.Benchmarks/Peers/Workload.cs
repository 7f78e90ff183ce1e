using System.Text.Json;

namespace RatingModels.Benchmarks;

/// <summary>A file and its model. The peers' scripts know the same two models by name.</summary>
internal sealed record Workload(string Name, string File, string Formula, string Exposure, Family Family)
{
    public ModelSpec Spec => new(Formula, Family) { Exposure = Exposure };

    public Dataset Data => field ??= Extract.Read(File, new ReadOptions { Columns = Spec.Columns });

    public string[] Arguments =>
    [
        File, "--formula", Formula, "--exposure", Exposure, "--family", Family.Name, "--json",
        .. Family.Name == "tweedie" ? ["--power", Invariant($"{Family.Power}")] : Array.Empty<string>(),
    ];

    public static Workload French(string file) => new("french", file,
        "ClaimNb ~ Area + factor(VehPower) + band(VehAge, 1, 11) + band(DrivAge, 21, 26, 31, 41, 51, 71) + BonusMalus + VehBrand + VehGas"
        + " + log(Density) + Region", "Exposure", Family.Poisson);

    public static Workload Wide(string file) =>
        new("wide", file, $"loss ~ {SyntheticPortfolio.Terms(WideTraits(1000))}", "exposure", Family.Tweedie(1.5));

    public static Dataset DrawFrench(double scale) => SyntheticPortfolio.Draw((int)(678_013 * scale),
    [
        new("Area", 6), new("VehPower", 12, 4), new("VehAge", 20, 0), new("DrivAge", 70, 18), new("BonusMalus", 60, 50),
        new("VehBrand", 11), new("VehGas", 2), new("Density", 1600, 1), new("Region", 22),
    ], "ClaimNb", "Exposure");

    // A smaller portfolio has fewer postcodes, so that each still has claims.
    public static Dataset DrawWide(double scale) =>
        SyntheticPortfolio.Draw((int)(2_000_000 * scale), WideTraits(Math.Clamp((int)(1000 * scale), 2, 1000)));

    public void PrintWarmFit()
    {
        var deviance = default(double?);

        // Long enough for the runtime to have recompiled the hot methods.
        var fit = Timing.Best(() => deviance = Spec.Fit(Data).Deviance, seconds: 4);
        Console.WriteLine(JsonSerializer.Serialize(new { seconds = new { fit }, deviance, bits = VectorWidth.Bits }));
    }

    private static Trait[] WideTraits(int postcodes) =>
    [
        .. SyntheticPortfolio.Factors(2, 2, 3, 3, 4, 4, 5, 5, 6, 7, 8, 8, 10, 10, 12, 15, 20, 22, 30, 50),
        new("postcode", postcodes), new("mileage", 40, 1), SyntheticPortfolio.Value,
    ];
}

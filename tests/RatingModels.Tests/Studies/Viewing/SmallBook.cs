using static System.FormattableString;

namespace RatingModels.Tests;

/// <summary>Twelve rating cells with two perils and today's premiums, and a study of them that makes points.</summary>
internal static class SmallBook
{
    /// <summary>An area whose label must stay text.</summary>
    public const string Markup = "<img src=x onerror=alert(1)>";

    private const string Study = """
        version: 1
        title: A small book
        policies: {file: policies.csv, exposure: years}
        frequency:
          formula: claims ~ area + band(age, 25, 50)
          family: poisson
        claim_types:
          damage:
            cost: {formula: damage ~ area, exposure: claims, family: gamma}
          injury:
            cost: {formula: "injury ~ band(age, 25, 50)", exposure: claims, family: gamma}
        expenses: {share_of_premium: 20%, renewal: 10}
        existing: {premium: today}
        # The tariff
        points:
          factors: [area, "band(age, 25, 50)"]

        """;

    private static readonly string[] Areas = ["town", "rural", Markup];
    private static readonly int[] Ages = [20, 30, 40, 60];

    public static IEnumerable<(string Area, int Age, int Years, int Claims, int Today)> Cells =>
        from area in Areas.Index()
        from age in Ages.Index()
        select (area.Item, age.Item, 900 - 200 * area.Index + 50 * age.Index, 130 - 25 * area.Index - 12 * age.Index,
            330 - 10 * area.Index - 45 * age.Index);

    /// <summary>Writes both into a folder, and gives the study's path.</summary>
    public static string Write(string folder, string more = "")
    {
        var rows = Cells.Select((cell, row) => Invariant($"{cell.Area},{cell.Age},{cell.Years},{cell.Claims},")
            + Invariant($"{cell.Claims * (900 + 37 * row)},{cell.Claims * (700 - 90 * (row % 4) + row)},{cell.Today}"));
        File.WriteAllLines(Path.Combine(folder, "policies.csv"), ["area,age,years,claims,damage,injury,today", .. rows]);
        File.WriteAllText(Path.Combine(folder, "study.yaml"), Study + more);
        return Path.Combine(folder, "study.yaml");
    }
}

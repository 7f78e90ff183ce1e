namespace RatingModels.Tests.Studies;

/// <summary>Made-up policies with a column of each kind that the model screen draws.</summary>
internal static class ColumnBook
{
    public const string Markup = "<b>x</b> & <img src=y>";

    public static IReadOnlyList<Policy> Policies { get; } = Draw();

    public static Dataset Table { get; } = new(
        Numbers("years", policy => policy.Years), Numbers("claims", policy => policy.Claims), Numbers("age", policy => policy.Age),
        Numbers("value", policy => policy.Value), Numbers("power", policy => policy.Power), Numbers("year", policy => policy.Year),
        Column.OfText("region", Policies.Select(policy => policy.Region)), Column.OfText("fuel", Policies.Select(policy => policy.Fuel)),
        Numbers("postcode", policy => 1000 + policy.Place), Numbers("long", policy => 4 + (policy.Place % 8 / 10.0)),
        Numbers("lat", policy => 50 + (policy.Place / 8 / 10.0)));

    public static string Csv => string.Join('\n', Enumerable.Range(0, Table.RowCount)
        .Select(row => string.Join(',', Table.Columns.Select(column => column.Text(row))))
        .Prepend(string.Join(',', Table.Columns.Select(column => column.Name))));

    public static double Rate(Func<Policy, bool> among) =>
        Policies.Where(among).Sum(policy => policy.Claims) / Policies.Where(among).Sum(policy => policy.Years);

    private static Column Numbers(string name, Func<Policy, double> valueOf) => Column.OfNumbers(name, Policies.Select(valueOf));

    private static List<Policy> Draw()
    {
        var random = new Random(16);
        string[] regions = ["east", "north", "south", "west", Markup];
        Policy Next()
        {
            var age = random.Next(18, 70);
            var region = random.Next(regions.Length);
            var years = random.Next(5, 11) / 10.0;
            var place = random.Next(48);
            var chance = years * (age < 30 ? 0.14 : age < 50 ? 0.09 : 0.06) * (1 + (0.15 * region)) * (0.7 + (place / 80.0));
            var claims = Enumerable.Range(0, 3).Count(_ => random.NextDouble() < chance);
            var value = Math.Round(Math.Exp(5 + (7 * Math.Pow(random.NextDouble(), 1.5))), 2);
            var power = random.Next(20) == 0 ? double.NaN : random.Next(40, 70);
            return new(years, claims, age, value, power, random.Next(2021, 2024), regions[region], random.Next(3) == 0
                ? "gas"
                : "oil", place);
        }

        return [.. Enumerable.Range(0, 5000).Select(_ => Next())];
    }

    internal sealed record Policy(
        double Years, double Claims, int Age, double Value, double Power, int Year, string Region, string Fuel, int Place);
}

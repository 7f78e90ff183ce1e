using CsCheck;
using static System.FormattableString;
using static RatingModels.Tests.IO.Sample;

namespace RatingModels.Tests.IO;

/// <summary>A policy has a row for each of its years, and these repeat one another's figures. None is a total.</summary>
internal sealed class PanelTests
{
    [Test]
    public void No_year_of_a_policy_is_left_out() => Gen.Int.ForAll(150, seed =>
    {
        var random = new Random(seed);
        var (policies, years, largest) = (random.Next(10, 330), random.Next(2, 4), new[] { 5, 20, 80, 2000 }[random.Next(4)]);
        var (ageing, width, renewal) = (random.Next(2), random.Next(4, 8), random.Next(2) == 0 ? 1 : 0.8);
        string[] headings = ["policy", "year", "area", "size", "claims", "premium", "exposure"];
        var rows = (
            from policy in Enumerable.Range(0, policies)
            let risk = (Area: "ABC"[random.Next(3)], Size: random.Next((largest / 5) + 1, largest + 1), Premium: random.Next(200, 900))
            from year in Enumerable.Range(0, years).TakeWhile(year => year == 0 || random.NextDouble() < renewal)
            let claims = random.Next(10) == 0 ? 1 : 0
            select Invariant($"P{policy},{2021 + year},{risk.Area},{risk.Size + (ageing * year)},{claims},{risk.Premium},1").Split(','))
                .ToList();
        if (random.Next(3) == 0)
            rows.ForEach(row => row[0] += $"/{row[1]}");
        var table = Read(string.Concat(rows.Prepend(headings).Select(row => string.Join(',', row[..width]) + "\n")));
        Assert.That((table.RowCount, table.Warnings.Count), Is.EqualTo((rows.Count, 0)), $"seed {seed}: {string.Concat(table.Warnings)}");
    });
}

using ClosedXML.Excel;

namespace RatingModels.Tests;

/// <summary>
/// The working folder of someone who follows the docs: a copy of <c>data/</c>, and made-up files under the names that the pages give
/// to the reader's own. It is the process's current folder until it is disposed.
/// </summary>
internal sealed class ReadersFolder : IDisposable
{
    private readonly string before = Environment.CurrentDirectory;
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("rating-manual-");

    public ReadersFolder()
    {
        Environment.CurrentDirectory = folder.FullName;
        foreach (var file in Directory.GetFiles(Repository.File("data"), "*", SearchOption.AllDirectories))
        {
            var copy = Path.GetRelativePath(Repository.Root, file);
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }

        WritePortfolio();
        using var workbook = new XLWorkbook();
        workbook.AddWorksheet("Policies").FirstCell().InsertData(File.ReadLines("renewals.csv").Select(line => line.Split(',')).ToList());
        workbook.SaveAs("motor.xlsx");
    }

    public void Dispose()
    {
        Environment.CurrentDirectory = before;
        folder.Delete(recursive: true);
    }

    private static void WritePortfolio()
    {
        var random = new Random(1);
        List<string> policies = ["policy,year,cover,region,agent,age,years,claims,premium"], claims = ["policy,paid"];
        for (var policy = 1; policy <= 2000; policy++)
        {
            var (cover, region, age) = (random.Next(2), random.Next(3), random.Next(18, 70));
            var frequency = 0.15 * (1 + cover) * (1 + 0.3 * region) * (age < 25 ? 1.5 : 1);
            var count = random.NextDouble() < frequency ? 1 : 0;
            var risk = FormattableString.Invariant($"{(cover == 1 ? "Comp" : "Non-comp")},R{region},A{policy % 7},{age}");
            policies.Add(FormattableString.Invariant($"P{policy},{2023 + policy % 2},{risk},1,{count},{frequency * 2000:F0}"));
            if (count > 0)
                claims.Add(FormattableString.Invariant($"P{policy},{random.Next(200, 3000)}"));
        }

        File.WriteAllLines("policies.csv", policies);
        File.WriteAllLines("renewals.csv", policies.Take(50));
        File.WriteAllLines("claims.csv", claims);
    }
}

using System.Text.Json;
using RatingModels.IO;

namespace RatingModels.Tests.IO;

/// <summary>Lists of rows give a row of a folder its own file, and its line there.</summary>
internal sealed class PartLineTests : StudyFolder
{
    private const string Header = "policy,area,years,claims\n";

    private string Book => PathOf("book");

    [SetUp]
    public void WriteParts()
    {
        Write("book/part-0.csv", Header + "1,a,1,0\n2,a,1,1\n3,a,1,2\n");
        Write("book/part-1.csv", Header + "4,a,1,1\n5,b,1,3\n");
    }

    [Test]
    public void Residuals_have_the_line_of_their_part()
    {
        var fit = new ModelSpec("claims ~ area", Family.Poisson) { Exposure = "years" }.Fit(Extract.Read(Book));
        var residuals = fit.Residuals(ResidualUnit.Rows);
        Assert.That(residuals.Each.Select(row => row.Line), Is.EqualTo([2, 3, 4, 2, 3]));
        Assert.That(residuals.ToFullTable().Rows.Select(row => row[^1].Text).Skip(2).Take(2),
            Is.EqualTo(["book/part-0.csv", "book/part-1.csv"]));
    }

    [Test]
    public void Influential_cells_name_their_part()
    {
        var run = Rating.Run("diagnose", Book, "--formula", "claims ~ area", "--family", "poisson", "--exposure", "years", "--json");
        using var json = JsonDocument.Parse(run.Output);
        Assert.That(
            json.RootElement.GetProperty("influential").EnumerateArray()
                .Select(cell => $"{cell.GetProperty("file")} {cell.GetProperty("line")}"),
            Is.EquivalentTo(["book/part-0.csv 2", "book/part-1.csv 3"]));
    }

    [Test]
    public void Doubtful_rows_name_their_part()
    {
        Write("claims/part-0.csv", "policy,paid\n1,100\n2,200\n");
        Write("claims/part-1.csv", "policy,paid\n9,400\n");
        Rating.Run("prepare", Book, "--key", "policy", "--exposure", "years", "--claims", PathOf("claims"), "--amount", "paid",
            "--out", PathOf("table.csv"), "--doubts", PathOf("doubts.csv"));
        Assert.That(File.ReadLines(PathOf("doubts.csv")).Last(), Does.StartWith("claims/part-1.csv,2,9,"));
    }
}

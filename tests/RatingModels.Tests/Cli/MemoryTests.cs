using System.Diagnostics;
using System.Text;
using RatingModels.Cli;
using RatingModels.IO;

namespace RatingModels.Tests;

/// <summary>Running out of memory is put down to its cause.</summary>
internal sealed class MemoryTests : StudyFolder
{
    [Test]
    public void Many_parameters_are_named_with_their_terms()
    {
        CsvOutput.Write(SyntheticPortfolio.Draw(30_000, SyntheticPortfolio.Factors(2_500, 2_400)), PathOf("book.csv"));
        Assert.That(RunOutOfMemory("claims ~ f1 + f2"), Does.Contain("'Fitting', with 30,000 rows").And.Contain(" parameters. ")
            .And.Contain("the largest terms are 'f1'").And.Not.Contain("identifier"));
    }

    [Test]
    public void Many_rows_are_not_put_down_to_an_identifier()
    {
        Write("book.csv", new StringBuilder("f1,claims\n").Insert(10, "a,0\nb,1\n", 2_000_000).ToString());
        Assert.That(RunOutOfMemory("claims ~ f1"),
            Does.Contain("4,000,000 rows").And.Contain("Give --stream").And.Not.Contain("identifier"));
    }

    [Test]
    public void An_identifier_is_named()
    {
        Write("book.csv", "policy,claims\n" + string.Concat(Enumerable.Range(0, 2_000).Select(row => $"P{row},1\n")));
        var footprint = new Footprint();
        Extract.Read(PathOf("book.csv"), new ReadOptions { Workers = new() { Footprint = footprint } });
        Assert.That(footprint.Explain(), Does.Contain("'policy' has another label in nearly every one"));
    }

    [Test]
    public void A_stream_is_told_of_its_cells()
    {
        var footprint = new Footprint { Stage = new("Summing book.csv", 5_000_000), Cells = 4_000_000 };
        Assert.That(footprint.Explain(),
            Does.Contain("5,000,000 rows, 4,000,000 cells. Most of it is for the cells").And.Not.Contain("stream"));
    }

    [Test]
    public void A_short_table_does_not_hide_the_long_one_before_it()
    {
        var footprint = new Footprint { Stage = new("Calculating"), Rows = 678_013 };
        footprint.Rows = 26_639;
        Assert.That(footprint.Explain(), Does.Contain("with 678,013 rows."));
    }

    private string RunOutOfMemory(string formula)
    {
        var command =
            Workbench.OpenCommand.Command("fit", PathOf("book.csv"), "--formula", formula, "--family", "poisson", "--threads", "1");
        command.Environment["DOTNET_GCHeapHardLimit"] = "4000000";
        using var process = Process.Start(command)!;
        var error = process.StandardError.ReadToEnd();
        process.WaitForExit();
        Assert.That(process.ExitCode, Is.EqualTo(ExitStatus.Refused), error);
        Assert.That(error, Does.StartWith("rating: there is not enough memory. The work outgrew 64 MB"));
        return error;
    }
}

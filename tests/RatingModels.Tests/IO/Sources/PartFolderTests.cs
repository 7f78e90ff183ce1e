using System.IO.Compression;
using System.Text;
using RatingModels.IO;
using RatingModels.Studies;

namespace RatingModels.Tests.IO;

internal sealed class PartFolderTests : StudyFolder
{
    private const string Rows = "years,claims\n1,1\n2,2\n";

    private string Parts => PathOf("parts");

    [TestCase("FORMAT parquet")]
    [TestCase("FORMAT parquet, WRITE_PARTITION_COLUMNS true")]
    [TestCase("FORMAT csv")]
    [TestCase("FORMAT csv, COMPRESSION gzip, WRITE_PARTITION_COLUMNS true")]
    public void DuckDBs_partitions_are_one_table(string options)
    {
        const string Query = "SELECT ['a/b=c', 'Île 50%', NULL][range % 3 + 1] AS zone, [1.125, 2.5][range % 2 + 1] AS band, "
            + "range AS id FROM range(3000)";
        DuckFiles.Copy(Query, Parts, $"{options}, PARTITION_BY (zone, band)");
        string[] zones = ["a/b=c", "Île 50%", ""];
        var expected = Enumerable.Range(0, 3000).Select(id => (id, zones[id % 3], id % 2 == 0 ? 1.125 : 2.5));
        foreach (var tables in new[] { [Extract.Read(Parts)], Extract.ReadBatches(Parts).ToList() })
        {
            var read = tables.SelectMany(data => Enumerable.Range(0, data.RowCount)
                .Select(row => ((int)data["id"].Number(row), data["zone"].Text(row), data["band"].Number(row))));
            Assert.That(read.OrderBy(row => row.Item1), Is.EqualTo(expected));
            Assert.That(tables[0].Warnings, Is.Empty);
        }

        Assert.That(Extract.Read(Parts, new() { Columns = ["band"] })["band"].Numbers().Sum(), Is.EqualTo(1500 * 3.625));
    }

    [Test]
    public void Sparks_markers_and_empty_parts_are_passed_over_and_parts_keep_their_order()
    {
        foreach (var marker in new[] { "_SUCCESS", ".part-2.csv.crc", "year=9/_committed_1", ".hidden/x.csv" })
            Write($"parts/{marker}", "x");
        Write("parts/year=10/part-10.csv", "claims,years\n4,1\n");
        Write("parts/year=10/part-2.csv", "years,claims\n1,3\n");
        Write("parts/year=10/part-3.csv", "years,claims\n");
        Write("parts/year=10/part-4.csv", "");
        File.WriteAllBytes(PathOf("parts/year=10/part-5.csv.gz"), Convert.FromHexString("1f8b080000000000000303000000000000000000"));
        using (var packed = new GZipStream(File.Create(PathOf("parts/year=9/part-0.csv.gz")), CompressionLevel.Fastest))
            packed.Write(Encoding.UTF8.GetBytes(Rows));
        Write("parts/year=__HIVE_DEFAULT_PARTITION__/part-0.csv", "years,claims\n1,5\n");
        var data = Extract.Read(Parts + "/");
        Assert.That(data["claims"].Numbers(), Is.EqualTo([1, 2, 3, 4, 5]));
        Assert.That(data["year"].Numbers(), Is.EqualTo([9, 9, 10, 10, double.NaN]));
    }

    [TestCase("year=2/part-1.csv", "years,cost\n1,1\n", "lacks 'claims' and has 'cost'")]
    [TestCase("year=2/part-1.csv", "years;claims\n1;1\n", "delimiter")]
    [TestCase("year=2/part-1.csv", "years,claims\n1,1\n1,1,1\n", "line 3")]
    [TestCase("year=2/notes.txt", "Sent on Monday", "kind of file")]
    [TestCase("year=2/scored.csv", Rows, "not named as the parts")]
    [TestCase("part-1.csv", Rows, "key=value")]
    [TestCase("zone=A/part-1.csv", Rows, "key=value")]
    public void A_part_that_does_not_belong_is_refused_by_name(string name, string text, string problem)
    {
        WriteYears();
        var path = Path.GetFullPath(Write($"parts/{name}", text));
        Assert.That(() => Extract.Read(Parts), Refused(problem).And.Message.StartsWith(path));
    }

    [TestCase("_delta_log/0.json", "Delta")]
    [TestCase("_temporary/0/part-0.csv", "not finished")]
    [TestCase("old/part-0.csv", "not named key=value")]
    public void A_folder_whose_files_are_not_simply_its_rows_is_refused(string name, string problem)
    {
        WriteYears();
        Write($"parts/{name}", Rows);
        Assert.That(() => Extract.Read(Parts), Refused(problem));
    }

    [Test]
    public void A_key_that_is_also_in_the_files_must_agree()
    {
        Write("parts/year=1/part-0.csv", "year,claims\n1,0\n2,5\n");
        Assert.That(() => Extract.Read(Parts), Refused("line 3, column 'year': '2' is not '1'"));
    }

    [Test]
    public void One_part_alone_draws_a_warning_and_a_plain_file_does_not()
    {
        WriteYears();
        Write("flat/part-00001.csv", Rows);
        foreach (var path in new[] { PathOf("parts/year=1/part-0.csv"), PathOf("parts/year=1"), Write("flat/part-00000.csv", Rows) })
            Assert.That(Extract.Read(path).Warnings.Single().Code, Is.EqualTo("one-part"), path);
        Write("own/data_2023.csv", Rows);
        Assert.That(Extract.Read(Write("own/data_2024.csv", Rows)).Warnings, Is.Empty);
        Assert.That(Extract.Read(PathOf("own")).Warnings.Single().Code, Is.EqualTo("files-joined"));
    }

    [Test]
    public void Messages_name_the_part_and_its_own_line([Values] bool streams)
    {
        WriteYears();
        Write("parts/year=2/part-1.csv", "years,claims\n1,1\n\n-1,1\n");
        string[] stream = streams ? ["--stream"] : [];
        var run = Rating.Run(["fit", Parts, "--formula", "claims ~ 1", "--exposure", "years", "--family", "poisson", .. stream]);
        Assert.That(run.Error.ReplaceLineEndings(" "), Does.Contain("line 4 of year=2/part-1.csv"));
    }

    [Test]
    public void Nothing_is_written_into_a_folder_that_is_read()
    {
        WriteYears();
        var model = PathOf("model.json");
        Rating.Run("fit", Parts, "--formula", "claims ~ 1", "--exposure", "years", "--family", "poisson", "--save", model);
        Assert.That(Rating.Run("score", model, Parts, "--out", PathOf("parts/year=1/part-9.csv")).Error, Does.Contain("within the input"));
        Assert.That(Rating.Run("score", model, Parts, "--out", PathOf("parts.csv")).Status, Is.Zero);
        Assert.That(Extract.Read(PathOf("parts.csv"))["year"].Numbers(), Is.EqualTo([1, 1, 2, 2]));
    }

    [Test]
    public void A_study_is_drafted_and_run_on_a_folder_whose_hash_covers_names_and_contents()
    {
        const string Query = "SELECT 'Z' || range % 3 AS zone, 1 AS exposure, (range % 7 = 0)::INT AS claims, "
            + "(range % 7 = 0)::INT * (500 + range) AS cost FROM range(600)";
        DuckFiles.Copy(Query, Parts, "FORMAT parquet, PARTITION_BY (zone)");
        var study = PathOf("study.yaml");
        Assert.That(Rating.Run("init", Parts + "/", "--time-zone", "Europe/Paris", "--out", study).Status, Is.Zero);
        Assert.That(Rating.Run("run", study, "--out", PathOf("parts/out")).Error, Does.Contain("within the input"));
        Assert.That(Rating.Run("run", study, "--out", PathOf("out")).Status, Is.Zero);
        var before = InputFile.Of(Parts);
        Assert.That(File.ReadAllText(PathOf("out/manifest.json")), Does.Contain(before.Sha256).And.Contain("Europe/Paris"));
        Write("parts/_SUCCESS", "");
        Assert.That(InputFile.Of(Parts), Is.EqualTo(before));
        Directory.Move(PathOf("parts/zone=Z2"), PathOf("parts/zone=Z3"));
        Assert.That(InputFile.Of(Parts).Sha256, Is.Not.EqualTo(before.Sha256));
    }

    private static NUnit.Framework.Constraints.ContainsConstraint Refused(string words) =>
        Throws.TypeOf<RefusalException>().With.Message.Contains(words);

    private void WriteYears()
    {
        Write("parts/year=1/part-0.csv", Rows);
        Write("parts/year=2/part-0.csv", Rows);
    }
}

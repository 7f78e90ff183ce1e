using RatingModels.IO;

namespace RatingModels.Tests;

internal sealed class PenalisedFileTests : StudyFolder
{
    private const string Risks = """
        age,power,cover,body,ncd,miles,place
        18,55,Comp,Bus,0,5,P2
        39,,Theft,Coupe,9,12,P1
        NA,60,Fire,Van,1,19,P4
        """;

    /// <summary>A model with every kind of penalised term, in version 2 of the format. The file never changes.</summary>
    private static readonly string Frozen = Repository.File("tests/RatingModels.Tests/IO/Samples/model-2-penalised.json");

    // The file's estimates, added up by hand. A number goes with the level below it, or the first, and a new label with (any other).
    private static readonly double[] Rates = [4.84224927035, 2.60185491144, 3.03134188199];

    [Test]
    public void Version_2_gives_the_rates_of_its_tables() =>
        Assert.That(ModelFile.Load(Frozen).Predict(IO.Sample.Read(Risks)).Rates, Is.EqualTo(Rates).Within(1e-9));

    [Test]
    public void So_does_its_SQL([Values("SQLite", "DuckDB")] string engine)
    {
        var lines = Array.ConvertAll(Risks.ReplaceLineEndings("\n").Split('\n'), line => line.Split(','));
        var rates = new SqlEngine(engine, SqlDialect.Standard).Evaluate(
            ModelFile.Load(Frozen).ToSql(SqlDialect.Standard), [.. lines[0].Select(name => (name, ColumnKind.Text))], lines[1..]);
        Assert.That(rates, Is.EqualTo(Rates).Within(1e-9));
    }

    [Test]
    public void Saving_gives_back_what_was_opened()
    {
        ModelFile.Save(ModelFile.Load(Frozen), PathOf("model.json"));
        Assert.That(File.ReadAllText(PathOf("model.json")), Is.EqualTo(File.ReadAllText(Frozen).ReplaceLineEndings("\n")));
    }
}

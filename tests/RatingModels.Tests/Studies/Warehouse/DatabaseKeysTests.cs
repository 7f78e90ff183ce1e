using RatingModels.IO;
using RatingModels.Reports;
using RatingModels.Studies;

namespace RatingModels.Tests;

/// <summary>A study that names a database, as far as none is needed.</summary>
internal sealed class DatabaseKeysTests : StudyFolder
{
    private const string Connection = "postgres:Host=127.0.0.1;Database=motor";

    private const string Rest = """
        frequency: {formula: claims ~ area, family: poisson}
        claim_types: {all: {cost: 1000}}
        points: {factors: [area]}
        """;

    [Test]
    public void The_file_and_the_library_name_a_table_alike()
    {
        var data = Load($"database: '{Connection}', table: past, columns: [area, years], keep_totals: true").Scenarios[0].Policies.Data;
        var table = new Database(Connection).Table("past");
        Assert.That(data, Is.EqualTo(DataSource.From(table.KeepTotals(), ["area", "years"])));
        Assert.That(data, Is.Not.EqualTo((DataSource)table));
    }

    [TestCase("table: past", "'database' is missing")]
    [TestCase($"database: '{Connection}'", "one of the keys")]
    [TestCase($"database: '{Connection}', table: past, query: SELECT 1", "cannot both be given")]
    [TestCase($"database: '{Connection}', table: past, file: study.yaml", "cannot both be given")]
    [TestCase($"database: '{Connection}', file: study.yaml", "'database' does nothing")]
    [TestCase($"database: '{Connection}', table: past, decimal: comma", "are for a file")]
    [TestCase("database: motor, table: past", "not understood")]
    public void A_source_that_is_not_one_thing_is_refused_at_its_line(string keys, string problem) =>
        Assert.That(() => Load(keys), Throws.TypeOf<RefusalException>().With.Message.Contains(problem).And.Message.Contains("line 2"));

    [TestCase($"database: '{Connection};Password=sesame', table: past")]
    [TestCase("database: 'clickhouse:http://me:sesame@127.0.0.1:8123/', table: past")]
    [TestCase($"file: '{Connection};Password=sesame'")]
    [TestCase("database: ['odbc:DSN=motor;PWD=sesame'], table: past")]
    [TestCase($"database: '{Connection}', table: past, password: sesame")]
    [TestCase($"database: '{Connection}', query: \"SELECT * FROM dblink('dbname=old password=sesame', 'TABLE past') AS past (a int)\"")]
    [TestCase($"database: '{Connection}', query: \"SELECT * FROM remote('127.0.0.1', motor, past, 'me', 'sesame')\"")]
    public void A_password_is_refused_and_not_repeated(string keys)
    {
        var refusal = Assert.Throws<RefusalException>(() => Load(keys))!;
        Assert.That($"{refusal} {refusal.Value}", Does.Contain("password").And.Not.Contain("sesame"));
    }

    [TestCase("postgres:host=db;Username=me;Database=motor;SSL Key=/keys/me.pem", "postgres:Host=db;Database=motor")]
    [TestCase("clickhouse:https://me@db:8443/gate/sesame?key=sesame&database=motor", "clickhouse:https://db:8443/?database=motor")]
    [TestCase("odbc:DSN=motor;AccessKey={ses;ame}", "odbc:DSN=motor")]
    public void Only_the_place_of_a_server_is_recorded(string connection, string recorded) =>
        Assert.That(new Database(connection).Table("past").Address.Server, Is.EqualTo(recorded));

    [Test]
    public void A_manifest_of_version_2_keeps_opening()
    {
        File.Copy(Repository.File("tests/RatingModels.Tests/Reports/manifest-2.json"), PathOf(Manifest.Name));
        Assert.That(Manifest.Outputs(Folder).Keys, Does.Contain("tariff.sql"));
        Assert.That(ManifestDatabases.Read(Manifest.Open(Folder)), Is.EqualTo(new[]
        {
            ("table past", "rows 4, exposure 75, claims 11"),
            ("the query of standing business", "rows 2, exposure 75"),
        }));
    }

    private Study Load(string keys) => StudyFile.Load(Write("study.yaml", $"version: 2\npolicies: {{{keys}, exposure: years}}\n{Rest}"));
}

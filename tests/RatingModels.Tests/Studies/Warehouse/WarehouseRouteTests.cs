using RatingModels.IO;
using RatingModels.Studies;

namespace RatingModels.Tests;

/// <summary>A review by the other ways to a database.</summary>
[Category("External")]
internal sealed class WarehouseRouteTests
{
    [TestCase("PGBOUNCER", null)]
    [TestCase("ODBC", null)]
    [TestCase("SQLITE", "this engine may group labels")]
    public void A_review_is_that_of_the_files(string route, string? whyFetched)
    {
        using var book = new WarehouseBook(route);
        WarehouseStudyTests.AssertAsFromFiles(book, WarehouseStudyTests.Joined, whyFetched);
    }

    [Test]
    public void A_query_whose_rows_change_between_its_runs_is_refused()
    {
        // The number of rows follows the length of the statement that asks for them.
        using var database = new TestDatabase("POSTGRES");
        const string Rows = "SELECT g % 2 AS area, 0.5 AS years, g % 3 AS n FROM generate_series(1, 2000 + length(current_query())) g";
        File.WriteAllText(database.File("study.yaml"), $$$"""
            version: 2
            policies: {database: '{{{database.Connection}}}', query: '{{{Rows}}}', exposure: years}
            frequency: {formula: n ~ factor(area), family: poisson}
            claim_types: {all: {cost: 1000}}
            points: {factors: [area]}
            """);
        Assert.That(() => StudyFile.Run(database.File("study.yaml")),
            Throws.TypeOf<RefusalException>().With.Message.Contains("changed while it was read"));
    }

    [TestCase("POSTGRES")]
    [TestCase("PGBOUNCER")]
    [TestCase("ODBC")]
    public void The_queries_of_a_visit_see_one_snapshot_even_after_one_has_failed(string route)
    {
        using var database = new TestDatabase(route);
        var name = database.Create("paid int", "VALUES (1)");
        int Rows(DatabaseVisit visit, string table) => visit.Open(new(database.Connection, table, null), table, false).Read().RowCount;
        using DatabaseVisit first = new(), second = new();
        Assert.That(Rows(first, name), Is.EqualTo(1));
        database.Execute($"INSERT INTO {name} VALUES (2)");
        Assert.That(() => Rows(first, "absent"), Throws.TypeOf<RefusalException>());
        Assert.That(Rows(first, name), Is.EqualTo(1));
        Assert.That(Rows(second, name), Is.EqualTo(2));
    }
}

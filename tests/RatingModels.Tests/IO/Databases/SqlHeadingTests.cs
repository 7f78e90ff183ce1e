using RatingModels.IO;

namespace RatingModels.Tests.IO;

internal sealed class SqlHeadingTests
{
    // PostgreSQL and ClickHouse match a quoted name by its case, and a study does not.
    [Test]
    public void A_tariff_for_one_table_spells_columns_as_the_table_does([Values] SqlDialect dialect)
    {
        var manual = TariffFile.Load(Repository.File("tests/RatingModels.Tests/IO/Samples/manual-1.csv"));
        var sql = new Sql(dialect) { Heading = column => column.ToUpperInvariant() };
        var expression = manual.ToSql(sql, UnseenLevels.Refuse);
        foreach (var column in new[] { "area", "value", "age", "cover", "insured", "ncd" })
            Assert.That(expression, Does.Contain(sql.Name(column.ToUpperInvariant())).And.Not.Contain(sql.Name(column)));
    }
}

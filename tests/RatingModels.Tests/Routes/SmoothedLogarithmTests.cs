using RatingModels.IO;
using static System.FormattableString;

namespace RatingModels.Tests;

/// <summary>Each value of <c>smooth(log(x))</c> stands on an edge, which an engine must not round it below.</summary>
internal sealed class SmoothedLogarithmTests : StudyFolder
{
    [Test]
    public void Each_value_keeps_its_own_level([Values("SQLite", "DuckDB")] string engine) => Check(new(engine, SqlDialect.Standard));

    [Test, Category("External")]
    public void So_it_does_on_a_server([Values(SqlDialect.Postgres, SqlDialect.Clickhouse)] SqlDialect dialect) =>
        Check(new("server", dialect));

    // With no penalty, a level's rate is its own claims.
    private void Check(SqlEngine engine)
    {
        int[] powers = [1, 27, 28, 29, 109, 110, 111];
        var rows = Write("rows.csv", "power,claims\n" + string.Concat(powers.Select(power => Invariant($"{power},{power}\n"))));
        var model = new ModelSpec("claims ~ smooth(log(power), strength = 0)", Family.Poisson).Fit(Extract.Read(rows)).Model;
        var rates = engine.Evaluate(
            model.ToSql(engine.Dialect), [("power", ColumnKind.Whole)], powers.Select(power => new[] { Invariant($"{power}") }));
        Assert.That(rates, Is.EqualTo(powers).Within(1e-6));
    }
}

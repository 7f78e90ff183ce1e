using System.Text;
using RatingModels.IO;
using Text = RatingModels.Tests.IO.Sample;

namespace RatingModels.Tests.Data;

public class YesNoTests
{
    private static readonly ModelSpec Spec = new("claimed ~ 1", Family.Binomial);

    [TestCase("TRUE", "FALSE")]
    [TestCase("Yes", "no")]
    [TestCase("Y", "N")]
    [TestCase("S", "N")]
    [TestCase("Sí", "No")]
    [TestCase("Sim", "Não")]
    [TestCase("WAAR", "ONWAAR")]
    public void TwoWordsAreABinomialResponse(string yes, string no)
    {
        foreach (var fit in Fits(no, no, yes, no, yes))
            Assert.That(fit().Rows.Used.Response, Is.EqualTo(2));
    }

    [TestCase("Yes No Maybe", 4)]
    [TestCase("Y N N S", 5)]
    [TestCase("Yes No No 2", 5)]
    [TestCase("S S S", 2)]
    [TestCase("N N N", 2)]
    public void AThirdValueOrALoneLetterIsRefusedByLine(string values, int line)
    {
        foreach (var fit in Fits(values.Split(' ')))
            Assert.That(Text.Refusal(fit).Line, Is.EqualTo(line));
    }

    [TestCase("POSTGRES", "boolean", "true", "false")]
    [TestCase("POSTGRES", "text", "'Sí'", "'No'")]
    [TestCase("CLICKHOUSE", "String", "'Y'", "'N'")]
    [Category("External")]
    public void TheWordsAreSummedInADatabase(string route, string type, string yes, string no)
    {
        using var database = new TestDatabase(route);
        var table = database.Create($"claimed {type}", $"VALUES ({yes}), ({no}), ({yes}), ({no}), ({no})");
        foreach (var run in database.FitBothWays("--table", table, "--formula", "claimed ~ 1", "--family", "binomial"))
            Assert.That(run.Output, Does.Match(@"""actual_total"": ?2\b").And.Not.Contain("not-pushed-down"));
    }

    // Held, and streamed a row or so at a time.
    private static Func<ModelFit>[] Fits(params string[] values)
    {
        var bytes = Encoding.UTF8.GetBytes("id,claimed\n" + string.Concat(values.Select(value => $"p,{value}\n")));
        return
        [
            () => Spec.Fit(Text.Open(bytes).ReadAll()),
            () => ModelFit.Of(Spec, new ModelData(Spec, FileFitting.Sum(Spec, Text.Open(bytes, chunkSize: 4))!, Workers.Default)),
        ];
    }
}

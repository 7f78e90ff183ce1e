using System.Globalization;
using System.Text;
using CsCheck;
using RatingModels.IO;

namespace RatingModels.Tests.IO;

public class ExtractProperties
{
    private const string Damage = "\"\"\",,; \t\r\n\0=-.(%€1aé";

    private static readonly string[] Labels =
        ["A", "Père", "NA", "01234", "a,b;c", "5\" tyre", "\"x\"", "two\nlines", "a long label of a level", ""];

    [Test]
    public void ATableInAnyFormReadsAsItselfWholeOrInBatches() => ForAll(Gen.Int, 300, seed =>
    {
        var random = new Random(seed);
        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
        var (delimiter, lineEnd, quoteAll) = (Pick(",", ";", "\t", "|"), Pick("\n", "\r\n", "\r"), Pick(true, false));
        var mark = Pick(".", ",");
        var marks =
            new NumberFormatInfo { NumberDecimalSeparator = mark, NumberGroupSeparator = Pick("", " ", "'", mark == "." ? "," : ".") };
        var format = Pick("#,0.00", "£#,0.00;(£#,0.00)", "#,0.00 €");
        var text = new StringBuilder(Pick("", $"sep={delimiter}{lineEnd}") + Pick("", $"Motor portfolio{lineEnd}{lineEnd}"));
        void Write(params string[] fields) => text.AppendJoin(delimiter, fields.Select(field =>
            quoteAll || field.AsSpan().ContainsAny(delimiter + "\"\n") ? $"\"{field.Replace("\"", "\"\"")}\"" : field)).Append(lineEnd);

        Write("Label", "Paid");
        var rows = new List<(string Label, decimal Paid, long Line)>();
        for (var count = random.Next(3, 80); rows.Count < count; text.Append(Pick("", "", "", lineEnd, delimiter + lineEnd)))
        {
            rows.Add((Pick(Labels), random.Next(-99_999, 999_999_999) / 100m, text.ToString().ReplaceLineEndings("\n").Count('\n') + 1));
            Write(rows[^1].Label, rows[^1].Paid.ToString(format, marks));
        }

        var hasTotal = Pick(true, false);
        if (hasTotal)
            Write("Total", rows.Sum(row => row.Paid).ToString(format, marks));
        var encoding = Pick(Encoding.UTF8, Encoding.Unicode, CodePagesEncodingProvider.Instance.GetEncoding(1252)!);
        byte[] bytes = [.. Pick(encoding.GetPreamble(), []), .. encoding.GetBytes(text.ToString())];
        var reader = () => Sample.Open(bytes, new() { Workers = new() { Threads = random.Next(1, 4) } }, chunkSize: random.Next(1, 400));

        foreach (var tables in new[] { [reader().ReadAll()], reader().ReadBatches().ToList() })
        {
            var read = tables.SelectMany(table => table["label"].Texts().Zip(table["paid"].Numbers(), table.Lines()));
            Assert.That(read, Is.EqualTo(rows.Select(row => (row.Label, (double)row.Paid, row.Line))));
            Assert.That(tables.All(table => table["paid"].IsNumeric && table.Warnings.Count == (hasTotal ? 1 : 0)));
        }
    });

    [Test]
    public void DamagedTextIsReadOrRefusedAlikeHoweverItIsCut() =>
        ForAll(Gen.Select(Gen.Select(Gen.Int[0, 56], Gen.Char[Damage]).Array[1, 8], Gen.Int[1, 30]), 1000, sample =>
        {
            var (damage, chunkSize) = sample;
            var text = damage.Aggregate(
                "group,years,n\nA,1,1\n\"B, C\",2.5,2\r\nD,\"0.5\",3\nE,4,6\nTotal,8,12\n",
                (whole, hit) => whole.Insert(hit.Item1, $"{hit.Item2}"));
            Assert.That(Outcome(text, chunkSize), Is.EqualTo(Outcome(text, 1 << 20)), text);
        });

    [Test]
    public void PlainNumbersAreReadToTheLastBit() => ForAll(Gen.Select(Gen.Double[-1e9, 1e9], Gen.Int[0, 12]), 5000, sample =>
    {
        var text = sample.Item1.ToString($"F{sample.Item2}", CultureInfo.InvariantCulture);
        Assert.That(NumberText.Read(text).WithPoint, Is.EqualTo(double.Parse(text, CultureInfo.InvariantCulture)), text);
    });

    // Every case comes from one seed, so every run tries the same ones.
    private static void ForAll<T>(Gen<T> cases, int count, Action<T> check)
    {
        var random = new PCG(1, 1984);
        for (var done = 0; done < count; done++)
            check(cases.Generate(random, null, out _));
    }

    private static string Outcome(string text, int chunkSize)
    {
        try
        {
            var table = Sample.Open(Encoding.UTF8.GetBytes(text), new() { Workers = new() { Threads = 1 } }, chunkSize).ReadAll();
            return string.Join('|', [.. table.Lines(), .. table.Columns.SelectMany(one => one.Texts().Append($"{one.IsNumeric}"))]);
        }
        catch (RefusalException)
        {
            return "refused";
        }
    }
}

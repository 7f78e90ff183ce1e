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
        var top = text.ToString();
        var rows = new List<(string Label, decimal Paid, long Line)>();
        var joinedAt = Pick(0, 2);
        for (var count = random.Next(3, 80); rows.Count < count; text.Append(Pick("", "", "", lineEnd, delimiter + lineEnd)))
        {
            if (rows.Count == joinedAt && joinedAt > 0)
                text.Append(top);
            rows.Add((Pick(Labels), random.Next(-99_999, 999_999_999) / 100m, text.ToString().ReplaceLineEndings("\n").Count('\n') + 1));
            Write(rows[^1].Label, rows[^1].Paid.ToString(format, marks));
        }

        var hasTotal = Pick(true, false);
        if (hasTotal)
            Write("Total", rows.Sum(row => row.Paid).ToString(format, marks));
        var hasCount = Pick(true, false);
        if (hasCount)
            text.Append(CultureInfo.InvariantCulture,
                $"({rows.Count + (hasTotal ? 1 : 0)} {Pick("rows", "rows affected", "Zeilen")}){lineEnd}");
        var warnings = new[] { hasTotal, hasCount, joinedAt > 0 }.Count(isWarned => isWarned);
        var encoding = Pick(Encoding.UTF8, Encoding.Unicode, CodePagesEncodingProvider.Instance.GetEncoding(1252)!);
        byte[] bytes = [.. Pick(encoding.GetPreamble(), []), .. encoding.GetBytes(text.ToString())];
        var reader = () => Sample.Open(bytes, new() { Workers = new() { Threads = random.Next(1, 4) } }, chunkSize: random.Next(1, 400));

        foreach (var tables in new[] { [reader().ReadAll()], reader().ReadBatches().ToList() })
        {
            var read = tables.SelectMany(table => table["label"].Texts().Zip(table["paid"].Numbers(), table.Lines()));
            Assert.That(read, Is.EqualTo(rows.Select(row => (row.Label, (double)row.Paid, row.Line))));
            Assert.That(tables.All(table => table["paid"].IsNumeric && table.Warnings.Count == warnings));
        }
    });

    [Test]
    public void ATableSplitBySpacesOrBoxedReadsAsItself() => ForAll(Gen.Int, 300, seed =>
    {
        var random = new Random(seed);
        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
        var form = Pick("aligned", "ruled", "psql", "mysql", "print", "write.table");
        string[] header = [Pick("area", "risk area"), Pick("years", "car years"), "paid"];
        var rows = Enumerable.Range(0, random.Next(3, 40)).Select(row => new[]
        {
            Pick("A", "North East", "Côte d'Or", "Zone 2", row > 0 && form != "print" ? "" : "B"),
            row > 0 && random.Next(9) == 0 ? Pick("NA", form is "print" or "write.table" ? "NA" : "") : $"{random.Next(999)}.5",
            $"{random.Next(1, 9_999_999)}",
        }).ToList();
        var widths = header.Select((name, at) => rows.Append(header).Max(row => row[at].Length)).ToArray();
        IEnumerable<string> Pad(string[] row) =>
            row.Select((cell, at) => at == 0 && form != "print" ? cell.PadRight(widths[at]) : cell.PadLeft(widths[at]));
        string Line(string[] row, int number) => form switch
        {
            "psql" => $" {string.Join(" | ", Pad(row))}",
            "mysql" => $"| {string.Join(" | ", Pad(row))} |",
            "print" => $"{(number > 0 ? $"{number}" : ""),-2} {string.Join(' ', Pad(row))}",
            "write.table" => number > 0 ? $"\"{number}\" \"{row[0]}\" {row[1]} {row[2]}" : $"\"{string.Join("\" \"", row)}\"",
            _ => string.Join(form == "ruled" ? " " : "  ", Pad(row)),
        };

        var rule = string.Join('+', widths.Select(width => new string('-', width + 2)));
        var lines = rows.Prepend(header).Select(Line).ToList();
        lines = form switch
        {
            "psql" => [lines[0], rule, .. lines[1..], $"({rows.Count} rows)"],
            "mysql" => [$"+{rule}+", lines[0], $"+{rule}+", .. lines[1..], $"+{rule}+", $"{rows.Count} rows in set (0.00 sec)"],
            "ruled" => [lines[0], Line([.. widths.Select(width => new string('-', width))], 0), .. lines[1..]],
            _ => lines,
        };
        var text = Pick("", "Motor portfolio\n\n") + string.Join(Pick("\n", "\r\n"), lines);
        var reader = () => Sample.Open(Encoding.UTF8.GetBytes(text), new() { KeepTotals = true }, chunkSize: random.Next(1, 400));

        foreach (var tables in new[] { [reader().ReadAll()], reader().ReadBatches().ToList() })
        {
            Assert.That(tables[0].Columns.TakeLast(3).Select(column => column.Name), Is.EqualTo(header), text);
            Assert.That(tables.SelectMany(table => table[header[0]].Texts()), Is.EqualTo(rows.Select(row => row[0])), text);
            foreach (var at in Enumerable.Range(1, 2))
            {
                var figures = rows.Select(row => row[at] is "" or "NA" ? double.NaN : double.Parse(row[at], CultureInfo.InvariantCulture));
                Assert.That(tables.SelectMany(table => table[header[at]].Numbers()), Is.EqualTo(figures), text);
            }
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

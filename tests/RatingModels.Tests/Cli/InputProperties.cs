using System.Formats.Tar;
using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using ClosedXML.Excel;
using CsCheck;

namespace RatingModels.Tests;

public class InputProperties : StudyFolder
{
    private const string Cells = "zone,age,years,claims,cost\nN,20,10.5,3,900\nN,30,20,2,500\nN,50,31,2,450\n"
        + "S,20,12,5,1800\nS,30,25.25,4,1100\nS,50,40,3,700\n";

    private static readonly string[] Poisson = ["--family", "poisson", "--exposure", "years"];

    private static readonly string[] Splinters =
    [
        "", "0", "-1", "1e308", "1e-320", "99999999999", "null", "NaN", "[]", "{}", "\"\"", "\"", "'", "`", "(", ")", "[", "{", ":", ",",
        "*", "~", "^", "-", "+", "\n", "\t", "\0", "é", "&a ", "*a", "!", "#", "Total", "true", "zone", "age", "0.5", "\\", "? ",
    ];

    [Test]
    public void A_table_in_any_form_gives_the_clean_fit() => Gen.Int.ForAll(200, seed =>
    {
        var random = new Random(seed);
        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
        var (delimiter, end, mark, quotesAll) = (Pick(",", ";", "\t", "|"), Pick("\n", "\r\n", "\r"), Pick(".", ","), Pick(true, false));
        var marks =
            new NumberFormatInfo { NumberDecimalSeparator = mark, NumberGroupSeparator = Pick("", " ", "'", mark == "." ? "," : ".") };
        var (money, margin, hasSubtotals) = (Pick("#,0.00", "£#,0.00", "#,0.00 €"), Pick("", delimiter), Pick(true, false));
        var text = new StringBuilder(Pick("", $"sep={delimiter}{end}")
            + Pick("", $"Motor{end}{end}", $"Motor, cars, 2024{end}",
                $"Run by:{delimiter}Pricing{delimiter}Rows:{delimiter}6{end}"));
        void Line(params string[] fields) => text.AppendJoin(delimiter, fields.Select(field =>
            quotesAll || field.Contains(delimiter, StringComparison.Ordinal) ? $"\"{field}\"" : field)).Append(margin + end);
        void Row(string label, IEnumerable<(decimal Years, decimal Paid)> rows) =>
            Line(label, rows.Sum(row => row.Years).ToString("#,0.0", marks), rows.Sum(row => row.Paid).ToString(money, marks));

        Line(Pick("zone", " ZONE "), Pick("car_years", "Car Years", "CAR  YEARS"), "Paid");
        string[] names = ["Côte", "Nord"];
        var zones = Array.ConvertAll(names, _ =>
            Enumerable.Range(0, 3).Select(_ => (Years: random.Next(5, 99_999) / 10m, Paid: random.Next(1, 9_999_999) / 100m)).ToList());
        foreach (var (name, rows) in names.Zip(zones))
        {
            rows.ForEach(row => Row(name, [row]));
            if (hasSubtotals)
                Row(Pick("Subtotal", $"{name} Total"), rows);
            text.Append(Pick("", end));
        }

        if (Pick(true, false))
            Row("Grand total", zones.SelectMany(rows => rows));
        var encoding = Pick(Encoding.UTF8, Encoding.Unicode, CodePagesEncodingProvider.Instance.GetEncoding(1252)!);
        File.WriteAllBytes(PathOf("d.csv"), [.. Pick(encoding.GetPreamble(), []), .. encoding.GetBytes(text.ToString())]);

        // With one factor, each level's fitted rate is its own total over its own exposure.
        var data = RatingModels.IO.Extract.Read(PathOf("d.csv"));
        var fit = new ModelSpec("paid ~ 0 + zone", Family.Poisson) { Exposure = "car_years" }.Fit(data);
        Assert.That(fit.Coefficients.Select(level => level.Level), Is.EqualTo(names), text.ToString());
        Assert.That(fit.Coefficients.Select(level => Math.Exp(level.Estimate!.Value)),
            Is.EqualTo(zones.Select(rows => (double)(rows.Sum(row => row.Paid) / rows.Sum(row => row.Years)))).Within(1e-5).Percent);
    });

    [Test]
    public void A_table_in_any_wrapping_gives_its_rows() => Gen.Int.ForAll(60, seed =>
    {
        var random = new Random(seed);
        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
        string[] zones = ["Côte", "Côte", "Côte", "Nord", "Nord"];
        var paid = Array.ConvertAll(zones, _ => random.Next(1_000, 999_999));
        var (group, cents) = Pick((".", ",-"), (".", ",--"), ("'", ".-"), (" ", ":-"), ("", ""));
        var marks = new NumberFormatInfo { NumberGroupSeparator = group };
        var rows = zones.Select((zone, row) => $"{zone};{paid[row].ToString("#,0", marks)}{cents}\n").ToArray();
        var header = Pick("", "Motor, cars, 2024\n") + "zone;paid\n";
        var parts =
            new[] { rows[..2], rows[2..] }.Select(part => header + string.Concat(part) + Pick("", $"({part.Length} rows)\n")).ToArray();
        var joined = Encoding.UTF8.GetBytes(string.Join(Pick("", "\ufeff"), parts));

        var path = PathOf($"{seed}");
        switch (Pick("joined", "padded gzip", "tar.gz", "folder", "merged cells"))
        {
            case "joined":
                File.WriteAllBytes(path, joined);
                break;
            case "padded gzip":
                File.WriteAllBytes(path, [.. Gzip(joined), .. new byte[random.Next(1, 600)]]);
                break;
            case "tar.gz":
                File.WriteAllBytes(path, Gzip(Tar(joined)));
                break;
            case "folder":
                Directory.CreateDirectory(path);
                foreach (var (at, part) in parts.Index())
                    File.WriteAllText(Path.Combine(path, $"part-0000{at}.csv"), part);
                break;
            default:
                SaveMerged(path += ".xlsx", zones, paid);
                break;
        }

        foreach (var tables in new[] { [RatingModels.IO.Extract.Read(path)], RatingModels.IO.Extract.ReadBatches(path).ToList() })
        {
            Assert.That(tables.SelectMany(table => RatingModels.Tests.IO.Sample.Texts(table["zone"])), Is.EqualTo(zones));
            Assert.That(tables.SelectMany(table => table["paid"].Numbers()), Is.EqualTo(paid), string.Concat(parts));
            if (!path.EndsWith(".xlsx", StringComparison.Ordinal) && parts[1].EndsWith("rows)\n", StringComparison.Ordinal))
                Assert.That(tables[0].Warnings.Select(warning => warning.Code), Does.Contain("sql-client-lines"));
        }
    });

    [Test]
    public void A_damaged_formula_is_fitted_or_refused() => Damage(
        "claims ~ merge(zone, all = [N, 'S x']) * band(age, 25, 40) + poly(cap(cost, 1, 999), 2) "
            + "+ spline(log(age), 3.3) + offset(log(years))",
        formula => ["fit", Write("d.csv", Cells), "--family", "poisson", "--formula", formula]);

    [Test]
    public void Damaged_text_is_fitted_or_refused() =>
        Damage(Cells, text => ["fit", Write("d.csv", text), "--formula", "claims ~ zone + age", .. Poisson]);

    [Test]
    public void Damaged_text_is_profiled_or_refused() => Damage(Cells, text => ["profile", Write("d.csv", text)]);

    [Test]
    public void A_damaged_model_is_used_or_refused()
    {
        var data = Write("d.csv", Cells);
        Rating.Run(["fit", data, "--formula", "claims ~ zone + band(age, 25) + poly(cost, 2)", .. Poisson, "--save", PathOf("m.json")]);
        Damage(File.ReadAllText(PathOf("m.json")), text => ["score", Write("m.json", text), data, "--out", PathOf("scored.csv")]);
    }

    [Test]
    public void A_damaged_study_is_run_or_refused()
    {
        var folder = Repository.File("data/coutts-1984");
        foreach (var file in Directory.GetFiles(folder))
            File.Copy(file, PathOf(Path.GetFileName(file)));
        var study = Regex.Replace(File.ReadAllText(PathOf("study.yaml")), "#.*", "");
        Damage(study, text => ["run", Write("study.yaml", text), "--out", PathOf("review")], cases: 100);
    }

    private static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(bytes);
        return packed.ToArray();
    }

    private static byte[] Tar(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var tar = new TarWriter(packed))
            tar.WriteEntry(new PaxTarEntry(TarEntryType.RegularFile, "export/d.csv") { DataStream = new MemoryStream(bytes) });
        return packed.ToArray();
    }

    private static void SaveMerged(string path, string[] zones, int[] paid)
    {
        using var book = new XLWorkbook();
        var sheet = book.AddWorksheet();
        sheet.Cell(1, 1).Value = "zone";
        sheet.Cell(1, 2).Value = "paid";
        sheet.Cell(2, 2).InsertData(paid);
        foreach (var zone in zones.Distinct())
            sheet.Range(Array.IndexOf(zones, zone) + 2, 1, Array.LastIndexOf(zones, zone) + 2, 1).Merge().FirstCell().Value = zone;
        book.SaveAs(path);
    }

    // Each case replaces, splits or repeats a few words and signs.
    private static void Damage(string sound, Func<string, string[]> command, int cases = 500)
    {
        Assert.That(Rating.Run(command(sound)), Has.Property("Status").Zero);
        var tokens = Regex.Matches(sound, @"[\w.]+|\s+|.").Select(match => match.Value).ToArray();
        var faults = new Dictionary<string, string>();
        string[] splinters = [.. Splinters, .. Splinters, .. tokens.Distinct()];
        Gen.Select(Gen.Int[0, tokens.Length - 1], Gen.Int[0, splinters.Length - 1], Gen.Bool).Array[1, 2].ForAll(cases, hits =>
        {
            var damaged = tokens.ToArray();
            foreach (var (at, splinter, keeps) in hits)
                damaged[at] = splinters[splinter] + (keeps ? damaged[at] : "");
            var run = Rating.Run(command(string.Concat(damaged)));
            if (run.Status == Cli.ExitStatus.Fault)
                faults.TryAdd(run.Error, string.Concat(damaged));
        });
        Assert.That(faults.Select(fault => fault.Key + fault.Value), Is.Empty, string.Join('\n', faults));
    }
}

using System.Collections;
using System.Text.Json;
using ClosedXML.Excel;
using RatingModels.IO;
using RatingModels.Reports;
using RatingModels.Studies;

namespace RatingModels.Tests;

internal sealed class ManifestTests : StudyFolder
{
    private const string Study = """
        version: 1
        policies: {file: d.csv, exposure: years, columns: [area, years, claims]}
        frequency: {formula: claims ~ area, family: poisson}
        claim_types: {all: {cost: 1000}}
        points: {factors: [area]}

        """;

    [SetUp]
    public void WriteData() => Write("d.csv", "area,years,claims,note\nA,10,1,x\nA,20,2,x\nB,5,2,x\nB,40,6,x\n");

    [Test]
    public void Every_setting_that_a_study_can_hold_is_recorded()
    {
        HashSet<Type> seen = [];
        List<string> forgotten = [];
        void Visit(Type type)
        {
            if (!seen.Add(type) || ManifestSettings.IsSingle(type) || type == typeof(Dataset))
                return;
            if (Nullable.GetUnderlyingType(type) is not null || type.IsAssignableTo(typeof(IEnumerable)))
            {
                Array.ForEach(type.IsArray ? [type.GetElementType()!] : type.GetGenericArguments(), Visit);
                return;
            }

            var written = ManifestSettings.Properties(type).ToList();
            var settings = type.GetProperties().Where(property => property.CanWrite && property.PropertyType != typeof(Workers))
                .Select(property => property.Name).Concat(type.GetFields().Where(field => !field.IsStatic).Select(field => field.Name));
            forgotten.AddRange(settings.Except(written.Select(property => property.Name)).Select(name => $"{type.Name}.{name}"));
            if ((written.Count == 0 && !type.IsAbstract) || !type.Namespace!.StartsWith("RatingModels", StringComparison.Ordinal))
                forgotten.Add($"{type.Name} cannot be written by its properties");
            else
                written.ForEach(property => Visit(property.PropertyType));
            foreach (var kind in type.Assembly.GetExportedTypes().Where(kind => kind.IsSubclassOf(type)))
                Visit(kind);
        }

        Visit(typeof(Study));
        Assert.That(forgotten, Is.Empty);
        Assert.That(seen, Is.SupersetOf(new[] { typeof(ReadOptions), typeof(OneWaySource), typeof(PinnedPoints) }));
    }

    [Test]
    public void The_columns_read_are_recorded_and_no_folder_is()
    {
        Run(Study, "first");
        var text = File.ReadAllText(Path.Combine(Run(Study + "existing: {tariff: first/tariff.json}", "second"), Manifest.Name));
        var scenario = JsonElement.Parse(text).GetProperty("settings").GetProperty("scenarios")[0];
        var columns = scenario.GetProperty("policies").GetProperty("data").GetProperty("options").GetProperty("columns");
        Assert.That(columns.EnumerateArray().Select(column => column.GetString()), Is.EqualTo(["area", "years", "claims"]));
        Assert.That(text, Does.Not.Contain(Path.GetFileName(Folder)));
    }

    [Test]
    public void Blank_text_is_recorded_and_a_tariff_in_memory_by_its_hash()
    {
        var path = Path.Combine(Run(Study, "first"), "tariff.json");
        var study = StudyFile.Load(PathOf("study.yaml"));
        var blank = new ConstantSource(1) { Where = new Dictionary<string, string> { ["area"] = "" } };
        var scenario = study.Scenarios[0] with { Frequency = new(blank), Existing = new() { Tariff = TariffFile.Load(path) } };
        using var swap = new FolderSwap(PathOf("second"));
        Write(swap.Draft("a.csv"), "");
        Manifest.Write(new("", scenario), [], swap);
        Assert.That(File.ReadAllText(swap.Draft(Manifest.Name)), Does.Contain("\"area\": \"\"").And.Contain(InputFile.Of(path).Sha256));
        Assert.That(swap.Drafted, Is.EqualTo(["a.csv", Manifest.Name]));
    }

    [Test]
    public void Scenarios_can_be_told_apart_by_their_files_and_sheets()
    {
        var folder = Run(Study + """
            scenarios:
              base: {}
              cost +5%: {frequency: {method: wls}}
              cost -5%: {frequency: {family: quasi-poisson}}
              claims cost +9% in a bad year: {frequency: {method: owls}}
              claims cost -9% in a bad year: {frequency: {max_iterations: 50}}
              CON: {}
            """, "out");
        Assert.That(Manifest.Outputs(folder).Keys.Where(name => name.StartsWith("scenarios/", StringComparison.Ordinal)),
            Is.SupersetOf(["scenarios/cost-plus-5-percent.json", "scenarios/cost-minus-5-percent.json", "scenarios/CON_.json"]));
        using var book = new XLWorkbook(Path.Combine(folder, "workbook.xlsx"));
        (string, string)[] endings = [("cost +5%", "cost +5%"), ("cost -5%", "cost -5%"), ("claims cost -9% in a bad year", " -9%")];
        foreach (var (name, ending) in endings)
        {
            var sheets = book.Worksheets.Where(sheet => sheet.Cell(1, 1).GetText().Contains($"in '{name}'", StringComparison.Ordinal));
            Assert.That(sheets.Select(sheet => sheet.Name), Is.Not.Empty.And.All.EndsWith(ending));
        }
    }

    private string Run(string study, string folder)
    {
        var run = Rating.Run("run", Write("study.yaml", study), "--out", PathOf(folder));
        Assert.That(run.Status, Is.Zero, run.Error);
        return PathOf(folder);
    }
}

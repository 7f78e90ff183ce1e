using System.CommandLine;
using System.CommandLine.Parsing;
using ClosedXML.Excel;
using RatingModels.Cli;

namespace RatingModels.Tests;

public class ReadingOptionTests
{
    private const string Prepare = "prepare {policies} --key policy --start start --end end --look-up postcode={zones} --claims {claims} "
        + "--accident accident --amount paid --out {out}";

    private const string Fleet = "fleet {fleets} --exposure vehicles --response cost --book book --claims {large} --cap 5000 ";

    // The study file says how the files of 'run' are read.
    private static readonly string[] WithoutTables = ["example", "sample", "run", "quote", "sql", "scale", "credits"];

    private static readonly Dictionary<string, string> Samples = new()
    {
        ["policies"] = "examples/policy-records",
        ["claims"] = "examples/claim-records",
        ["zones"] = "examples/zones",
        ["fleets"] = "examples/fleets",
        ["large"] = "examples/fleet-claims",
        ["answers"] = "examples/fleet-answers",
        ["risks"] = "examples/risks",
        ["losses"] = "examples/risk-claims",
        ["sizes"] = "examples/claim-sizes",
        ["scale"] = "hey-fleets/scale",
    };

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    private string Book => PathOf("book.xlsx");

    [OneTimeSetUp]
    public void WriteWorkbook()
    {
        using var book = new XLWorkbook();
        foreach (var (name, file) in Samples)
            book.AddWorksheet(name).Cell(1, 1)
                .InsertData(File.ReadLines(Repository.File($"data/{file}.csv")).Select(line => line.Split(',')));
        book.SaveAs(Book);
    }

    [OneTimeTearDown]
    public void DeleteFolder() => folder.Delete(recursive: true);

    [Test]
    public void Every_verb_that_reads_a_table_has_every_reading_option()
    {
        var plain = new Verb("plain", "");
        _ = new DataOptions(plain);
        var wanted = plain.Options.Select(option => option.Name).ToList();
        Assert.That(wanted, Is.SupersetOf(["--delimiter", "--decimal", "--encoding", "--sheet", "--keep-totals"]));
        foreach (var verb in Job.All().SelectMany(job => job.Verbs).SelectMany(Leaves).Where(verb => !WithoutTables.Contains(verb.Name)))
            Assert.That(verb.Options.Select(option => option.Name), Is.SupersetOf(wanted), verb.Name);
    }

    [TestCase("curtail {sizes} --limits 1000", "--sheet sizes")]
    [TestCase("credibility standard --probability 0.9 --tolerance 0.05 --basis pure-premium --claims {sizes}", "--sheet sizes")]
    [TestCase(Prepare, "--sheet policies --sheet claims=claims --sheet look-up:postcode=zones")]
    [TestCase(Fleet + "--priors {answers}", "--sheet claims=large --sheet fleets --sheet priors=answers")]
    [TestCase(Fleet + "--scale {scale}", "--sheet data=fleets --sheet claims=large --sheet scale=scale")]
    [TestCase("experience split {risks} --claims {losses} --group risk --exposure car_years --premium premium --amount amount "
        + "--splits 5000 --shares 0.8 --full 1000 --loading 0.25", "--sheet risks --sheet claims=losses")]
    public void Sheets_of_one_workbook_give_what_separate_files_give(string command, string sheets)
    {
        var separate = Run(command + " --json", name => Repository.File($"data/{Samples[name]}.csv"));
        var together = Run($"{command} --json {sheets}", _ => Book);
        Assert.That(together.Status, Is.Zero, together.Error);
        Assert.That(Figures(together), Is.EqualTo(Figures(separate)));

        static IEnumerable<string> Figures(Rating run) =>
            run.Json.EnumerateObject().Where(field => field.Name != "warnings").Select(field => field.ToString());
    }

    [TestCase("--sheet policies --sheet claims=claims", "--sheet look-up:postcode=NAME")]
    [TestCase("--sheet policies --sheet look-up:postcode=zones", "--sheet claims=NAME")]
    [TestCase("--sheet policies --sheet claim=claims", "data= or claims= or look-up:postcode=")]
    [TestCase("--sheet claims=a --sheet claims=b", "twice for one file")]
    public void A_refusal_says_how_to_reach_the_file(string sheets, string advice)
    {
        var run = Run($"{Prepare} {sheets}", _ => Book);
        Assert.That(run.Status, Is.EqualTo(2));
        Assert.That(run.Error, Does.Contain(advice));
    }

    [Test]
    public void Each_file_may_have_its_own_decimal_mark()
    {
        File.WriteAllText(PathOf("policies"), "policy;years\nA;1.500\nB;0.250\n");
        File.WriteAllText(PathOf("claims"), "policy;paid\nA;1.200\nB;3.400\n");
        var run = Run("prepare {policies} --key policy --exposure years --claims {claims} --amount paid --out {out} "
            + "--decimal point --decimal claims=comma", PathOf);
        Assert.That(run.Status, Is.Zero, run.Error);
        Assert.That(File.ReadAllLines(PathOf("out.csv"))[1..], Is.EqualTo(["A,1.5,1,1200", "B,0.25,1,3400"]));
    }

    [Test]
    public void A_sheet_that_names_no_file_still_reaches_the_claims_of_fleets()
    {
        var run = Run(Fleet + "--sheet large", name => name == "large" ? Book : Repository.File("data/examples/fleets.csv"));
        Assert.That(run.Status, Is.Zero, run.Error);
    }

    [Test]
    public void A_study_is_told_of_the_key_that_stands_for_an_option()
    {
        var study = File.ReadAllText(Repository.File("data/examples/records.yaml"));
        foreach (var file in Samples.Values.Select(Path.GetFileName))
            study = study.Replace($"{file}.csv", "book.xlsx", StringComparison.Ordinal);
        File.WriteAllText(PathOf("study.yaml"), study);
        Assert.That(Rating.Run("run", PathOf("study.yaml"), "--out", PathOf("review")).Error, Does.Contain("'sheet: NAME'"));
    }

    [Test]
    public void A_first_study_names_the_sheet_of_each_file()
    {
        using var book = new XLWorkbook();
        var numbers = Enumerable.Range(1, 40).ToList();
        book.AddWorksheet("Cover").Cell(1, 1).InsertTable(numbers.Select(number => new { policy = $"P{number}", exposure = 0.5 }));
        book.AddWorksheet("Losses").Cell(1, 1)
            .InsertTable(numbers[..4].Select(number => new { policy = $"P{number}", cost = 70 * number * number }));
        book.SaveAs(PathOf("two.xlsx"));
        const string Init = "init {two.xlsx} --claims {two.xlsx} --out {first.yaml} --sheet data=Cover";
        Assert.That(Run(Init, PathOf).Error, Does.Contain("--sheet claims=NAME"));

        var drafted = Run(Init + " --sheet claims=Losses", PathOf);
        Assert.That(drafted.Status, Is.Zero, drafted.Error);
        var premium = Run("run {first.yaml} --out {first} --json", PathOf).Json.GetProperty("build_up").GetProperty("risk_premium");
        Assert.That(premium.GetDouble(), Is.EqualTo(70 * (1 + 4 + 9 + 16) / 20.0).Within(1e-6));
    }

    [Test]
    public void A_time_zone_is_not_ignored_for_a_database()
    {
        var run = Rating.Run("fit", "--formula", "claims ~ zone", "--family", "poisson",
            "--database", "postgres:Host=127.0.0.1", "--time-zone", "UTC");
        Assert.That(run.Error, Does.Contain("--time-zone is for a file"));
    }

    private static IEnumerable<Command> Leaves(Command command) => command is Verb ? [command] : command.Subcommands.SelectMany(Leaves);

    private string PathOf(string name) => Path.Combine(folder.FullName, name);

    private Rating Run(string command, Func<string, string> file) => Rating.Run(
    [
        .. CommandLineParser.SplitCommandLine(command).Select(word => word.Split('{', '}') is [var before, var name, _]
            ? before + (name == "out" ? PathOf("out.csv") : file(name))
            : word),
    ]);
}

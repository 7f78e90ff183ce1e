using CsCheck;

namespace RatingModels.Tests;

public class TermListTests : StudyFolder
{
    private static readonly Gen<string> Awkward = Gen.String[Gen.Char["ab 1,()[]'\"`=:"], 1, 6];

    private static readonly Gen<string> Label = Gen.Select(Awkward, Gen.Char["'\"`"], (label, quote) =>
        $"{quote}{label.Replace($"{quote}", $"{quote}{quote}", StringComparison.Ordinal)}{quote}");

    private static readonly Gen<string> Term = Gen.Select(Awkward.Select(Formula.Quote), Label, Label, Gen.Int[0, 3],
        (column, group, level, kind) => kind switch
        {
            0 => column,
            1 => $"band({column}, 17, 25)",
            2 => $"merge({column},{group}=[{level}])",
            _ => $"merge(band(cap({column}, 80), 25), {group} = [ <25, {level} ]):cover",
        });

    [Test]
    public void Terms_that_the_parser_reads_come_back_whole() => Term.Array[1, 5].ForAll(2000, terms =>
    {
        Assert.That(terms.Select(term => Formula.ParseTerms(term).Count), Is.All.EqualTo(1));
        Assert.That(TermList.Split(string.Join(" , ", terms)), Is.EqualTo(terms));
        Assert.That(terms.Select(TermList.IsOpen), Is.All.False);
    });

    [Test]
    public void Any_column_can_be_listed_between_backticks() => Awkward.Array[1, 5].ForAll(2000, columns =>
        Assert.That(TermList.Columns(string.Join(',', columns.Select(Formula.Quote))), Is.EqualTo(columns)));

    [Test]
    public void Any_column_can_be_paired_with_any_level() => Gen.Select(Awkward, Awkward).ForAll(2000, pair =>
        Assert.That(TermList.Pair($"{Formula.Quote(pair.Item1)}={pair.Item2}"), Is.EqualTo((pair.Item1, pair.Item2.Trim()))));

    [TestCase("age [17,25), age (25,35], area", "age [17,25)", "age (25,35]", "area")]
    [TestCase("driver's age, owner's age", "driver's age", "owner's age")]
    [TestCase("age (driver's), b), c,, ", "age (driver's)", "b)", "c")]
    public void Bare_names_need_no_backticks(string list, params string[] items) => Assert.That(TermList.Split(list), Is.EqualTo(items));

    [Test]
    public void Options_that_name_a_level_read_it_alike()
    {
        const string Factor = "merge(age, young = ['[17,25)'])";
        Assert.That(FixedRelativity.Parse($"{Factor}=>=35:0.4"), Is.EqualTo(new FixedRelativity(Factor, ">=35", 0.4)));
        Assert.That(BaseLevels.Parse("`a=b`=[17,25)"), Is.EqualTo(BaseLevels.Largest.With("a=b", "[17,25)")));
    }

    [TestCase("merge(age, young = ['[17,25)', '[25,35)']), area", "table", "--response", "cost", "--exposure", "n", "--by")]
    [TestCase("merge(age, young = ['[17,25)', '[25,35)']), area", "points", "--premium", "cost", "--weight", "n", "--factors")]
    [TestCase("`use, main`, area", "census", "--date", "year", "--in-force", "n", "--factors")]
    [TestCase("`use, main`, area", "credibility estimate", "--response", "cost", "--exposure", "n", "--group")]
    public void Every_verb_reads_a_list_of_two(string list, string verb, params string[] options)
    {
        string[] ages = ["[17,25)", "[25,35)", "[35,99)"];
        var rows = Enumerable.Range(0, 24).Select(row => FormattableString.Invariant(
            $"\"{ages[row % 3]}\",Area{row / 3 % 2},Use{row / 6 % 2},{2023 + (row / 12)},10,{100 + (row * row % 17)}\n"));
        var file = Write("rows.csv", "age,area,\"use, main\",year,n,cost\n" + string.Concat(rows));
        var run = Rating.Run([.. verb.Split(' '), file, .. options, list]);
        Assert.That(run.Status, Is.Zero, run.Error);
        Assert.That(run.Output, Does.Contain("Area1").And.Contain(list.StartsWith('`') ? "Use1" : "young"));
    }
}

using RatingModels.IO;
using RatingModels.Studies;

namespace RatingModels.Tests.Studies;

/// <summary>What a study and its results say stays true as it is changed.</summary>
public class DraftRemarkTests : StudyFolder
{
    private const string Draft = """
        version: 2
        policies: {file: cells.csv, exposure: exposure}
        frequency:
          formula: claims ~ band(age, 30, 50) + area + cover
          family: poisson
        claim_types:
          all: {cost: 1000}
        rates:
          factors: &factors
            - >-  # guess: 3 bands
              band(age, 30, 50)
            - area  # guess: 4 levels
            - cover  # my own remark
            # guess: 'use' is left out: no more than chance
            # guess: 'sex' is left out: the law may forbid it
        points:
          factors: *factors

        """;

    private static readonly ModelAddress Frequency = new(null, RateKind.Frequency, 0);

    [TestCase("\n")]
    [TestCase("\r\n")]
    public void An_edit_takes_away_only_the_guesses_that_it_makes_untrue(string newLine)
    {
        Write("cells.csv", "age,area,cover,use,exposure,claims\n");
        var document = new StudyDocument(PathOf("s.yaml"), Draft.ReplaceLineEndings(newLine));
        string[] Comments() => [.. document.Text.Split(newLine).Select(line => line.Split("# ")).SelectMany(parts => parts.Skip(1))];

        document = ModelEdits.SetEdges(Frequency, "age", [40]).Apply(document);
        Assert.That(Comments(), Has.Length.EqualTo(4).And.No.Member("guess: 3 bands"));
        foreach (var formula in (string[])["claims ~ band(age, 40) + cover", "claims ~ band(age, 40)", "claims ~ band(age, 40) + use"])
            document = ModelEdits.SetFormula(Frequency, formula).Apply(document);

        Assert.That(Comments(), Is.EquivalentTo(["my own remark", "guess: 'sex' is left out: the law may forbid it"]));
        Assert.That(StudyFile.Read(document).Scenarios[0].Points.Factors, Is.EqualTo(["band(age, 40)", "use"]));
        Assert.That(document.Text, Does.Contain("*factors").And.Not.Contain(newLine + newLine));
    }

    [Test]
    public void A_selection_is_listed_with_its_peril_and_reason() =>
        Assert.That(TariffEdits.Select("area", "F", 1.25, "all", "Thin data").Description,
            Is.EqualTo("Selected 1.25 for area F in the peril 'all': Thin data"));

    [TestCase("south", false)]
    [TestCase("north", true)]
    public void A_pin_answers_the_warning_that_points_ignore_a_selection(string pinned, bool isWarned)
    {
        SmallStudy.In(Folder);
        var text = SmallStudy.Text.Replace("age]}", $"age], pin: {{area: {{{pinned}: 9}}}}}}")
            + "rates: {factors: [area], select: {area: {south: 2}}}\n";

        var result = StudyFile.Run(Write("study.yaml", text));

        Assert.That(result.Warnings.Any(warning => warning.Code == "judgement-not-shared"), Is.EqualTo(isWarned));
        Assert.That(result.Scenarios[0].Data.ToTables()[0].Notes, Has.Some.Contains("'Modelled against actual'"));
    }

    [Test]
    public void The_analysis_of_deviance_explains_the_degrees_of_freedom_of_an_order()
    {
        var cells = Extract.Read(Write("cells.csv", SmallStudy.Rows));
        var spec = new ModelSpec("claims ~ area + age", Family.Poisson) { Exposure = "exposure" };

        Assert.That((spec with { Rising = ["area"] }).Fit(cells).AnalysisOfDeviance().Notes, Has.Some.Contains("an order ties"));
        Assert.That(spec.Fit(cells).AnalysisOfDeviance().Notes, Has.None.Contains("an order ties"));
    }
}

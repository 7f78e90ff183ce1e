using RatingModels.IO;
using RatingModels.Studies;

namespace RatingModels.Tests.Studies;

/// <summary>An edit knows a setting in any spelling that the review takes.</summary>
internal sealed class SpeltSettingTests : StudyFolder
{
    private const string Manual = """
        rates: {factors: *factors, select: {age: {50+: 1.1}}, base: {age: 30-49}, as_indicated: cover}
        """;

    private static readonly ModelAddress Frequency = new(null, RateKind.Frequency, 0);

    private Dataset policies = null!;

    [SetUp]
    public void ReadPolicies() => policies = Extract.Read(Write("p.csv", StudyStyles.Policies()));

    [Test]
    public void A_band_that_is_spelt_another_way_keeps_its_settings_while_it_stands()
    {
        var added = Run(ModelEdits.AddTerm(Frequency, "use"), StudyStyles.Block + Manual).Rates!;
        Assert.That(added.Relativities.Single(row => row.Level == ">=50").Selected, Is.EqualTo(1.1));
        Assert.That(added.Spec.Base["age"], Is.EqualTo("30-49"));

        var moved = Run(ModelEdits.SetEdges(Frequency, "age", [35, 50]), StudyStyles.Block + Manual).Rates!;
        Assert.That(moved.Relativities.Single(row => row.Level == ">=50").Selected, Is.EqualTo(1.1));
        Assert.That(moved.Spec.Base, Is.Empty);
    }

    [Test]
    public void A_factor_that_goes_is_no_longer_kept_as_indicated()
    {
        var step = Make(ModelEdits.DropColumn(Frequency, "cover"), StudyStyles.Block + Manual);
        Assert.That(step.Description, Does.EndWith("Removed the 'as_indicated' setting of cover from the manual"));
        Assert.That(step.Text, Does.Not.Contain("as_indicated"));
    }

    [Test]
    public void A_column_that_goes_is_no_longer_held()
    {
        var step = Make(ModelEdits.DropColumn(Frequency, "cover"), WithFrequencyKey("hold: {cover: TP}"));
        Assert.That(step.Description, Does.Contain("Removed the held value of cover from the frequency"));
        Assert.That(step.Text, Does.Not.Contain("hold"));
    }

    [Test]
    public void A_listed_level_is_freed_or_fixed_again_whatever_its_case()
    {
        var study = WithFrequencyKey("fix: ['area=TOWN:1.2']");
        Assert.That(Make(ModelEdits.Free(Frequency, "area", "town"), study).Text, Is.EqualTo(StudyStyles.Block));
        Assert.That(Make(ModelEdits.Fix(Frequency, "area", "town", 1.3), study).Text,
            Is.EqualTo(WithFrequencyKey("fix: ['area=town:1.3']")));
    }

    [Test]
    public void Edits_that_are_made_together_tell_apart_levels_that_differ_only_in_case()
    {
        policies = new(Column.OfText("area", ["town", "Town"]));
        var both = TariffEdits.Select("area", "Town", 1).After(TariffEdits.Select("area", "town", 1.2));
        var text = Make(both, StudyStyles.Block + "rates: {factors: [area]}").Text;
        Assert.That(text, Does.Contain("select: {area: {town: 1.2, Town: 1}}"));
    }

    private static string WithFrequencyKey(string entry) =>
        StudyStyles.Block.Replace("# as usual\n", $"# as usual\n  {entry}\n", StringComparison.Ordinal);

    private Step Make(StudyEdit edit, string study) => edit.Make(new(PathOf("study.yaml"), study), policies);

    private ScenarioResult Run(StudyEdit edit, string study) =>
        new LiveStudy().Run(new StudyDocument(PathOf("study.yaml"), Make(edit, study).Text)).Proposed;
}

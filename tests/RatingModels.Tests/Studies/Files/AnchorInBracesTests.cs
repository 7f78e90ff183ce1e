using RatingModels.Studies;

namespace RatingModels.Tests;

internal sealed class AnchorInBracesTests
{
    [TestCase("{file: &x \"p.csv\", exposure: years}")]
    [TestCase("{file: &x 'p.csv' , exposure: years}")]
    [TestCase("{file: &x p.csv, exposure: &y years}")]
    [TestCase("{exposure: &y years, file: &x p.csv,}")]
    public void An_anchored_value_may_stand_anywhere_in_braces(string policies)
    {
        var document = new StudyDocument("s.yaml", $"policies: {policies}\nclaims: {{file: *x}}\n");
        var plain = new StudyDocument("s.yaml", "policies: {file: p.csv, exposure: years}\nclaims: {file: p.csv}\n");
        Assert.That(Nodes.Same(document.Root, plain.Root));
    }

    [Test]
    public void It_is_kept_when_its_neighbour_is_edited()
    {
        var document = new StudyDocument("s.yaml", "policies: {file: &x \"p.csv\", exposure: years}\n");
        Assert.That(YamlEditor.Set(document, ["policies", "exposure"], Nodes.Text("time")).Text,
            Is.EqualTo("policies: {file: &x \"p.csv\", exposure: time}\n"));
    }

    [TestCase("{file: &x \"p.csv\" exposure: years}")]
    [TestCase("{file: &x \"p.csv\" \"q.csv\", exposure: years}")]
    public void A_missing_comma_after_it_is_refused(string policies) => Assert.That(
        () => new StudyDocument("s.yaml", $"policies: {policies}\n").Root,
        Throws.TypeOf<RefusalException>().With.Message.Contains("not valid YAML"));
}

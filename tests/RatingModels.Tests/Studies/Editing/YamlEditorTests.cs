using CsCheck;
using RatingModels.Studies;

namespace RatingModels.Tests.Studies;

public class YamlEditorTests
{
    private static readonly string[] Labels =
    [
        "null", "", "a: b", "a #b", "<25", ">=70", "[17,25)", "it's", "\"q\" \\", "- x", "-1", "*", "01234", "é🚗", "a\tb", "a\nb", "x:",
            "? y",
        "`car age`", "a  b", "{", "%", "---",
    ];

    [TestCase("a: 1  # c\nb: 2\n", "a", "3", "a: 3  # c\nb: 2\n")]
    [TestCase("a: 1\r\n\r\nb:\r\n    c: 'x'\r\n", "b.d", "y", "a: 1\r\n\r\nb:\r\n    c: 'x'\r\n    d: y\r\n")]
    [TestCase("a: 'x'", "a", "it's", "a: 'it''s'")]
    [TestCase("a: {b: x}", "a.b", "f(1, 2)", "a: {b: \"f(1, 2)\"}")]
    [TestCase("a: {}", "a.>=70", "null", "a: {\">=70\": \"null\"}")]
    [TestCase("a:  # c\nb: 1", "a.x", "1", "a: {x: 1}  # c\nb: 1")]
    [TestCase("a: >-  # c\n  y ~ p\n  + q\n\nb: 1", "a", "y ~ p + r + q", "a: >-  # c\n  y ~ p\n  + r\n  + q\n\nb: 1")]
    [TestCase("a: >-\n  y ~ p\n    + q\nb: 1", "a", "y ~ r\n  + q", "a: >-\n  y ~ r\n    + q\nb: 1")]
    [TestCase("a:\n  - x  # c\n  - y\n", "a.0", null, "a:\n  # c\n  - y\n")]
    [TestCase("a:\n- x: 1\n  y: 2\n", "a.0.x", null, "a:\n- y: 2\n")]
    [TestCase("a: [x, y, z]", "a.2", null, "a: [x, y]")]
    [TestCase("a:\n  - x\n  # c\nb: 1", "b", null, "a:\n  - x\n  # c\n")]
    [TestCase("a: &m {x: 1}\nb: *m\n", "a.x", "2", "a: &m {x: 2}\nb: {x: 1}\n")]
    [TestCase("a: &m {x: 1}\nb: *m\n", "b.x", "2", "a: &m {x: 1}\nb: {x: 2}\n")]
    [TestCase("a: &m {x: 1}\nb: *m\n", "a", null, "b: {x: 1}\n")]
    [TestCase("a: &m {x: 1, y: 2}\nb:\n  <<: *m\n", "a.x", "3", "a: &m {x: 3, y: 2}\nb:\n  <<: *m\n  x: 1\n")]
    [TestCase("a: &m {x: 1, y: 2}\nb:\n  <<: *m\n", "b.x", null, "a: &m {x: 1, y: 2}\nb:\n  y: 2\n")]
    public void Only_the_value_changes(string text, string path, string? value, string expected) =>
        Assert.That(YamlEditor.Set(new("s.yaml", text), path.Split('.'), value is null ? null : Nodes.Text(value)).Text,
            Is.EqualTo(expected));

    [Test]
    public void What_cannot_be_written_is_refused() => Assert.That(
        () => YamlEditor.Set(new("s.yaml", "a: 1"), ["<<"], Nodes.Text("x")),
        Throws.TypeOf<RefusalException>().With.Message.Contains("text editor"));

    [Test]
    public void Any_value_can_be_set_or_removed_anywhere()
    {
        string[] texts =
        [
            .. StudyStyles.All, SampleTruth.Study,
            .. Directory.GetFiles(Repository.File("data"), "*.yaml", SearchOption.AllDirectories).Order().Select(File.ReadAllText),
        ];
        Gen.Int.ForAll(300, seed =>
        {
            var random = new Random(seed);
            T Any<T>(IReadOnlyList<T> all) => all[random.Next(all.Count)];
            var text = Any(texts);
            var document = new StudyDocument("s.yaml", text);
            for (var step = 0; step < 4; step++)
            {
                var path = Any([.. Paths(document.Root)]);
                if (document.Root.At(path) is MapNode && random.Next(2) == 0)
                    path = [.. path, Any(Labels)];
                Node label = Nodes.Text(Any(Labels));
                var value = Any([null, label, Nodes.List(Labels.Select(Nodes.Text)), Nodes.Empty.With(Any(Labels), label)]);
                var context = $"{string.Join('/', path)} = {(value is null ? "" : YamlSpelling.Inline(value, true))} in\n{document.Text}";
                var meant = document.Root.WithAt(path, value)!;
                Assert.DoesNotThrow(() => document = YamlEditor.Set(document, path, value), context);
                Assert.That(Nodes.Same(document.Root, meant), context);
                Assert.That(StudyStyles.Comments(document.Text), Is.EquivalentTo(StudyStyles.Comments(text)), context);
            }
        });
    }

    private static IEnumerable<string[]> Paths(Node node)
    {
        var steps = (node as MapNode)?.Keys() ?? (node as ListNode)?.Items.Select((_, at) => Nodes.Number(at).Text) ?? [];
        return steps.SelectMany(step => Paths(node.At(step)!).Select(string[] (rest) => [step, .. rest]).Append([step]));
    }
}

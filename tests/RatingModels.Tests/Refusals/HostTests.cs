using System.CommandLine;
using System.Reflection;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using RatingModels.Cli;
using RatingModels.Studies;

namespace RatingModels.Tests;

public sealed class HostTests : StudyFolder
{
    private static readonly Setting[] Settings =
        [.. typeof(Setting).GetFields(BindingFlags.Public | BindingFlags.Static).Select(field => (Setting)field.GetValue(null)!)];

    [Test]
    public void Every_setting_is_an_option_of_some_verb()
    {
        static IEnumerable<string> Options(Command verb) =>
            verb.Options.Select(option => option.Name).Concat(verb.Subcommands.SelectMany(Options));
        Assert.That(Settings.Select(setting => setting.Option).Except(Job.All().SelectMany(job => job.Verbs).SelectMany(Options)),
            Is.Empty);
    }

    [Test]
    public void A_study_spells_a_setting_by_a_key_that_it_has()
    {
        var keys = JsonNode.Parse(StudyFile.JsonSchema())!["definitions"]!.AsObject()
            .SelectMany(section => section.Value!["properties"]?.AsObject().Select(key => key.Key) ?? []);
        using var host = StudyHost.Enter();
        var spelt =
            Settings.Where(setting => setting.IsOffered).Select(setting => Regex.Match($"{setting}", "^'([a-z_]+)").Groups[1].Value);
        Assert.That(spelt, Does.Contain("bad_rows").And.Contain("end_is_covered").And.Contain("time_zone"));
        Assert.That(spelt.Except(keys), Is.Empty);
        Assert.That(Setting.UnseenAtDearest.IsOffered, Is.False);
    }

    [Test]
    public void A_host_follows_the_work_onto_other_threads_and_ends_with_it()
    {
        var spelt = new string[8];
        using (StudyHost.Enter())
            Parallel.For(0, spelt.Length, job => spelt[job] = $"{Setting.Sheet}");
        Assert.That(spelt, Is.All.EqualTo("'sheet: NAME'"));
        Assert.That($"{Setting.Sheet}", Is.EqualTo("--sheet"));
    }

    [Test]
    public void A_verb_advises_no_option_that_it_lacks()
    {
        var offered = true;
        var text = "";
        var verb = new Verb("try", "");
        verb.Text("--sheet", "NAME", "");
        verb.Does(_ =>
        {
            offered = Setting.ExcludeBadRows.IsOffered;
            text = Setting.Sheet.IfOffered($"give {Setting.Sheet}");
            return 0;
        }).Run(new Call(verb.Parse(""), TextWriter.Null, TextWriter.Null, default));
        Assert.That(offered, Is.False);
        Assert.That(text, Is.EqualTo("give --sheet"));
    }

    [Test]
    public void A_slip_is_told_once_whatever_its_labels_say_and_is_equal_to_its_saved_form()
    {
        static Warning Slip(Variable variable, params string[] levels) => LevelSlips.Of(variable, levels).Single();
        var zone = new FactorVariable(new ColumnValue("zone"));
        var merged = new MergedVariable(zone, [("far", ["x", "y"])]);
        var first = Slip(zone, "a, write this for b", "A, write this for b");
        var other = Slip(zone, "a, write this for c", "A, write this for c");
        var again = Slip(merged, "a, write this for b", "A, write this for b");
        Assert.That(LevelSlips.OnceEach([first, again, other]), Is.EqualTo([first, other]));
        Assert.That(new HashSet<Warning> { first }, Does.Contain(new Warning(first.Code, first.Message)));
    }
}

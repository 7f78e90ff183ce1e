namespace RatingModels.Tests;

/// <summary>Every verb that groups rows by a label says when two labels differ only by case.</summary>
public class AlikeLabelTests : StudyFolder
{
    private const string Totals = " --response cost --exposure n";

    [TestCase("fleet YEARS --group name" + Totals)]
    [TestCase("credibility estimate YEARS --group name" + Totals)]
    [TestCase("credibility estimate YEARS --group name,part" + Totals)]
    [TestCase("credibility estimate YEARS --group name --trend year --intercept barycentre" + Totals)]
    [TestCase("credibility merit YEARS --group name --years free --premium cost --response claims --exposure n")]
    [TestCase("credibility modify ONCE --group name --actual cost --expected n --full 1000")]
    [TestCase("credibility revise ONCE --group name --exposure n --existing cost --indicated cost --claim-count claims --full 1000")]
    [TestCase("experience whitney YEARS --group name --within 100 --between 10" + Totals)]
    [TestCase("experience split YEARS --claims ONCE --group name --exposure n --premium cost --amount cost "
        + "--splits 50 --z 0.5 --loading 0")]
    [TestCase("census YEARS --date year --in-force n --factors name")]
    [TestCase("validate YEARS --formula claims~part --family poisson --exposure n --folds 3 --keep-together name")]
    [TestCase("validate YEARS --formula claims~part --family poisson --exposure n --hold-out name=Acme")]
    [TestCase("validate YEARS --formula claims~part --family poisson --exposure n --hold-out year=2024 --period name")]
    [TestCase("compare YEARS --formula claims~part --family poisson --exposure n --folds 3 --keep-together name")]
    public void Two_spellings_are_warned_of(string command)
    {
        Assert.That(Slips(command, "ACME"), Has.One.Items.And.All.Contains("'name'").And.All.Contains("'ACME'"));
        Assert.That(Slips(command, "Cole"), Is.Empty);
    }

    [Test]
    public void A_claim_under_another_spelling_is_refused_with_the_fleets_own()
    {
        var claims = Write("claims.csv", "name,year,amount\nACME,2021,10\n");
        var run = Rating.Run("fleet", Rows("Cole", 12), "--group", "name", "--exposure", "n", "--claims", claims);
        Assert.That(run.Error, Does.Match(@"nearest\s+is\s+'Acme'"));
    }

    [Test]
    public void Keys_of_policies_and_of_a_look_up_are_warned_of()
    {
        var table = new Dataset(Column.OfText("name", ["Acme", "ACME"]), Column.OfNumbers("size", [1, 2]));
        var policies = new Dataset(Column.OfText("policy", ["p1", "P1"]), Column.OfText("name", ["Acme", "Acme"]));
        var spec = new PreparationSpec { Key = "policy", Steps = new() { LookUps = [new(table, "name")] } };
        Assert.That(spec.Prepare(policies).Warnings.Where(warning => warning.Code == "alike-levels").Select(warning => warning.Message),
            Has.Exactly(2).Items.And.One.Contains("'P1'").And.One.Contains("'ACME'"));
    }

    private List<string?> Slips(string command, string third)
    {
        var words = command.Split(' ').Select(word => word switch { "YEARS" => Rows(third, 12), "ONCE" => Rows(third, 3), _ => word });
        return [.. Rating.Run([.. words, "--json"]).Json.GetProperty("warnings").EnumerateArray()
            .Where(warning => warning.GetProperty("code").GetString() == "alike-levels")
            .Select(warning => warning.GetProperty("message").GetString())];
    }

    private string Rows(string third, int count)
    {
        string[] names = ["Acme", "Brix", third];
        var rows = Enumerable.Range(0, count).Select(row => FormattableString.Invariant(
            $"{names[row % 3]},p{row / 3 % 2},{2021 + (row / 3)},{row / 3},100,{5 + (row % 4)},{900 + (row * row % 7 * 100)}\n"));
        return Write(FormattableString.Invariant($"{count}.csv"), "name,part,year,free,n,claims,cost\n" + string.Concat(rows));
    }
}

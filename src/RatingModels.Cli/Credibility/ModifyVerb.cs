namespace RatingModels.Cli;

internal static class ModifyVerb
{
    public static Verb Create()
    {
        var verb = new Verb("modify", "Find each risk's experience modification, and check the plan.",
            "rating credibility modify data/examples/risk-losses.csv --group risk --actual actual --expected expected " +
            "--premium premium --k 20000");
        var group = verb.Required("--group", "COLUMN", "The names of the risks");
        var actual = verb.Required("--actual", "COLUMN", "The actual losses");
        var expected = verb.Required("--expected", "COLUMN", "The expected losses, which are also a risk's size");
        var premium = verb.Text("--premium", "COLUMN", "The book premiums to modify");
        var rule = verb.Choice("--rule", "The rule for credibility", PartialRule.Whitney, PartialRule.SquareRoot, PartialRule.Scaled);
        var full = verb.Number("--full", "AMOUNT", "The expected losses for full credibility");
        var k = verb.Number("--k", "K", "The K of E / (E + K); half of --full by default");
        var z = verb.Text("--z", "COLUMN", "Instead of a rule, the credibilities that your plan gives");
        var data = new DataOptions(verb, "A CSV file with a row for each risk");
        var output = new OutputOptions(verb);
        return verb.Does(call =>
        {
            var ruled = full(call) is not null || k(call) is not null || rule(call) != PartialRule.Whitney;
            if (ruled == (z(call) is not null))
                throw new RefusalException("Give the plan either as a rule, with --k or --full, or as a column, with --z.");
            var plan = new ModificationSpec(group(call), actual(call), expected(call))
            {
                Scale = ruled ? new(rule(call), full(call), k(call)) : null,
                Z = z(call),
                Premium = premium(call),
            }.Modify(data.Read(call));
            return output.Print(call, plan, json => json
                .Add("groups", plan.Risks, (row, risk) => row
                    .Add("group", risk.Group).Add("z", risk.Z).Add("modification", risk.Modification).Add("premium", risk.Premium))
                .Add("checks", plan.Checks.Where(check => check.Holds is not null), (row, check) => row
                    .Add("name", check.Name).Add("holds", check.Holds == true)
                    .Add("breaches", check.Breaches, (breach, name) => breach.Add("group", name))));
        });
    }
}

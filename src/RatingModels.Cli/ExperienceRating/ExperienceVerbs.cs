using System.CommandLine;
namespace RatingModels.Cli;

internal static class ExperienceVerbs
{
    private const string LoadingHelp = "The share of the premium that is not for claims, as 0.25";
    private const string MaximumHelp = "The credibility at full size; 1 by default";

    public static Command Create() =>
        new("experience", "Modify a manual premium by a risk's own claims.") { Split(), Credits(), Whitney() };

    private static Verb Split()
    {
        var verb = new Verb("split", "Find each risk's modification under a split or multi-split plan.",
            "rating experience split data/examples/risks.csv --claims data/examples/risk-claims.csv --group risk --exposure car_years " +
            "--premium premium --amount amount --splits 5000 --shares 0.8 --full 1000 --loading 0.25");
        var claims = verb.Required("--claims", "FILE", "A CSV file with a row for each claim");
        var group = verb.Required("--group", "COLUMN", "The risk's name, in both files");
        var exposure = verb.Required("--exposure", "COLUMN", "The risk's size");
        var premium = verb.Required("--premium", "COLUMN", "The manual premium for the period of the claims");
        var amount = verb.Required("--amount", "COLUMN", "The size of each claim");
        var splits = verb.Numbers("--splits", "A,B,...", "The claim sizes at which the layers meet");
        var shares = verb.Numbers("--shares", "A,B,...", "The share of expected losses in each layer but the top; by default the claims'");
        var full = verb.Numbers("--full", "A,B,...", "The exposure for full credibility in each layer; further layers have none");
        var z = verb.Numbers("--z", "A,B,...", "Each layer's credibility, in place of --full");
        var loading = verb.Rate("--loading", LoadingHelp, "L");
        var most = verb.Rate("--maximum-z", MaximumHelp, "Z");
        var large = verb.Choice<LargeClaimRule>("--large-claims", "What a layer does with a claim above it");
        var data = new DataOptions(verb, "A CSV file of risks, in one row or more each");
        var output = new OutputOptions(verb);
        data.AddFile("claims");
        return verb.Does(call =>
        {
            var plan = new SplitPlan(splits(call) ?? [])
            {
                Shares = shares(call),
                FullSizes = full(call),
                Credibilities = z(call),
                Loading = loading(call) ?? throw Missing("--loading"),
                MaximumCredibility = most(call) ?? 1,
                LargeClaims = large(call),
            };
            var rating = plan.Rate(data.Read(call, [group(call), exposure(call), premium(call)]),
                data.ReadFurther(call, "claims", claims(call), [group(call), amount(call)]),
                group(call), exposure(call), premium(call), amount(call));
            return output.Print(call, rating, json => json.Add("balance", rating.Balance).Add("groups", rating.Risks, (row, risk) => row
                .Add("group", risk.Risk).Add("exposure", risk.Exposure).Add("manual_premium", risk.Premium)
                .Add("modification", risk.Modification).Add("premium", risk.ModifiedPremium)
                .Add("layers", risk.Layers, (line, layer) => line
                    .Add("from", layer.From).Add("to", layer.To).Add("expected", layer.Expected).Add("actual", layer.Actual)
                    .Add("z", layer.Z))));
        });
    }

    private static Verb Credits()
    {
        var verb = new Verb("credits", "Print a split plan's table of credits.",
            "rating experience credits --share 0.8 --full 1000 --loading 0.25");
        var share = verb.Rate("--share", "The primary layer's share of expected losses", "K");
        var full = verb.Number("--full", "N", "The exposure for full credibility");
        var loading = verb.Rate("--loading", LoadingHelp, "L");
        var most = verb.Rate("--maximum-z", MaximumHelp, "Z");
        var sizes = verb.Numbers("--sizes", "A,B,...", "The exposures of the columns");
        var ratios = verb.Numbers("--loss-ratios", "A,B,...", "The primary loss ratios of the rows, as 0.1,0.2");
        var output = new OutputOptions(verb);
        return verb.Does(call =>
        {
            var table = new CreditTable(share(call) ?? throw Missing("--share"), full(call) ?? throw Missing("--full"),
                loading(call) ?? throw Missing("--loading"), most(call) ?? 1)
            {
                Sizes = sizes(call) ?? [],
                LossRatios = ratios(call) ?? [],
            };
            return output.Print(call, table, json => json.Add("sizes", table.Sizes, (column, size) => column
                .Add("size", size).Add("z", table.Credibility(size))
                .Add("credits", table.LossRatios, (row, ratio) => row.Add("loss_ratio", ratio).Add("credit", table.Credit(size, ratio)))));
        });
    }

    private static Verb Whitney()
    {
        var verb = new Verb("whitney", "Weigh each risk against the rest, with variances that you give.",
            "rating experience whitney data/examples/schemes.csv --group scheme --response cost --exposure car_years " +
            "--within 2000 --between 50");
        var group = verb.Required("--group", "COLUMN", "The risk's name");
        var experience = new ResponseOptions(verb);
        var within = verb.Number("--within", "V", "The variance of the experience of one unit of exposure");
        var between = verb.Number("--between", "V", "The variance between the risks' true means");
        var book = verb.Number("--book-rate", "RATE", "An exact rate to weigh against, in place of the other risks");
        var data = new DataOptions(verb, "A CSV file of risks, in one row or more each");
        var output = new OutputOptions(verb);
        return verb.Does(call =>
        {
            var rating = new WhitneySpec(group(call), experience.Response(call),
                within(call) ?? throw Missing("--within"), between(call) ?? throw Missing("--between"))
            {
                Exposure = experience.Exposure(call),
                Weight = experience.Weight(call),
                BookRate = book(call),
            }.Rate(data.Read(call, experience.Columns(call, group(call))));
            return output.Print(call, rating, json => json.Add("groups", rating.Risks, (row, risk) => row
                .Add("group", risk.Risk).Add("exposure", risk.Exposure).Add("mean", risk.Mean).Add("rest", risk.Rest)
                .Add("z", risk.Z).Add("estimate", risk.Estimate)));
        });
    }

    internal static RefusalException Missing(string option) => new($"{option} is needed. Add it, or see --help.");
}

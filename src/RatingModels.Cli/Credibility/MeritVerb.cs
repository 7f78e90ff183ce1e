namespace RatingModels.Cli;

internal static class MeritVerb
{
    public static Verb Create()
    {
        var verb = new Verb("merit", "Measure the credibility of one car's claim-free years.",
            "rating credibility merit data/bailey-simon-1959/merit.csv --group class --years claim_free_years --response claims " +
            "--premium premium --exposure car_years",
            "rating credibility merit data/examples/risk-mixture.csv --mixture frequency --exposure risks");
        var group = verb.Text("--group", "COLUMN", "The classes");
        var years = verb.Text("--years", "COLUMN", "The claim-free years before the period observed");
        var response = verb.Text("--response", "COLUMN", "The numbers of claims, or the losses");
        var premium = verb.Text("--premium", "COLUMN", "The premiums, before any merit discount");
        var exposure = verb.Required("--exposure", "COLUMN", "The car-years");
        var claims = verb.Text("--claim-count", "COLUMN", "The numbers of claims, where the response is losses");
        var mixture = verb.Text("--mixture", "COLUMN", "Instead of experience, a model: the true frequency of each kind of risk");
        var longest = verb.Whole("--up-to", "YEARS", "The most years to show for a mixture; 3 by default");
        var data = new DataOptions(verb, "A CSV file of experience by class and claim-free years");
        var output = new OutputOptions(verb);
        return verb.Does(call =>
        {
            var merit = (mixture(call), group(call), years(call), response(call), premium(call)) switch
            {
                ({ } frequency, null, null, null, null) when claims(call) is null =>
                    MeritCredibility.OfMixture(data.Read(call), frequency, exposure(call), longest(call) ?? 3),
                (null, { } classes, { } record, { } outcome, { } income) when longest(call) is null =>
                    new MeritSpec(classes, record, outcome, income, exposure(call)) { Claims = claims(call) }.Estimate(data.Read(call)),
                _ => throw new RefusalException(
                    "Give all of --group, --years, --response and --premium for experience, or else --mixture, with --up-to if you wish."),
            };
            return output.Print(call, merit, json => json
                .Add("credibilities", merit.Classes.SelectMany(found => found.ClaimFree.Select(free => (found.Group, Free: free))),
                    (row, item) => row.Add("group", item.Group).Add("years", item.Free.Years).Add("z", item.Free.Z)
                        .Add("modification", item.Free.Modification))
                .Add("claimants", merit.Classes, (row, found) => row.Add("group", found.Group).Add("frequency", found.Frequency)
                    .Add("ratio", found.ClaimantRatio).Add("modification", found.ClaimantModification).Add("z", found.ClaimantZ)));
        });
    }
}

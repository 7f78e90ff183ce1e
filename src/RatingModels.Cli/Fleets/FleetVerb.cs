namespace RatingModels.Cli;

internal static class FleetVerb
{
    private const string Example =
        "rating fleet data/examples/fleets.csv --exposure vehicles --response cost --book book --loss-ratio 0.75";

    public static Verb Create()
    {
        var verb = new Verb("fleet", "Rate fleets on their own claims, with an interval for each premium.",
            Example + " --claims data/examples/fleet-claims.csv --cap 5000", Example + " --book-size 2000");
        var fleet = verb.Text("--group", "COLUMN", "The fleets' names, in every file; 'fleet' by default");
        var year = verb.Text("--period", "COLUMN", "The years, in every file; 'year' by default");
        var exposure = verb.Text("--exposure", "COLUMN", "The vehicle-years; without it the book premium stands for exposure");
        var response = verb.Text("--response", "COLUMN", "Each year's whole claim cost; without it --claims are added up");
        var renewal = verb.Text("--renewal", "YEAR", "The year to price, whose rows have no experience; by default the latest is priced");
        var claims = verb.Text("--claims", "FILE", "Single claims by fleet and year; with --response the large ones are enough");
        var amount = verb.Text("--amount", "COLUMN", "The claims' amounts; 'amount' by default");
        var limit = verb.Number("--cap", "L", "The size at which each claim is curtailed");
        var factor = verb.Number("--grossing-up", "K", "The factor on curtailed costs; by default that which restores the total");
        var book = new BookOptions(verb);
        var collective = verb.Choice<CollectiveMean>("--collective", "The mean that Bühlmann-Straub shrinks to");
        var againstBook = FleetOptions.AgainstBook(verb);
        var priors = verb.Text("--priors", "FILE", "The underwriter's answers, or a mean and spread, for each fleet");
        var calibrate = verb.Flag("--calibrate", "Scale the priors' spreads to match the fleets' experience");
        var bookError = verb.Rate("--book-error", "The book rate's standard error, which widens each prior", "SHARE");
        var scale = verb.Text("--scale", "FILE", "A commercial scale to apply, as 'rating scale --save' writes");
        var deviation = verb.Number("--deviation", "SIGMA", "The standard deviation of a vehicle-year's cost; estimated by default");
        var probability = verb.Rate("--probability", "The probability of the interval; 0.9 by default", "P");
        var data = new DataOptions(verb, "A CSV file with a row for each fleet and year");
        var output = new OutputOptions(verb);
        Array.ForEach(["claims", "vehicles", "priors", "scale"], data.AddFile);
        return verb.Does(call =>
        {
            FleetOptions.AtMostOne(call, "--collective", "--book-size", "--priors", "--scale");
            FleetOptions.Needs(call, ("--calibrate", "--priors"), ("--book-error", "--priors"), ("--amount", "--claims"));
            var name = fleet(call) ?? "fleet";
            var spec = new FleetSpec(name, year(call) ?? "year")
            {
                Exposure = exposure(call),
                Response = response(call),
                Amount = amount(call) ?? "amount",
                Renewal = renewal(call),
                Limit = limit(call),
                GrossingUp = factor(call),
                Deviation = deviation(call),
                Probability = probability(call) ?? 0.9,
                Book = book.Read(call, file => data.ReadFurther(call, "vehicles", file)),
                Credibility = againstBook(call) ?? (priors(call) is { } answers
                    ? new PriorCredibility(data.ReadFurther(call, "priors", answers), name)
                    {
                        Calibrate = calibrate(call),
                        BookError = bookError(call) ?? 0
                    }
                    : scale(call) is { } cells ? CommercialScale.Read(data.ReadFurther(call, "scale", cells)).AsCredibility()
                        : new CollectiveCredibility(collective(call))),
            };
            var rating = spec.Rate(data.Read(call), claims(call) is { } path ? data.ReadFurther(call, "claims", path) : null);
            return output.Print(call, rating, json => Describe(json, rating));
        });
    }

    private static void Describe(JsonFields json, FleetRating rating)
    {
        json.Add("grossing_up", rating.GrossingUp);
        foreach (var (label, value) in rating.Parameters)
            json.Add(label.ToLowerInvariant().Replace(' ', '_'), value);
        json.Add("fleets", rating.Fleets, (row, one) => row
            .Add("fleet", one.Fleet).Add("exposure", one.Exposure).Add("claims", one.Claims).Add("cost", one.Cost)
            .Add("expected", one.Expected).Add("experience", one.Experience).Add("prior", one.Prior).Add("prior_spread", one.PriorSpread)
            .Add("z", one.Z).Add("modification", one.Modification).Add("book_premium", one.BookPremium).Add("premium", one.Premium)
            .Add("std_error", one.StandardError).Add("lower", one.Lower).Add("upper", one.Upper));
    }
}

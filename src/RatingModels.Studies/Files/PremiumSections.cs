using static RatingModels.Studies.Scalars;

namespace RatingModels.Studies;

/// <summary>The sections of a study file that turn the cost of claims into office premiums.</summary>
internal static class PremiumSections
{
    public static Shape<RatingPeriod> Period()
    {
        var section = new Section("rating_period");
        var start = section.Add("start", Date, "The day on which the new rates take effect.");
        var settings = section.Sets<RatingPeriod>()
            .Add("months", Number, "The months for which they are in force; 12 by default.",
                (period, months) => period with { Months = months })
            .Add("policy_months", Number, "The months for which a policy runs; 12 by default.",
                (period, months) => period with { PolicyMonths = months });
        return section.Builds(given => settings.Apply(given, new RatingPeriod(given.Get(start))));
    }

    public static Shape<Expenses> Expenses()
    {
        var section = new Section("expenses");
        var settings = section.Sets<Expenses>()
            .Add("share_of_premium", Rate, "The share of the office premium that is spent.",
                (all, share) => all with { ShareOfPremium = share })
            .Add("per_claim", Number, "The cost of handling a claim.", (all, amount) => all with { PerClaim = amount })
            .Add("new_business", Number, "The cost of writing a policy.", (all, amount) => all with { NewBusiness = amount })
            .Add("lapse", Number, "The cost of a lapse.", (all, amount) => all with { Lapse = amount })
            .Add("years_to_lapse", Number, "The years that those two are spread over; 1 by default.",
                (all, years) => all with { YearsToLapse = years })
            .Add("renewal", Number, "The yearly cost of renewing a policy.", (all, amount) => all with { Renewal = amount })
            .Add("endorsement", Number, "The yearly cost of a policy's endorsements.", (all, amount) => all with { Endorsement = amount })
            .Add("inflation", Rate, "The yearly inflation of those amounts, applied for half a year.",
                (all, rate) => all with { Inflation = rate })
            .Add("contingency", Rate, "A loading, as a share of the risk premium.", (all, share) => all with { Contingency = share })
            .Add("catastrophes", Provision(share => new() { ShareOfRiskPremium = share }),
                "The cost of catastrophes that the data lacks. A bare rate is a share of the risk premium.",
                (all, provision) => all with { Catastrophes = provision })
            .Add("reinsurance", Provision(share => new() { ShareOfPremium = share }),
                "The net cost of reinsurance. A bare rate is a share of the office premium.",
                (all, provision) => all with { Reinsurance = provision })
            .Add("profit", Provision(share => new() { ShareOfPremium = share }),
                "The provision for profit. A bare rate is a share of the office premium.",
                (all, provision) => all with { Profit = provision })
            .Add("illustrative", Flag, "Whether every output says that these are examples.",
                (all, flag) => all with { AreIllustrative = flag });
        return section.Builds(given =>
        {
            var all = settings.Apply(given, new Expenses());
            given.Map.Place.Check(all.ShareLeft);
            return all;
        });
    }

    private static Shape<Provision> Provision(Func<double, Provision> ofBareRate)
    {
        var section = new Section("provision");
        var settings = section.Sets<Provision>()
            .Add("share_of_premium", Rate, "A share of the office premium.", (line, share) => line with { ShareOfPremium = share })
            .Add("share_of_risk_premium", Rate, "A share of the risk premium.", (line, share) => line with { ShareOfRiskPremium = share })
            .Add("per_policy", Number, "An amount for each policy year.", (line, amount) => line with { PerPolicy = amount });
        return section.Builds(given => settings.Apply(given, new Provision())).Or(node => node is TextNode, Rate.Select(ofBareRate));
    }
}

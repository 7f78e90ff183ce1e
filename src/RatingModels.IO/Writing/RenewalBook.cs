namespace RatingModels.IO;

/// <summary>The renewals of a file that is read in batches, as the business at each pair of premiums, today's and the tariff's.</summary>
internal sealed class RenewalBook(Tariff tariff, ImpactSpec spec, UnseenLevels unseen)
{
    private static readonly Doubt Unknown = new("existing-unknown", "no existing premium", "Such a row pays the tariff, uncapped.");

    private readonly OrderedDictionary<(double Existing, double Proposed), double> business = [];
    private readonly RowNotes existingNotes = new();
    private readonly RenewalCap cap = spec.Cap is { } given and not { Rise: null, Fall: null }
        ? given
        : throw new RefusalException("Renewals need a cap. Give the largest rise, the largest fall or both.");

    public IEnumerable<Warning> Warnings => existingNotes.ToWarnings().Select(warning => warning.About("The existing tariff"));

    private RenewalLimits Limits => field ??= new(cap, tariff.MoneyUnit, tariff.MinimumPremium);

    /// <summary>The loading at which the renewals of all the batches earn what the tariff would from them.</summary>
    public static double Balance(Tariff tariff, ImpactSpec spec, UnseenLevels unseen, IEnumerable<Dataset> batches, string file)
    {
        var book = new RenewalBook(tariff, spec, unseen);
        foreach (var risks in batches.Select(batch => new Risks(batch, new RowNotes())))
            book.Add(risks, tariff.Price(risks, weight: null, unseen));
        return book.Balance(file);
    }

    /// <summary>Counts a batch's renewals, and gives each row's premium today.</summary>
    public double[] Add(Risks risks, Pricing pricing)
    {
        var existing = spec.Source.Of(new Risks(risks.Data, existingNotes), unseen);
        var weights = spec.Weight is null ? null : risks.Volumes(spec.Weight);
        risks.Notes.Add(Unknown, risks.Data, row => double.IsNaN(existing[row]), _ => "blank");
        for (var row = 0; row < existing.Length; row++)
        {
            var pair = (existing[row], pricing.Premiums[row]);
            if (!double.IsNaN(existing[row]) && (weights?[row] ?? 1) is > 0 and var weight)
                business[pair] = business.GetValueOrDefault(pair) + weight;
        }
        return existing;
    }

    public double[] Renew(double[] existing, Pricing pricing, double loading) => RowArrays.Make(existing.Length, row =>
        double.IsNaN(existing[row]) ? pricing.Premiums[row] : Limits.Renewal(existing[row], pricing.Premiums[row], loading));

    public ScoredRenewals Account(double loading)
    {
        double Total(Func<double, double, double> figure) =>
            business.Sum(entry => entry.Value * figure(entry.Key.Existing, entry.Key.Proposed));
        double Share(int side) => business.Count == 0 ? 0 : Total((existing, proposed) =>
            Math.Sign(Limits.Loaded(proposed, loading) - Limits.Renewal(existing, proposed, loading)) == side ? 1 : 0)
                / business.Values.Sum();
        return new()
        {
            Loading = loading,
            ExistingTotal = Total((existing, _) => existing),
            TariffTotal = Total((_, proposed) => proposed),
            RenewalTotal = Total((existing, proposed) => Limits.Renewal(existing, proposed, loading)),
            ShareHeldDown = Share(+1),
            ShareHeldUp = Share(-1),
        };
    }

    private double Balance(string file)
    {
        if (business.Count == 0)
            throw spec.Source.NoneKnown(file);
        double[] existing = [.. business.Keys.Select(pair => pair.Existing)], proposed = [.. business.Keys.Select(pair => pair.Proposed)];
        return new CappedRenewals(cap, existing, proposed, [.. business.Values], tariff.MoneyUnit, tariff.MinimumPremium).Loading;
    }
}

namespace RatingModels.Cli;

/// <summary>The options that cap changes at renewal.</summary>
internal sealed class RenewalOptions(Verb verb)
{
    private readonly ExistingOptions existing = new(verb, "for a cap on renewals");
    private readonly Setting<double?> rise = verb.Rate("--cap-rise", "The largest rise at renewal, as 0.2 or 20%");
    private readonly Setting<double?> fall = verb.Rate("--cap-fall", "The largest fall at renewal, as 0.1 or 10%");

    public Setting<double?> Loading { get; } = verb.Number(
        Setting.CapLoading.Option, "FACTOR", "What multiplies the tariff before the cap; by default, what keeps this file's income");

    /// <summary>Null if there is no cap.</summary>
    public ImpactSpec? Read(Call call)
    {
        var cap = new RenewalCap { Rise = rise(call), Fall = fall(call) };
        var today = existing.Read(call);
        if (cap == new RenewalCap())
        {
            return today is null && Loading(call) is null
                ? null
                : throw new RefusalException("Today's premiums and a loading are for a cap. Give --cap-rise, --cap-fall or both.");
        }

        return today is null
            ? throw new RefusalException("A cap needs today's premiums. Give --existing FILE or --existing-premium COLUMN.")
            : new ImpactSpec(today) { Cap = cap };
    }
}

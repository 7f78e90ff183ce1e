using RatingModels.IO;

namespace RatingModels.Cli;

/// <summary>The options that say where today's premiums come from.</summary>
/// <param name="verb">The verb that takes them.</param>
/// <param name="use">What they are for, in the help.</param>
internal sealed class ExistingOptions(Verb verb, string use)
{
    private readonly Setting<string?> tariff = verb.Text("--existing", "FILE", $"Today's tariff or manual, {use}");
    private readonly Setting<string?> column =
        verb.Text("--existing-premium", "COLUMN", "Today's premiums for each unit of weight, instead; blank for new business");

    /// <summary>Null if neither is given.</summary>
    public TodaysPremiums? Read(Call call) => (tariff(call), column(call)) switch
    {
        (null, null) => null,
        ({ } path, null) => new(TariffFile.Load(call.Input(path)), null),
        (null, { } name) => new(null, name),
        _ => throw new RefusalException("--existing and --existing-premium both give today's premiums. Keep one."),
    };
}

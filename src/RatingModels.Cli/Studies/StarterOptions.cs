using RatingModels.Studies;

namespace RatingModels.Cli;

/// <summary>The options with which a first study is drafted for an extract.</summary>
internal sealed class StarterOptions(Verb verb)
{
    private readonly Setting<string?> claims = verb.Text("--claims", "FILE", "A file with a row for each claim");
    private readonly Setting<string?> exposure =
        verb.Text("--exposure", "COLUMN", "The exposure, or 1 for a year a row; guessed by default");
    private readonly Setting<string?> count = verb.Text("--claim-count", "COLUMN", "The number of claims; guessed by default");
    private readonly Setting<string?> cost = verb.Text("--cost", "COLUMN", "Their cost; guessed by default");
    private readonly Setting<string?> key = verb.Text("--key", "COLUMN", "What names a policy in both files; guessed by default");

    /// <summary>Drafts it. The reading options must have a further file, whose role is <c>claims</c>.</summary>
    public StarterStudy Draft(Call call, DataOptions data) => new StarterSpec(call.Input(data.Path(call)))
    {
        ClaimsPath = claims(call) is { } file ? call.Input(file) : null,
        Exposure = exposure(call),
        ClaimCount = count(call),
        Cost = cost(call),
        Key = key(call),
        Options = data.Options(call),
        ClaimsOptions = data.Options(call, role: "claims"),
    }.Draft(listed => data.ReadFurther(call, "claims", listed));
}

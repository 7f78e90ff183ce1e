namespace RatingModels.Cli;

/// <summary>The options that name a group's experience and its volume.</summary>
internal sealed class ResponseOptions(Verb verb)
{
    public Setting<string> Response { get; } = verb.Required("--response", "COLUMN", "The experience, such as claims or their cost");

    public Setting<string?> Exposure { get; } = verb.Text("--exposure", "COLUMN", "The exposure, if the response is a total");

    public Setting<string?> Weight { get; } = verb.Text("--weight", "COLUMN", "The weight, if the response is an average");

    public IEnumerable<string> Columns(Call call, params string?[] further) =>
        further.Concat([Response(call), Exposure(call), Weight(call)]).OfType<string>();
}

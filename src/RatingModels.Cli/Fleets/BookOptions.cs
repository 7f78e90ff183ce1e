using RatingModels.IO;

namespace RatingModels.Cli;

/// <summary>The options that say where fleets' book premiums come from.</summary>
internal sealed class BookOptions(Verb verb)
{
    private readonly Setting<string?> column = verb.Text("--book", "COLUMN", "The whole book premium of each fleet's year");
    private readonly Setting<string?> vehicles =
        verb.Text("--vehicles", "FILE", "The fleets' vehicles, to be priced by --model or --tariff");
    private readonly Setting<string[]> models =
        verb.Repeated("--model", "FILE", "A saved model; give frequency and severity to multiply them");
    private readonly Setting<double?> claim = verb.Number("--average-claim", "COST", "The cost of a claim, for a frequency model alone");
    private readonly Setting<string?> tariff = verb.Text("--tariff", "FILE", "A saved tariff, which needs --loss-ratio");
    private readonly Setting<double?> ratio =
        verb.Rate("--loss-ratio", "The share of book premium meant for claims; 1 for --book by default");

    public FleetBook? Read(Call call, Func<string, Dataset> read)
    {
        FleetOptions.AtMostOne(call, "--book", "--model", "--tariff");
        FleetOptions.AtMostOne(call, "--model", "--loss-ratio");
        FleetOptions.Needs(call, ("--model", "--vehicles"), ("--tariff", "--vehicles"), ("--average-claim", "--model"));
        if (tariff(call) is { } path)
        {
            return FleetBook.FromTariff(TariffFile.Load(call.Input(path)), read(vehicles(call)!), ratio(call)
                ?? throw new RefusalException("A tariff's premiums include expenses. Give the share meant for claims with --loss-ratio."));
        }

        FleetOptions.Needs(call, ("--vehicles", "--model"), ("--loss-ratio", "--book"));
        return vehicles(call) is { } listed
            ? FleetBook.FromModels([.. models(call).Select(model => ModelFile.Load(call.Input(model)))], read(listed), claim(call))
            : column(call) is { } name ? FleetBook.FromColumn(name, ratio(call) ?? 1) : null;
    }
}

using System.Diagnostics;
using RatingModels.IO;

namespace RatingModels.Cli;

/// <summary>The one place where data comes in to fit, anova and compare: as rows, or as their sums by cell.</summary>
internal sealed class ModelInput(Verb verb)
{
    private const long LargeFile = 400_000_000;
    private readonly DataOptions data = new(verb, optional: true);
    private readonly DatabaseOptions database = new(verb);
    private readonly Setting<bool> stream =
        verb.Flag("--stream", "Keep only sums by cell in memory; the default above 400 MB, if the model allows");

    /// <summary>The data made ready for the model, and the time that reading it took.</summary>
    /// <param name="call">The run.</param>
    /// <param name="spec">The model.</param>
    /// <param name="needsRows">An option given that needs the rows themselves, if there is one.</param>
    /// <param name="further">The columns that it needs besides the model's.</param>
    public (ModelData Data, TimeSpan Reading) Read(Call call, ModelSpec spec, string? needsRows, IEnumerable<string>? further = null)
    {
        if (stream(call) && needsRows is not null)
            throw new RefusalException($"{needsRows} needs the rows themselves, which --stream does not keep. Leave one of them out.");
        var clock = Stopwatch.StartNew();
        var path = call.Input(data.Path(call));
        var workers = data.Workers(call);
        string[] columns = [.. spec.Columns, .. further ?? []];
        if (database.Table(call, path) is { } named)
        {
            var remote = data.Options(call).KeepTotals ? named.KeepTotals() : named;
            if (needsRows is null)
                return (remote.Prepare(spec, workers), clock.Elapsed);
            var fetched = new ModelData(spec, remote.Read(columns, workers), workers);
            call.Error.Write($"rating: {needsRows} needs the rows themselves, so they were fetched, not grouped in the database.\n");
            return (fetched, clock.Elapsed);
        }

        var reader = Extract.Open(path, data.Options(call, columns));
        if (spec.Robust is not null && (stream(call) || IsLarge(path)))
            return (FileFitting.Unstreamed(spec, reader, workers), clock.Elapsed);
        var sums = stream(call) || (needsRows is null && IsLarge(path) && HasFewCells(spec))
            ? FileFitting.Sum(spec, reader, mayGiveUp: !stream(call))
            : null;
        var table = sums is null ? DataOptions.Tidied(reader.ReadAll()) : null;
        var reading = clock.Elapsed;
        return (table is null ? new ModelData(spec, sums!, workers) : new ModelData(spec, table, workers), reading);
    }

    private static bool IsLarge(string path) => Source.BytesUnder(path) > LargeFile;

    // A curve or an offset makes a cell of every value. A plain column may too, but that shows only once it is read.
    private static bool HasFewCells(ModelSpec spec) => CellSums.Obstacle(spec) is null && spec.Formula.Offsets.Count == 0
        && !spec.Formula.Variables.Any(variable => variable is { IsCurve: true } or { IsPlain: true, Source: not ColumnValue });
}

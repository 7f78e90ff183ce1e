using RatingModels.Cli;
using RatingModels.IO;

namespace RatingModels.Tests;

/// <summary>Short ways into the product that only the tests need.</summary>
internal static class Shorthands
{
    extension(Source)
    {
        public static Source OfBytes(string name, byte[] bytes) => new(name, () => new MemoryStream(bytes, writable: false));
    }

    extension(Extract)
    {
        public static IEnumerable<Dataset> ReadBatches(string path, ReadOptions? options = null) =>
            Extract.Open(path, options ?? new()).ReadBatches();
    }

    extension(BuhlmannStraub)
    {
        public static BuhlmannStraub Fit(
            int[] groups, int groupCount, double[] ratios, double[] weights, CollectiveMean collective = CollectiveMean.CredibilityWeighted)
        {
            var (totals, means, within) = BuhlmannStraub.Summarise(groups, groupCount, ratios, weights);
            return BuhlmannStraub.FromMeans(totals, means, within, collective);
        }
    }

    extension(Program)
    {
        public static int Run(string[] args, TextWriter output, TextWriter error, CancellationToken cancellation = default) =>
            Program.Run(args, output, error, progress: null, cancellation);
    }
}

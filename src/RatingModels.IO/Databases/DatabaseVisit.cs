namespace RatingModels.IO;

/// <summary>Some queries that belong together. Those of one PostgreSQL database all see it as it was at the first.</summary>
internal sealed class DatabaseVisit : IDisposable
{
    private readonly Dictionary<string, Engine> engines = [];

    /// <summary>A table, under the name that messages are to give it.</summary>
    public DatabaseTable Open(TableAddress address, string name, bool keepTotals)
    {
        if (!engines.TryGetValue(address.Connection, out var engine))
            engines[address.Connection] = engine = Engine.For(address.Connection).Steady();
        return new(engine, address, name) { KeepsTotals = keepTotals, IsRepeatable = true };
    }

    public void Dispose()
    {
        foreach (var engine in engines.Values)
            engine.Leave();
    }
}

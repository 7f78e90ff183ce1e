namespace RatingModels.Studies;

/// <summary>Some columns of a table that is read a batch at a time.</summary>
/// <param name="Header">Has those columns.</param>
/// <param name="Read">Gives the batches, under the name of a stage.</param>
/// <param name="Rows">About how many rows there are, once they have been asked for.</param>
internal sealed record Batches(Dataset Header, Func<string, IEnumerable<Dataset>> Read, Func<long> Rows);

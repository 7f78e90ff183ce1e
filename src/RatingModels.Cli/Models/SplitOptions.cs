using System.Globalization;

namespace RatingModels.Cli;

/// <summary>The options that say which rows are held out of a fit.</summary>
internal sealed class SplitOptions(Verb verb)
{
    private readonly Setting<string[]> holdOut =
        verb.Repeated("--hold-out", "ROWS", "A share at random, as 0.2, or COLUMN=VALUE (repeatable)");

    private readonly Setting<int?> folds = verb.Whole("--folds", "K", "Cross-validate in K folds");
    private readonly Setting<string?> group = verb.Text("--keep-together", "COLUMN", "Never split the rows of one value, as of a policy");
    private readonly Setting<int?> seed = verb.Whole("--seed", "N", "Picks the random split; 1 by default");

    /// <summary>The split asked for, or else so many folds; null if there are none.</summary>
    public Split? Read(Call call, int? usualFolds = null)
    {
        var held = holdOut(call);
        if (held.Length > 0 && folds(call) is not null)
            throw new RefusalException("--hold-out and --folds are two ways to split the rows. Give one.");
        if (held.Length == 0 && (folds(call) ?? usualFolds) is { } count)
            return Split.Folds(count, seed(call) ?? 1, group(call));
        if (held is [var text] && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var share))
            return Split.Random(share, seed(call) ?? 1, group(call));

        var parts = held.Select(TermList.Pair).OfType<(string Column, string Value)>().ToList();
        if (parts.Count < held.Length || parts.Exists(part => !Names.Match(part.Column, parts[0].Column)))
            throw new RefusalException(
                $"--hold-out: '{Names.List(held)}' names no rows. Give one share, as 0.2, or values of one column, as year=2024.");
        if (seed(call) is not null || group(call) is not null)
            throw new RefusalException("--seed and --keep-together are for a random split. Give --folds, or a share to --hold-out.");
        return held.Length == 0 ? null : Split.ByColumn(parts[0].Column, [.. parts.Select(part => part.Value)]);
    }
}

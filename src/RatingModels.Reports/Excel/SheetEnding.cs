namespace RatingModels.Reports;

/// <summary>The end of a sheet's name, which says whose scenario it is in half of the 31 letters that Excel allows.</summary>
internal static class SheetEnding
{
    private const int Longest = 15;

    /// <summary>The ending for an exhibit's sheets; empty unless it belongs to a further scenario.</summary>
    public static string For(Exhibit exhibit, ReportSection section)
    {
        if (exhibit.Origin is not (_, var scenario))
            return "";
        var words = Words(scenario);

        // Of a long name, the words that tell it from the most similar one are kept.
        if (scenario.Length > Longest)
        {
            var others = section.Exhibits.Select(other => other.Origin?.Scenario).OfType<string>();
            words = others.Select(other => words.Except(Words(other)).ToArray()).Where(own => own.Length > 0).MinBy(own => own.Length)
                ?? words;
        }

        var name = string.Join(' ', words);
        return name.Length switch
        {
            0 => "",
            <= Longest => $" {name}",
            _ => $" {name[..(Longest / 2)]}…{name[^(Longest / 2)..]}",
        };
    }

    // Signs are kept, since they may be all that tells cost +5% from cost -5%.
    private static string[] Words(string name) =>
        string.Concat(name.Select(letter => char.IsLetterOrDigit(letter) || "+-−–%<>=&._£$€".Contains(letter) ? letter : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);
}

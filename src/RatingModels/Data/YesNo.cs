namespace RatingModels;

/// <summary>Reads a column of two words, such as Yes and No, as 1 and 0. It holds all the batches of a file to one pair of words.</summary>
internal sealed class YesNo(string column)
{
    private static readonly (string Yes, string No)[] Pairs =
    [
        ("TRUE", "FALSE"), ("VRAI", "FAUX"), ("WAHR", "FALSCH"), ("VERDADERO", "FALSO"), ("VERDADEIRO", "FALSO"), ("VERO", "FALSO"),
        ("WAAR", "ONWAAR"), ("YES", "NO"), ("OUI", "NON"), ("JA", "NEIN"), ("JA", "NEE"), ("JA", "NEEN"), ("SI", "NO"), ("SIM", "NAO"),
        ("T", "F"), ("V", "F"), ("W", "F"), ("Y", "N"), ("O", "N"), ("J", "N"), ("S", "N"),
    ];

    private static readonly (string Plain, string Accented)[] Accented = [("SI", "SÍ"), ("SI", "SÌ"), ("NAO", "NÃO")];

    // The words so far, each as it was first written.
    private readonly OrderedDictionary<string, string> words = [];
    private RefusalException? loneLetter, strayNumber;

    /// <summary>A whole table with the column as numbers, if it is there and holds such words.</summary>
    public static Dataset AsNumbers(Dataset data, string column)
    {
        var answers = new YesNo(column);
        var read = data.Has(column) ? answers.Read(data) : data;
        answers.Finish();
        return read;
    }

    /// <summary>The usual ways to write one of the answers.</summary>
    public static IEnumerable<string> Spellings(bool answer) => Pairs.Select(pair => answer ? pair.Yes : pair.No)
        .SelectMany(word => Accented.Where(form => form.Plain == word).Select(form => form.Accented).Prepend(word))
        .SelectMany(word => new[] { word, word.ToLowerInvariant(), word[0] + word[1..].ToLowerInvariant() })
        .Distinct();

    /// <summary>The next rows, with the words as numbers. Other text is left as no number.</summary>
    public Dataset Read(Dataset data)
    {
        if (data[column] is not CodedColumn { IsNumeric: false } coded)
            return data;
        var numbers = coded.DistinctNumbers.ToArray();
        var labels = new string?[numbers.Length];
        for (var row = 0; row < coded.Length; row++)
        {
            var code = coded.Codes[row];
            if (labels[code] is not null)
                continue;
            labels[code] = coded.Text(row);
            numbers[code] = Answer(data, row, coded.Text(row), numbers[code]);
        }

        return words.Count == 0
            ? data
            : data.With(new CodedColumn(coded.Name, coded.Codes, Array.ConvertAll(labels, label => label ?? ""), numbers, isNumeric: true));
    }

    /// <summary>Refuses a letter that never met its opposite, since S may as well be South or Single.</summary>
    public void Finish()
    {
        if (words.Count == 1 && loneLetter is not null)
            throw loneLetter;
    }

    private double Answer(Dataset data, int row, string text, double number)
    {
        var word = Accented.Aggregate(text.Trim().ToUpperInvariant(), (key, form) => key == form.Accented ? form.Plain : key);
        var isYes = Array.Exists(Pairs, pair => pair.Yes == word);
        var isWord = isYes || Array.Exists(Pairs, pair => pair.No == word);
        if (isWord && words.TryAdd(word, text))
        {
            if (!Array.Exists(Pairs, pair => words.Keys.All(seen => seen == pair.Yes || seen == pair.No)))
            {
                var earlier = string.Join(" and ", words.Values.SkipLast(1).Select(seen => $"'{seen}'"));
                throw data.Refusal(row, column, $"does not go with {earlier}. Use one word for yes and one for no.");
            }

            if (word.Length == 1)
                loneLetter ??= data.Refusal(row, column, "could mean many things with no opposite in the column. Write 1 or 0.");
        }

        if (!double.IsNaN(number))
            strayNumber ??= data.Refusal(row, column, "is a number among words for yes and no. Use words or numbers throughout.");
        if (strayNumber is not null && words.Count > 0)
            throw strayNumber;
        return isYes ? 1 : isWord ? 0 : number;
    }
}

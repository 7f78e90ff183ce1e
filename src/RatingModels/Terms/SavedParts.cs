namespace RatingModels;

/// <summary>Takes what a variable learnt, by keys, whatever the format of the file.</summary>
internal interface IPartWriter
{
    void Number(string key, double number);

    void Numbers(string key, IReadOnlyList<double> numbers);

    void Labels(string key, IReadOnlyList<string> labels);
}

/// <summary>Gives it back. A part that is missing or not as expected is refused with its place in the file.</summary>
internal interface IPartReader
{
    bool Has(string key);

    /// <summary>Refuses any other key, since ignoring one could change a price in silence.</summary>
    void Only(params IEnumerable<string> keys);

    double Number(string key, Func<double, bool>? isValid = null, string expected = "a number");

    double[] Numbers(string key, int? count = null, Func<double, bool>? isValid = null, string expected = "a number");

    /// <summary>A list of labels, no two the same.</summary>
    string[] Labels(string key);

    RefusalException Damaged(string key, string problem);

    /// <summary>Refuses numbers that are not those which the formula states.</summary>
    void Confirm(string key, IEnumerable<double> stated, Variable variable)
    {
        if (!Numbers(key).SequenceEqual(stated))
            throw Damaged(key, $"differs from those of {variable.Text}.");
    }
}

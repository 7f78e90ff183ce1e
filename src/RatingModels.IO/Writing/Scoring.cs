namespace RatingModels.IO;

/// <summary>
/// Streams an extract of any length through a model or a tariff into a CSV file, which keeps its columns and row order
/// and is written whole or not at all.
/// </summary>
public static class Scoring
{
    /// <summary>Adds each row's <c>fitted_rate</c> and, where there is an exposure, its <c>fitted_total</c>.</summary>
    /// <param name="model">The model.</param>
    /// <param name="extract">The file to read.</param>
    /// <param name="output">The file to write.</param>
    /// <param name="unseen">What to do with a level that the model has not seen.</param>
    /// <param name="options">How to read the extract.</param>
    public static ScoredFile Score(
        this RatingModel model, string extract, string output, UnseenLevels unseen = UnseenLevels.Refuse, ReadOptions? options = null) =>
        Stream(Open(extract, output, options), output, model.WarningsFor, risks =>
        {
            var rates = model.Rates(risks, unseen, held: []);
            var volumes = model.Volumes(risks);
            return model.Exposure is null || volumes is null
                ? new([("fitted_rate", rates)], volumes is null ? null : rates.Total(volumes))
                : new([("fitted_rate", rates), ("fitted_total", Dense.Products(rates, volumes))], rates.Total(volumes));
        });

    /// <summary>Adds each row's <c>tariff_points</c> and <c>tariff_premium</c>.</summary>
    /// <param name="tariff">The tariff.</param>
    /// <param name="extract">The file to read.</param>
    /// <param name="output">The file to write.</param>
    /// <param name="weight">The column by which premiums are multiplied in the total; without it each row counts once.</param>
    /// <param name="unseen">What to do with a level that the tariff does not have.</param>
    /// <param name="options">How to read the extract.</param>
    public static ScoredFile Score(
        this Tariff tariff, string extract, string output, string? weight = null, UnseenLevels unseen = UnseenLevels.Refuse,
        ReadOptions? options = null) =>
        Stream(Open(extract, output, options), output, _ => [], risks => Premiums(tariff.Price(risks, weight, unseen)));

    /// <summary>
    /// Adds the tariff's columns, and then each row's <c>existing_premium</c>, unless the file has it, and its <c>renewal_premium</c>
    /// under a cap. A row whose premium today is not known pays the tariff.
    /// </summary>
    /// <param name="tariff">The tariff.</param>
    /// <param name="extract">The file to read.</param>
    /// <param name="output">The file to write.</param>
    /// <param name="renewals">Today's premiums, the cap and any weight.</param>
    /// <param name="loading">
    /// What multiplies the tariff before the cap. Unless it is given, it keeps the tariff's income from this file's renewals, as
    /// in an <see cref="Impact"/>. To renew a part of the business, give the <see cref="Impact.Loading"/> of the whole.
    /// </param>
    /// <param name="unseen">What to do with a level that either tariff does not have.</param>
    /// <param name="options">How to read the extract.</param>
    public static ScoredFile ScoreRenewals(
        this Tariff tariff, string extract, string output, ImpactSpec renewals, double? loading = null,
        UnseenLevels unseen = UnseenLevels.Refuse, ReadOptions? options = null)
    {
        var book = new RenewalBook(tariff, renewals, unseen);
        var reader = Open(extract, output, options);
        var factor = loading is { } given
            ? Require.That(given is > 0 and < 10, given, "The loading of renewals", "between 0 and 10, such as 1.02 to add 2%")
            : RenewalBook.Balance(tariff, renewals, unseen, reader.ReadBatches("Balancing"), extract);
        var scored = Stream(reader, output, _ => [], risks =>
        {
            var pricing = tariff.Price(risks, renewals.Weight, unseen);
            var existing = book.Add(risks, pricing);
            (string, double[])[] today = renewals.Tariff is null ? [] : [("existing_premium", existing)];
            return new([.. Premiums(pricing).Columns, .. today, ("renewal_premium", book.Renew(existing, pricing, factor))], pricing.Total);
        });
        var account = book.Account(factor);
        var doubts = RenewalDoubts.Of(account.ExistingTotal, account.TariffTotal, loading is null ? account.RenewalTotal : null);
        return scored.With(account, isBalanced: loading is null, [.. book.Warnings, .. doubts]);
    }

    private static Scores Premiums(Pricing pricing)
    {
        (string, double[]) premiums = ("tariff_premium", [.. pricing.Premiums]);
        return new(pricing.HasPoints ? [("tariff_points", [.. pricing.Points]), premiums] : [premiums], pricing.Total);
    }

    private static TableReader Open(string extract, string output, ReadOptions? options)
    {
        RealPath.RequireNotInput(output, extract);
        return Extract.Open(extract, options ?? new());
    }

    private static ScoredFile Stream(
        TableReader reader, string output, Func<Dataset, IEnumerable<Warning>> warningsFor, Func<Risks, Scores> score)
    {
        var notes = new RowNotes();
        var warnings = new List<Warning>();
        var rows = 0L;
        double? total = 0;
        string[] added = [];
        WholeFile.Write(output, stream =>
        {
            using var writer = CsvOutput.Open(stream);

            // The text that is kept and the figures that are added must read alike, and a decimal comma goes with semicolons.
            var (mark, delimiter) = reader.DecimalMark == ',' ? (',', ';') : ('.', ',');
            foreach (var batch in reader.ReadBatches("Scoring"))
            {
                var scores = score(new Risks(batch, notes));
                if (rows == 0)
                {
                    warnings.AddRange([.. batch.Warnings, .. warningsFor(batch)]);
                    added = Array.ConvertAll(scores.Columns, column => FreeName(column.Name, batch, warnings));
                    writer.WriteLine(string.Join(delimiter, batch.Columns.Select(column => CsvOutput.Label(column.Name)).Concat(added)));
                }

                Func<int, string> Figures(double[] values) => row => CsvOutput.Number(values[row]).Replace('.', mark);
                WriteRows(writer, delimiter, batch.RowCount,
                    [.. batch.Columns.Select(Labels), .. scores.Columns.Select(column => Figures(column.Values))]);
                rows += batch.RowCount;
                total += scores.Total;
            }
        });
        return new(output, rows, total, added) { Warnings = [.. warnings, .. notes.ToWarnings()] };
    }

    private static string FreeName(string wanted, Dataset data, List<Warning> warnings)
    {
        var name = wanted;
        for (var copy = 2; data.Has(name); copy++)
            name = Invariant($"{wanted}_{copy}");
        if (name != wanted)
            warnings.Add(new("column-renamed", $"{data.Source} has a column '{wanted}' already, so the new figures are in '{name}'."));
        return name;
    }

    private static Func<int, string> Labels(Column column)
    {
        if (column is not CodedColumn coded)
            return row => CsvOutput.Label(column.Text(row));
        var fields = new string?[coded.Codes.Range];
        return row => fields[coded.Codes[row]] ??= CsvOutput.Label(coded.Text(row));
    }

    private static void WriteRows(StreamWriter writer, char delimiter, int rows, Func<int, string>[] columns)
    {
        for (var row = 0; row < rows; row++)
        {
            for (var column = 0; column < columns.Length; column++)
            {
                writer.Write(columns[column](row));
                writer.Write(column + 1 < columns.Length ? delimiter : '\n');
            }
        }
    }

    // The columns to add to a batch, and its part of the fitted total.
    private sealed record Scores((string Name, double[] Values)[] Columns, double? Total);
}

namespace RatingModels.Reports;

/// <summary>A folder of results, read back to be compared with another.</summary>
internal sealed class SavedReview
{
    private readonly string folder;
    private readonly SavedValue manifest;
    private readonly IReadOnlyDictionary<string, string> outputs;
    private readonly List<Warning> warnings = [];

    public SavedReview(string folder)
    {
        this.folder = folder;
        if (!File.Exists(Path.Combine(folder, Manifest.Name)))
        {
            throw new RefusalException($"{folder}: this is not a folder of results, since it has no {Manifest.Name}. "
                + "Name one that a study was run into, or a tariff's file.")
            { File = folder };
        }

        manifest = Manifest.Open(folder);
        outputs = Manifest.Outputs(folder);
        TariffPath = Output(Array.Find(Study.TariffFiles, outputs.ContainsKey) ?? throw manifest["outputs"].Damaged("lists no tariff."));
        Tariff = TariffFile.Load(TariffPath);
    }

    public string TariffPath { get; }

    public Tariff Tariff { get; }

    /// <summary>About the files that have been asked for so far.</summary>
    public IReadOnlyList<Warning> Warnings => warnings;

    /// <summary>Every file of the results, with the manifest.</summary>
    public IEnumerable<string> Files => outputs.Keys.Append(Manifest.Name).Select(name => Path.Combine(folder, name));

    /// <summary>Each file's size and hash, and each table's or query's totals, by name. Inputs may share a name.</summary>
    public IReadOnlyDictionary<string, string> Inputs => InputFiles
        .Select(file => (Name: file["name"].Text(),
            Totals: Invariant($"{file["bytes"].Number():N0} bytes, sha256 {string.Concat(file["sha256"].Text().Take(12))}")))
        .Concat(ManifestDatabases.Read(manifest))
        .GroupBy(input => input.Name, input => input.Totals)
        .ToDictionary(inputs => inputs.Key, inputs => string.Join("; ", inputs.Order(StringComparer.Ordinal)));

    public IReadOnlyDictionary<string, string> Settings => FlatSettings.Of(manifest["settings"].Element)
        .Prepend((Name: "product_version", Value: manifest["product_version"].Text())).DistinctBy(setting => setting.Name).ToDictionary();

    public IReadOnlyDictionary<string, double> Totals => field ??= ReadTotals().DistinctBy(total => total.Name).ToDictionary();

    // A study that was built in memory read no file.
    private SavedValue[] InputFiles => manifest["inputs"].Element.GetRawText() == "[]" ? [] : manifest["inputs"].Items();

    // The manifest holds no totals, so they come from the tables, whose labels are thus part of the format.
    private IEnumerable<(string Name, double Value)> ReadTotals() =>
    [
        .. from cell in Cells("tables/data.csv") select ($"{cell.Row}: {cell.Column.ToLowerInvariant()}", cell.Value),
        .. BuildUp(),
        .. Income(),
        .. Figure("Existing income", "Existing income", ["tables/impact.csv"]),
    ];

    // An older folder has no reconciliation. The summary that then serves is the points', and so must never stand in for a manual.
    private List<(string Name, double Value)> Income()
    {
        const string Name = "Income of the tariff", Reconciliation = "tables/income-reconciliation.csv";
        return outputs.ContainsKey(Reconciliation) || Tariff is RateManual
            ? Figure(Name, "Income of the tariff, priced risk by risk", [Reconciliation])
            : Figure(Name, Name, outputs.Keys.Where(name => name.StartsWith("tables/summary", StringComparison.Ordinal)));
    }

    private List<(string Name, double Value)> Figure(string name, string label, IEnumerable<string> tables)
    {
        var cells = tables.SelectMany(Cells).ToList();
        var found = cells.Where(cell => cell.Row == label).Select(cell => (name, cell.Value)).ToList();
        if (cells.Count > 0 && found.Count == 0)
            warnings.Add(new("total-not-found", $"The tables of {folder} have no line '{label}', so that total is not compared."));
        return found;
    }

    // A line such as "Expenses, 25% of premium" goes by its first words, so that it is the same line at another rate.
    private IEnumerable<(string Name, double Value)> BuildUp() =>
        from cell in Cells("tables/build-up.csv")
        where cell.Column == "Amount"
        group cell by cell.Row.Split(", ")[0] into alike
        from cell in alike
        select ($"On average: {(alike.Count() == 1 ? alike.Key : cell.Row)}", cell.Value);

    // The numbers of a table whose first column labels its rows.
    private List<(string Row, string Column, double Value)> Cells(string name)
    {
        if (!outputs.ContainsKey(name))
            return [];
        if (!File.Exists(Path.Combine(folder, name)))
        {
            warnings.Add(new("results-edited", $"{Path.Combine(folder, name)} is gone, so its totals are not compared."));
            return [];
        }

        var table = Extract.Read(Output(name), new() { Delimiter = ',', DecimalMark = '.', KeepTotals = true });
        return
        [
            .. from row in Enumerable.Range(0, table.RowCount)
               from column in table.Columns.Skip(1)
               where double.IsFinite(column.Number(row))
               select (table.Columns[0].Text(row), column.Name, column.Number(row)),
        ];
    }

    private string Output(string name)
    {
        var path = Path.Combine(folder, name);
        if (File.Exists(path) && InputFile.Of(path).Sha256 != outputs[name])
            warnings.Add(new("results-edited", $"{path} has been changed since its run. It is compared as it is now."));
        return path;
    }
}

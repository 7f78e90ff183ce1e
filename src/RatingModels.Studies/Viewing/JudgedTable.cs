namespace RatingModels.Studies;

/// <summary>An entry of a tariff as a study names it, to select its relativity or pin its points.</summary>
internal sealed record EntryName(string Factor, string Level, string? Peril = null);

/// <summary>One entry of a table of relativities or of points.</summary>
/// <param name="Label">Its level, or both levels.</param>
/// <param name="Business">Its standing business.</param>
/// <param name="Indicated">The indicated relativity, or the exact points.</param>
/// <param name="Selected">What is published.</param>
internal sealed record JudgedLevel(string Label, double Business, double Indicated, double Selected)
{
    public double? Current { get; init; }

    /// <summary>What the tariff earns from it over its target, as a share of that.</summary>
    public double? Overcharge { get; init; }

    public bool IsBase { get; init; }

    /// <summary>The selection or pin that holds it, as the study spells that; null if none does.</summary>
    public EntryName? SetBy { get; init; }

    /// <summary>The user's reason for that selection.</summary>
    public string? Reason { get; init; }

    /// <summary>The rule that moved it from the indicated.</summary>
    public string? Note { get; init; }
}

/// <summary>One table of a tariff, for one peril of a manual or one section of separate points.</summary>
/// <param name="Name">Its factor, or both as <c>a:b</c>.</param>
/// <param name="Part">The peril or section; null if the tariff has only one.</param>
/// <param name="Levels">Its entries.</param>
internal sealed record JudgedTable(string Name, string? Part, IReadOnlyList<JudgedLevel> Levels)
{
    /// <summary>The factor whose levels are the sections of separate points.</summary>
    public string? Separator { get; private init; }

    public IReadOnlyList<string> Factors { get; private init; } = [];

    /// <summary>In a manual, each factor's level in the base entry.</summary>
    public IReadOnlyList<EntryName> BaseLevels { get; private init; } = [];

    public static List<JudgedTable> Of(RatesFit rates) =>
    [
        .. from row in rates.Relativities
           group row by (row.Factor, row.Peril) into rows
           let table = rows.Key.Factor
           let factors = FactorsOf(table, rates.Manual)
           let selected = Selected(rates, [.. rows])
           select new JudgedTable(table, rates.Perils.Count > 1 ? rows.Key.Peril : null,
               [.. rows.Select((row, entry) => Level(row, selected.GetValueOrDefault(entry)))])
           {
               Factors = factors,
               BaseLevels = [.. factors.Zip(Sides(rows.First(row => row.IsBase).Level, factors, rates.Manual),
                   (factor, level) => new EntryName(factor, level))],
           },
    ];

    public static List<JudgedTable> Of(PointsFit points) =>
    [
        .. from section in points.Sections
           from rows in section.Levels.GroupBy(row => row.Factor)
           let table = new JudgedTable(rows.Key, section.Level, [])
           {
               Separator = points.PointsTariff.SeparatedBy?.Name,
               Factors = FactorsOf(rows.Key, points.Tariff),
           }
           let pins = table.Pins(points.Spec, [.. rows.Select(row => row.Level)])
           select table with
           {
               Levels =
               [
                   .. rows.Select(row => new JudgedLevel(row.Level, row.Weight, row.Exact, row.Points)
                   {
                       Overcharge = row.Overcharge,
                       SetBy = pins.GetValueOrDefault(row.Level),
                   }),
               ],
           },
    ];

    /// <summary>An entry's name in this peril or section alone, or in every one.</summary>
    public EntryName NameOf(string label, bool inEveryPart) => inEveryPart || Part is null ? new(Name, label)
        : Separator is null ? new(Name, label, Part)
        : new($"{Separator}:{Name}", $"{Part}:{label}");

    /// <summary>The blend or limit that names this table or one of its factors.</summary>
    public FactorShare? Own(IEnumerable<FactorShare> shares) =>
        shares.FirstOrDefault(share => share.Factor is { } named && Factors.Append(Name).Any(name => Names.Match(name, named)));

    private static JudgedLevel Level(ManualRelativity row, SelectedRelativity? choice) =>
        new(row.Level, row.Exposure, row.Indicated, row.Selected)
        {
            Current = row.Current,
            Overcharge = row.Overcharge,
            SetBy = choice is null ? null : new(choice.Factor, choice.Level, choice.Peril),
            Reason = choice?.Reason,
            Note = choice is null ? row.Reason : null,
            IsBase = row.IsBase,
        };

    // As in the fit, a selection that names the peril comes before one for all.
    private static Dictionary<int, SelectedRelativity> Selected(RatesFit rates, ManualRelativity[] rows)
    {
        var labels = Array.ConvertAll(rows, row => row.Level);
        var isCurve = rates.Manual.Perils.SelectMany(peril => peril.Curves).Any(curve => curve.Factor.Name == rows[0].Factor);
        return rates.Spec.Selected
            .Where(choice => Names.Match(choice.Factor, rows[0].Factor) && Names.Match(choice.Peril ?? rows[0].Peril, rows[0].Peril))
            .OrderBy(choice => choice.Peril is null)
            .GroupBy(choice => Selections.Find(choice.Factor, labels, choice.Level, isCurve))
            .ToDictionary(entry => entry.Key, entry => entry.First());
    }

    // A factor's own name may hold a colon.
    private static string[] FactorsOf(string table, Tariff tariff)
    {
        string[] names = [.. tariff.Factors.Select(factor => factor.Name)];
        var pairs = names.SelectMany(_ => names, string[] (first, second) => [first, second]);
        return names.Contains(table) ? [table] : pairs.FirstOrDefault(pair => string.Join(':', pair) == table) ?? [];
    }

    // So may a level's.
    private static string[] Sides(string label, string[] factors, Tariff tariff) => factors is not [var first, _] ? [label] :
        tariff.Factors.First(factor => factor.Name == first).Levels
            .Where(level => label.StartsWith(level + ":", StringComparison.Ordinal))
            .Select(string[] (level) => [level, label[(level.Length + 1)..]]).FirstOrDefault() ?? label.Split(':');

    private Dictionary<string, EntryName> Pins(PointsSpec spec, string[] labels)
    {
        var pins = new Dictionary<string, EntryName>();
        foreach (var pin in spec.Pinned)
        {
            var named =
                from label in labels
                from name in new[] { NameOf(label, inEveryPart: false), NameOf(label, inEveryPart: true) }
                where Names.Match(name.Factor, pin.Factor) && Names.Match(name.Level, pin.Level)
                orderby name.Level != pin.Level
                select label;
            if (named.FirstOrDefault() is { } pinned)
                pins[pinned] = new(pin.Factor, pin.Level);
        }

        return pins;
    }
}

namespace RatingModels.Studies;

/// <summary>A scenario's values while they are being changed, whether they are its own or those at the top of the study.</summary>
/// <param name="values">The values to start from.</param>
/// <param name="policies">The past policies, if they are at hand, which tell numbers from labels.</param>
internal sealed class ScenarioDraft(MapNode values, Dataset? policies)
{
    public const string Rates = "rates", Points = "points";

    private readonly Dictionary<string, IReadOnlyList<string>?> levels = [];

    public MapNode Values { get; private set; } = values;

    /// <summary>Sentences on what else had to change.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>The keys of the forms of tariff that it has.</summary>
    public IEnumerable<string> Tariffs => new[] { Rates, Points }.Where(key => Values[key] is not null);

    /// <summary>The value at a path. Setting null removes it.</summary>
    public Node? this[params string[] path]
    {
        get => Values.At(path);
        set => Values = (MapNode)Values.WithAt(path, value)!;
    }

    public static string Name(string tariff) => tariff == Rates ? "the manual" : "the points";

    public Scenario Read() => StudyFile.ReadScenario(Values);

    public Column? Column(string name) => policies?.Has(name) == true ? policies[name] : null;

    /// <summary>The values that the policies have in a column, if they are at hand.</summary>
    public IReadOnlyList<string>? Levels(string name) => levels.TryGetValue(name, out var known)
        ? known
        : levels[name] = Column(name)?.ToFactor(name).Levels;

    /// <summary>The path of a model's keys.</summary>
    public string[] PathOf(ModelAddress address)
    {
        var key = address.Kind switch { RateKind.Frequency => "frequency", RateKind.PurePremium => "pure_premium", _ => "cost" };
        string[] path = address.ClaimType is { } type ? ["claim_types", type, key] : [key];
        if (this[[.. path, "sources"]] is not null)
            path = [.. path, "sources"];
        if (this[path] is ListNode || address.Position > 0)
            path = [.. path, Invariant($"{address.Position}")];
        return this[[.. path, "formula"]] is TextNode
            ? path
            : throw new RefusalException($"The study has no model at {string.Join('.', path)} any longer. Choose another.");
    }

    public Formula FormulaOf(ModelAddress address) => Formula.Parse(((TextNode)this[[.. PathOf(address), "formula"]]!).Text);

    /// <summary>The key of a mapping that is the same name as this, but for case and spacing; else the name itself.</summary>
    public string KeyAt(string[] path, string name) =>
        (this[path] as MapNode)?.Keys().FirstOrDefault(key => Names.Match(key, name)) ?? name;

    /// <summary>Puts a name into a list of names, or takes it out.</summary>
    public void List(string[] path, string name, bool isListed)
    {
        var items = this[path].Items();
        var others = items.Where(item => !(item is TextNode text && Names.Match(text.Text, name))).ToList();
        if (isListed == (others.Count == items.Count))
            this[path] = this[path].WithItems(isListed ? [.. items, Nodes.Text(name)] : others);
    }

    /// <summary>Sets the order of a factor, in a model or a tariff.</summary>
    public void Order(string[] section, string factor, KeptOrder order)
    {
        List([.. section, "rising"], factor, order == KeptOrder.Rising);
        List([.. section, "falling"], factor, order == KeptOrder.Falling);
    }
}

/// <summary>The order that a factor's relativities must keep from level to level.</summary>
internal enum KeptOrder
{
    None,
    Rising,
    Falling,
}

namespace RatingModels;

/// <summary>Something that a message tells the user to set. Its text is as the current <see cref="Host"/> spells it.</summary>
/// <param name="Name">Its words, joined by hyphens.</param>
/// <param name="Value">The value that is advised, if one is.</param>
internal sealed record Setting(string Name, string? Value = null)
{
    // Reading a file.
    public static readonly Setting Delimiter = new("delimiter"), DecimalMark = new("decimal"), Encoding = new("encoding");
    public static readonly Setting Sheet = new("sheet"), TimeZone = new("time-zone"), KeepTotals = new("keep-totals");
    public static readonly Setting Stream = new("stream");

    // Preparing policies and claims.
    public static readonly Setting Dates = new("dates"), Valuation = new("valuation"), EndNotCovered = new("end-not-covered");
    public static readonly Setting Share = new("share"), Earn = new("earn"), Repeat = new("repeat"), Otherwise = new("otherwise");
    public static readonly Setting ClaimId = new("claim-id"), Plus = new("plus"), DropRepeats = new("drop-repeats");
    public static readonly Setting FirstOfDuplicates = new("first-of-duplicates");

    // Fitting and pricing.
    public static readonly Setting Power = new("power"), MaxIterations = new("max-iterations"), Neighbours = new("neighbours");
    public static readonly Setting ExcludeBadRows = new("bad-rows", "exclude");
    public static readonly Setting UnseenAtBase = new("unseen", "base"), UnseenAtDearest = new("unseen", "dearest");
    public static readonly Setting CapLoading = new("cap-loading");

    // Rating fleets.
    public static readonly Setting Response = new("response"), Claims = new("claims"), Exposure = new("exposure");
    public static readonly Setting Book = new("book"), Model = new("model"), Vehicles = new("vehicles"), Scale = new("scale");
    public static readonly Setting BookSize = new("book-size"), Priors = new("priors"), Calibrate = new("calibrate");
    public static readonly Setting Deviation = new("deviation"), GrossingUp = new("grossing-up"), AverageClaim = new("average-claim");

    // Starting a study, and finding its files.
    public static readonly Setting ClaimCount = new("claim-count"), Cost = new("cost"), Key = new("key"), Force = new("force");
    public static readonly Setting DataFolder = new("data");

    /// <summary>Whether the user can set it. A message that several hosts show asks this before it advises the setting.</summary>
    public bool IsOffered => Host.Current is not { } host || host.Spell(this) is not null;

    /// <summary>The command's option for it, without a value.</summary>
    public string Option => "--" + Name;

    /// <summary>The option with its value, which is also what a caller of the library reads.</summary>
    public string AsOption => Value is null ? Option : $"{Option} {Value}";

    public Setting To(string value) => this with { Value = value };

    /// <summary>Words that advise this setting, or nothing if the user cannot set it.</summary>
    public string IfOffered(string advice) => IsOffered ? advice : "";

    public override string ToString() => Host.Current?.Spell(this) ?? AsOption;
}

namespace RatingModels.Workbench;

/// <summary>What one tab has chosen on the tariff screen. None of it is part of the study.</summary>
internal sealed class TariffDesk
{
    public TariffForm Form { get; set; }

    public string? Factor { get; set; }

    /// <summary>The peril, or the section of separate points.</summary>
    public string? Part { get; set; }

    /// <summary>Whether a selection is made for every peril, or a pin in every section.</summary>
    public bool SetsEveryPart { get; set; }

    public SidePanel Panel { get; set; }

    /// <summary>The risk of the standing business that the quote starts from.</summary>
    public int Risk { get; set; }

    /// <summary>The answers that were changed from that risk's own.</summary>
    public Dictionary<string, string> Answers { get; } = [];

    /// <summary>The folder of results, if one was typed.</summary>
    public string? Folder { get; set; }
}

/// <summary>What stands beside the tariff's table.</summary>
internal enum SidePanel
{
    Impact,
    Quote,
    Conversion,
}

/// <summary>A tariff on the screen, with the text that it is of and the table that is chosen.</summary>
internal sealed record ShownTariff(Snapshot Snapshot, TariffView View, JudgedTable Table);

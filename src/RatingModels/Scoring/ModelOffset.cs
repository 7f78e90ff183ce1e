namespace RatingModels;

/// <summary>Rates that a model starts from. Their logarithm is its offset, so its terms are moves from them.</summary>
public abstract record ModelOffset
{
    private protected ModelOffset()
    {
    }

    /// <summary>The columns that a risk needs for its rate.</summary>
    internal abstract IReadOnlyList<string> Columns { get; }

    /// <summary>What messages call it.</summary>
    internal abstract string Description { get; }

    /// <summary>Each row's rate. One that has none is refused.</summary>
    internal double[] Rates(Risks risks, UnseenLevels unseen)
    {
        using var host = Host.Without(Setting.UnseenAtDearest);
        try
        {
            return Price(risks, unseen);
        }
        catch (RefusalException refusal)
        {
            throw refusal.Reworded($"The model's offset, {Description}, cannot price a row. {refusal.Message}");
        }
    }

    /// <summary>The offset of each row that a model is fitted to.</summary>
    internal double[] Logarithms(Risks risks)
    {
        using var host = Host.Without(Setting.UnseenAtBase);
        var rates = Rates(risks, UnseenLevels.Refuse);
        return Array.IndexOf(rates, 0.0) is >= 0 and var row
            ? throw risks.Data.RowRefusal(row, $"{Description} gives a rate of 0, which no term can move. Fit the model without such rows.")
            : Array.ConvertAll(rates, Math.Log);
    }

    private protected abstract double[] Price(Risks risks, UnseenLevels unseen);
}

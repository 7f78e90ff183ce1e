namespace RatingModels.Studies;

/// <summary>Quotes by a tariff, starting from the risks of its standing business.</summary>
internal sealed class RiskQuoter
{
    private const int MostChoices = 100;

    private readonly Tariff tariff;
    private readonly Dataset business;
    private readonly int[] rows;

    public RiskQuoter(Tariff tariff, Dataset business, double[] weights)
    {
        this.tariff = tariff;
        this.business = business;
        rows = [.. Enumerable.Range(0, weights.Length).Where(row => weights[row] > 0)];
        Questions = [.. tariff.Factors.Select(factor => (factor.Name, Choices(factor)))];

        // The first quote builds the tariff's pricer.
        Quote(Risk(0));
    }

    /// <summary>Each factor with its answers; none where a number is asked for, or there are too many to list.</summary>
    public IReadOnlyList<(string Factor, IReadOnlyList<string> Choices)> Questions { get; }

    /// <summary>The answers of one of the risks. After the last comes the first again.</summary>
    public Dictionary<string, string> Risk(int number) =>
        tariff.Factors.ToDictionary(factor => factor.Name, factor => Answer(factor, rows[number % rows.Length]));

    /// <summary>Where that risk stands in its file.</summary>
    public string Place(int number) => $"{Path.GetFileName(business.Source)}, {business.Place(rows[number % rows.Length])}";

    /// <summary>The quote, or why there is none.</summary>
    public Figure<Quote> Quote(IReadOnlyDictionary<string, string> risk)
    {
        using var host = StudyHost.Enter();
        using var refusing = Host.Without(Setting.UnseenAtDearest);
        try
        {
            return new(tariff.Quote(risk.Select(answer => (answer.Key, answer.Value))), null);
        }
        catch (RefusalException refusal)
        {
            return new(null, refusal.Message);
        }
    }

    private static bool IsNumber(TariffFactor factor) => factor.TakesNumbers || factor.NeedsNumber;

    private static IReadOnlyList<string> Choices(TariffFactor factor) =>
        IsNumber(factor) || factor.Answers.Count > MostChoices ? [] : [.. factor.Choices.Select(choice => choice.Label)];

    // A file may write 1,5 for the number that a quote takes as 1.5.
    private string Answer(TariffFactor factor, int row)
    {
        var column = business[factor.Name];
        return IsNumber(factor) && column.Number(row) is var number && double.IsFinite(number) ? Invariant($"{number}")
            : column.Text(row) is { Length: > 0 } text ? text
            : Factor.Missing;
    }
}

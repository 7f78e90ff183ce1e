namespace RatingModels.Studies;

/// <summary>The two forms of tariff, of which a study has either or both.</summary>
internal enum TariffForm
{
    Manual,
    Points,
}

/// <summary>One form of a review's tariff, with all that is needed to judge it worked out, so that showing it costs nothing.</summary>
internal sealed class TariffView
{
    /// <summary>The form that is asked for if the review has it, and otherwise the other.</summary>
    public TariffView(StudyResult review, TariffForm wanted)
    {
        Scenario = review.Proposed;
        if (Scenario.Rates is { } rates && (wanted == TariffForm.Manual || !Scenario.HasPoints))
        {
            Form = TariffForm.Manual;
            Tariff = rates.Manual;
            Level = rates.Spec.OverallLevel;
            IndicatedIncome = rates.IndicatedTotal;
            IndicatedChange = rates.IndicatedChange;
            Error = rates.RmsLogError;
            Tables = JudgedTable.Of(rates);
            Weights = Scenario.Business[rates.Spec.Weight!].Numbers();
            Warnings = rates.Warnings;
        }
        else
        {
            var points = Scenario.Points;
            Form = TariffForm.Points;
            Tariff = points.Tariff;
            Level = points.Spec.OverallLevel;
            IndicatedIncome = points.IndicatedTotal;
            IndicatedChange = points.IndicatedChange;
            Error = points.RmsLogError;
            Tables = JudgedTable.Of(points);
            Weights = Scenario.Business[points.Spec.Weight!].Numbers();
            Warnings = points.Warnings;
        }

        Income = IsProposed ? Scenario.Income.TariffIncome : Scenario.Points.TariffTotal;
        Impact = IsProposed ? Scenario.Impact : Scenario.Impact?.Spec.Compare(Tariff, Scenario.Business, Weights);
        Warnings = [.. Warnings.Concat(Impact?.Warnings ?? []).Except(Scenario.Data.Warnings).Concat(Scenario.Income.Warnings)];
        Quoter = new(Tariff, Scenario.Business, Weights);
    }

    public ScenarioResult Scenario { get; }

    public TariffForm Form { get; }

    public Tariff Tariff { get; }

    /// <summary>Whether it is the study's proposal, which points beside a manual are not.</summary>
    public bool IsProposed => Tariff == Scenario.Tariff;

    public OverallLevel Level { get; }

    public double Income { get; }

    /// <summary>The expected claims over that income.</summary>
    public double LossRatio => Scenario.Premiums.Average.ExpectedClaims * Weights.Total() / Income;

    public double IndicatedIncome { get; }

    public double? IndicatedChange { get; }

    /// <summary>The RMS log error against each risk's own premium.</summary>
    public double Error { get; }

    /// <summary>This form against today's premiums; null if the study names none.</summary>
    public Impact? Impact { get; }

    public IReadOnlyList<JudgedTable> Tables { get; }

    /// <summary>Those that are about the tariff itself.</summary>
    public IReadOnlyList<Warning> Warnings { get; }

    public RiskQuoter Quoter { get; }

    private double[] Weights { get; }

    /// <summary>What each judgement or constraint adds to the error, and last what they all do. It takes refits.</summary>
    public IReadOnlyList<ConstraintCost> CostsOfJudgement() =>
        Form == TariffForm.Manual ? Scenario.Rates!.JudgementCosts : Scenario.Points.ConstraintCosts;

    /// <summary>Who gains and loses in each level of a table's factors.</summary>
    public IReadOnlyList<LevelMoves> Moves(JudgedTable table) => Impact is null ? [] :
    [
        .. Tariff.Factors.Where(factor => table.Factors.Contains(factor.Name))
            .SelectMany(factor => LevelMoves.Of(Impact, factor, Array.FindAll(Weights, weight => weight > 0))),
    ];
}

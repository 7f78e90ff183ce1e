using Risk = System.Collections.Generic.Dictionary<RatingModels.CommonFactor, RatingModels.CommonLevel>;

namespace RatingModels;

/// <summary>The old rates of a comparison, or the new: one peril, none, or several that are taken together.</summary>
internal sealed class RateSide(IReadOnlyList<RatedPeril> perils, IEnumerable<CommonFactor> factors, bool isNew)
{
    private static readonly Answer NoAnswer = new("", LevelMatcher.Unseen);

    private readonly Dictionary<TariffFactor, CommonFactor> common = factors
        .Where(factor => (isNew ? factor.New : factor.Old) is not null).ToDictionary(factor => (isNew ? factor.New : factor.Old)!);

    /// <summary>The factors of each of its tables and curves.</summary>
    public IEnumerable<CommonFactor[]> Tables =>
        perils.SelectMany(peril => peril.Multipliers).Select(table => table.Factors.Select(factor => common[factor]).ToArray());

    public bool Rates(CommonFactor factor) => (isNew ? factor.New : factor.Old) is not null;

    public double Rate(Risk risk) => perils.Sum(peril => peril.BaseRate * peril.Relativity(Answers(risk), _ => true));

    /// <summary>One peril's own base rate, or what several charge the base risk.</summary>
    public double? BaseRate(Risk baseRisk) => perils switch
    {
        [] => null,
        [var only] => only.BaseRate,
        _ => Rate(baseRisk),
    };

    /// <summary>The product of one peril's tables that rate these factors, or what several charge against the base risk.</summary>
    public double Relativity(IReadOnlyList<CommonFactor> rated, Risk risk, Risk baseRisk) => perils switch
    {
        [] => 1,
        [var only] => only.Relativity(Answers(risk), table => table.Factors.Any(factor => rated.Contains(common[factor]))),
        _ => Rate(risk) / Rate(baseRisk),
    };

    /// <summary>Whether the tables that a part of a risk answers leave it a price above 0.</summary>
    public bool CanCharge(Risk part) =>
        perils.Count == 0 || perils.Sum(peril => peril.Relativity(Answers(part), table => IsAnswered(table, part))) > 0;

    /// <summary>What is written in each table of a factor that a part of a risk answers.</summary>
    public IEnumerable<double> Written(CommonFactor factor, Risk part) => perils.SelectMany(peril => peril.Multipliers)
        .Where(table => IsAnswered(table, part) && table.Factors.Any(own => common[own] == factor))
        .Select(table => table.At(Answers(part)));

    private bool IsAnswered(Multiplier table, Risk part) => table.Factors.All(factor => part.ContainsKey(common[factor]));

    private Func<TariffFactor, Answer> Answers(Risk risk) =>
        factor => (isNew ? risk[common[factor]].New : risk[common[factor]].Old) ?? NoAnswer;
}

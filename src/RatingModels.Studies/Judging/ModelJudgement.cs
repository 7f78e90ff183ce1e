namespace RatingModels.Studies;

/// <summary>A figure of the current model, beside the reference's.</summary>
/// <param name="Value">Null if it is not defined.</param>
/// <param name="Reference">Null unless the one may be taken from the other.</param>
/// <param name="Remark">Why either is missing.</param>
internal sealed record Compared(double? Value, double? Reference, string? Remark = null)
{
    public double? Difference => Value - Reference;
}

/// <summary>How two models fit their own rows.</summary>
internal sealed record FitJudgement(Compared Parameters, Compared Deviance, Compared Aic);

/// <summary>How two models do on the same held-out rows, which <paramref name="Split"/> describes.</summary>
internal sealed record HeldOutJudgement(Compared Deviance, Compared Gini, string Split);

/// <summary>Sets a model against a reference. Whatever their methods, the current model's family measures both deviances.</summary>
internal static class ModelJudgement
{
    private const string NoReference = "The reference has no such model. Pin this one.";
    private const string OtherRows = "The reference is fitted to other rows or amounts, so it cannot be compared. Pin this model.";
    private const string OtherCells = "Some rows have more claims than exposure, so this is stated on cells, and the reference has others.";

    public static FitJudgement InSample(ModelFit fit, ModelFit? reference)
    {
        var obstacle = Obstacle(fit, reference);
        var rival = obstacle is null ? reference : null;
        var deviance = Deviances(fit, rival);
        var aic = Aics(fit, rival);
        return new(
            new(fit.EffectiveParameters, reference?.EffectiveParameters, reference is null ? NoReference : null),
            deviance with { Remark = deviance.Remark ?? obstacle },
            aic with { Remark = aic.Remark ?? obstacle });
    }

    public static HeldOutJudgement HeldOut(Study study, LiveModel model, ModelFit? reference)
    {
        var fit = model.Fit;
        var split = HeldOutScore.SplitOf(study, model);
        var folds = ModelRows.Of(fit).Folds(split);
        var own = HeldOutScore.Of(fit, folds, fit.RowFamily);
        var rival = Obstacle(fit, reference) is { } obstacle ? new(null, obstacle)
            : Attempt.To(() => HeldOutScore.Of(reference!, folds, fit.RowFamily));
        var remark = rival.WhyNot;
        return new(
            new(own.Deviance, rival.Value?.Deviance, own.WhyNoDeviance ?? remark ?? OfReference(rival.Value!.WhyNoDeviance)),
            new(own.Gini, rival.Value?.Gini, own.Gini is null ? "The held-out rows have no claims." : remark),
            split.ToString());
    }

    private static string? OfReference(string? remark) => remark is null ? null : $"The reference. {remark}";

    private static string? Obstacle(ModelFit fit, ModelFit? reference) => reference is null ? NoReference
        : AreAlike(fit.Data.Rows, reference.Data.Rows) && fit.Spec.Volume.IsExposure == reference.Spec.Volume.IsExposure ? null
        : OtherRows;

    private static bool AreAlike(Frame first, Frame second) =>
        first.Response.AsSpan().SequenceEqual(second.Response) && first.Weight.AsSpan().SequenceEqual(second.Weight);

    private static Compared Deviances(ModelFit fit, ModelFit? rival)
    {
        var own = Deviance(fit, fit.RowFamily);
        if (own.Value is null || rival is null)
            return new(own.Value, null, own.WhyNot);
        var other = Deviance(rival, fit.RowFamily);
        return AreAlike(own.Over, other.Over) ? new(own.Value, other.Value, OfReference(other.WhyNot)) : new(own.Value, null, OtherCells);
    }

    // What a fit states as its deviance is the family's only under IRLS.
    private static (double? Value, Frame Over, string? WhyNot) Deviance(ModelFit fit, Family family)
    {
        if (fit.Spec.Method == Method.Irls && fit.RowFamily.Equals(family) && fit.Deviance is { } stated)
            return (stated, fit.Criterion.Reported, null);
        var rows = fit.Data.Rows;
        var performance = new Performance(family, rows.Response, rows.Weight, fit.RowRates);
        return (performance.Deviance, rows, OutOfSample.WhyNoDeviance(performance).FirstOrDefault()?.Message);
    }

    private static Compared Aics(ModelFit fit, ModelFit? rival)
    {
        if (fit.Aic is not { } own)
            return new(null, null, fit.Spec.Method == Method.Irls ? "This model has no likelihood." : "Only a fit by IRLS has an AIC.");
        var remark = rival is null ? null
            : rival.Aic is null ? "The reference has no AIC."
            : rival.Family.Range != fit.Family.Range || rival.Family.IsForCounts != fit.Family.IsForCounts
                ? $"The likelihoods of the {fit.Family} and {rival.Family} families cannot be compared."
            : AreAlike(fit.Criterion.Reported, rival.Criterion.Reported) ? null
            : OtherCells;
        return new(own, remark is null ? rival?.Aic : null, remark);
    }
}

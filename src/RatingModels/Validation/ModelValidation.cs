namespace RatingModels;

/// <summary>How a model does on rows that it was not fitted to, beside a flat rate and any rival.</summary>
public sealed class ModelValidation : Result
{
    internal ModelValidation(ValidationSpec spec, Dataset table, Workers workers)
    {
        var model = spec.Model;
        if (spec.Rival is { } other
            && !(Names.Match(other.Formula.Response.Text, model.Formula.Response.Text) && other.Volume == model.Volume))
            throw new RefusalException(
                $"{other.Formula} cannot be set against {model.Formula}. Give both the same response, and the same exposure or weight.");

        // Both models are tested on the rows that both can use.
        var kept = table.KeepKnown(spec.Columns);
        var screening = new List<Warning>();
        if (spec.Rival is { } second)
        {
            var usable = Sample.Of(kept, second.Formula, second.Volume, second.Family, second.BadRows);
            kept = usable.Data;
            screening = [.. usable.Warnings];
        }

        Spec = spec;
        Fit = model.Fit(kept, workers);
        var rows = Fit.Data.UsedRows();
        var folds = spec.Split.Assign(rows);
        var family = Fit.RowFamily;
        var flat = new ModelSpec(model.Formula.With([Term.Intercept]), family.NeedsShape ? Fit.Family.Pilot : Fit.Family)
        {
            Link = model.Link,
            Exposure = model.Exposure,
            Weight = model.Weight,
            Offset = model.Offset,
        };
        InSample = Fit.InSample();
        Stability = spec.Period is null ? null : Fit.StabilityOver(spec.Period);
        Model = new(model with { Robust = null }, Fit.Data, folds, family, Fit);
        Flat = new(flat, new(flat, rows, workers.Within("Flat rate")), folds, family);
        Rival = spec.Rival is null
            ? null
            : new(spec.Rival with { Robust = null }, new(spec.Rival, rows, workers.Within("Rival")), folds, family);
        Lift = Model.Overall.Lift(spec.Bands);
        DoubleLift = Rival is null ? [] : Model.Overall.DoubleLift(Rival.Overall, spec.Bands);
        var ofRival = Rival?.Warnings.Select(warning => warning with { Message = $"The rival. {warning.Message}" }) ?? [];
        Warnings =
        [
            .. screening.Concat(Fit.Warnings).Concat(spec.Split.Slips(rows)).Concat(Model.Warnings).Concat(ofRival)
                .Concat(Stability?.Warnings ?? []).Distinct(),
        ];
    }

    /// <summary>The test that was asked for.</summary>
    public ValidationSpec Spec { get; }

    /// <summary>The model fitted to all the rows. Its power or θ measures every deviance.</summary>
    public ModelFit Fit { get; }

    /// <summary>That fit on its own rows.</summary>
    public Performance InSample { get; }

    /// <summary>The model on the held-out rows.</summary>
    public OutOfSample Model { get; }

    /// <summary>The same for a model with no terms, keeping any offset: the deviance to beat.</summary>
    public OutOfSample Flat { get; }

    /// <summary>The same for the rival, if there is one.</summary>
    public OutOfSample? Rival { get; }

    /// <summary>The held-out rows in bands of equal exposure, by the model's rate.</summary>
    public IReadOnlyList<LiftBand> Lift { get; }

    /// <summary>The same by the model's rate over the rival's; empty without a rival.</summary>
    public IReadOnlyList<LiftBand> DoubleLift { get; }

    /// <summary>The relativities by period, from all the rows, if a column of periods was named.</summary>
    public Stability? Stability { get; }

    /// <summary>Whether every fit behind the figures converged.</summary>
    public bool Converged => Flat.Converged && !Warnings.Any(warning => warning.Code == "not-converged");

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() => [.. ValidationTables.Of(this), .. Stability?.ToTables() ?? []];
}

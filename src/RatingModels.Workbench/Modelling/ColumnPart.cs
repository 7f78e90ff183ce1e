using Microsoft.AspNetCore.Components;

namespace RatingModels.Workbench;

/// <summary>A chart or a tool of the chosen column.</summary>
public abstract class ColumnPart : ModelPart
{
    /// <summary>The origin of changes to the column, whose refusals are shown among its tools.</summary>
    internal const string Origin = "column";

    /// <summary>More levels or points than this are too narrow to point at.</summary>
    private protected const int MostTargets = 130;

    private protected static CellFormat Rates { get; } = CellFormat.Significant(4);

    [CascadingParameter]
    private protected ChosenColumn Column { get; set; } = null!;

    private protected ColumnTerms Terms => Column.Terms;

    private protected Link Link => Model.Fit.Spec.Link;

    private protected string Effect => FitTables.EffectHeading(Link);

    private protected CellFormat Effects => Link.HasRelativities ? CellFormat.Fixed(3) : CellFormat.Significant(3);

    private protected string Volume => Model.Fit.Spec.Volume.Column is { } column && Model.Address.Kind == RateKind.CostOfClaim
        ? column
        : Model.Fit.Spec.Volume.Heading;

    /// <summary>The edges as they were last set, which may not be fitted yet.</summary>
    private protected IReadOnlyList<double> Edges => Column.Edges.Or(Terms.Edges, State);

    /// <summary>Whether the column has what this part shows. A part hears of a change before the one that holds it takes it away.</summary>
    private protected virtual bool Applies => true;

    public override Task SetParametersAsync(ParameterView parameters)
    {
        parameters.SetParameterProperties(this);
        return Applies ? base.SetParametersAsync(ParameterView.Empty) : Task.CompletedTask;
    }

    protected override bool ShouldRender() => Applies;

    private protected void Change(StudyEdit edit) => Change(Origin, edit);

    /// <summary>The relativity at which the study fixes a level of the factor; empty if it does not.</summary>
    private protected string FixedAt(LevelFigure level)
    {
        var factor = Terms.Factor!;
        bool IsOfLevel(FixedRelativity held) =>
            Names.Match(held.Factor, factor.Name) && factor.Levels[Factor.Find(factor.Name, factor.Levels, held.Level)] == level.Label;
        return Invariant($"{Model.Fit.Spec.Fixed.FirstOrDefault(IsOfLevel)?.Relativity}");
    }

    private protected void SetEdges(IEnumerable<double> edges)
    {
        double[] rising = [.. edges.Distinct().Order()];
        if (rising.SequenceEqual(Edges))
            return;
        Column.Edges.Set(rising, State);
        Change(ModelEdits.SetEdges(Model.Address, Column.Name, rising));
    }

    /// <summary>Refuses what was typed, in the same place and way as a change that cannot be fitted.</summary>
    private protected void Refuse(string description, string reason) => Change(StudyEdit.Refused(description, reason));

    /// <summary>The term with which a column would be added.</summary>
    private protected Figure<string> TermFor(string column)
    {
        var model = Model;
        return State.Current.Figure(model, ("term", column), workers => CandidateColumn.TermFor(model, column, workers), Urgency.Now);
    }
}

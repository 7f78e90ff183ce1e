namespace RatingModels.Workbench;

/// <summary>The column that is being worked on, as its charts and tools share it.</summary>
internal sealed class ChosenColumn(ModelAddress address, string name, Action redraw)
{
    public ModelAddress Address => address;

    public string Name => name;

    public ColumnTerms Terms { get; private set; } = null!;

    /// <summary>The figure of the current model, or that it is still to come.</summary>
    public Figure<ColumnFigure> Latest { get; private set; }

    /// <summary>The last figure that came. It stays, faded, until the next one does, so that nothing jumps or loses the focus.</summary>
    public ColumnFigure? Figure { get; private set; }

    public HashSet<string> Selected { get; } = [];

    public PendingValue<IReadOnlyList<double>> Edges { get; } = new();

    /// <summary>Whether its levels are ones that the formula can name, to merge or to fix.</summary>
    public bool CanSelect => Terms.Factor is { HasCollective: false, Variable.IsPart: false };

    public void Follow(SessionState state, ModelFit fit)
    {
        var reference = state.Reference.Study[address]?.Fit;
        Terms = new(fit, name);
        Latest = state.Current.Figure((fit, name, reference), _ => ColumnFigure.Of(fit, name, reference), Urgency.Now);
        if (Latest.IsWaiting)
            return;
        Figure = Latest.Value;
        Selected.IntersectWith(Figure?.Levels.Select(level => level.Label) ?? []);
    }

    public void Toggle(string level)
    {
        if (!Terms.CanMerge)
            Selected.IntersectWith([level]);
        if (!Selected.Remove(level))
            Selected.Add(level);
        redraw();
    }

    public void Unselect()
    {
        Selected.Clear();
        redraw();
    }
}

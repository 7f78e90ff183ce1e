using System.Collections.Immutable;

namespace RatingModels.Studies;

/// <summary>A study's text after a change, with that change in words.</summary>
internal sealed record Step(string Description, string Text);

/// <summary>The texts that a study has had, and which of them it has now. Those after it were undone.</summary>
internal sealed record History(ImmutableList<Step> Steps, int Position)
{
    private const int MostSteps = 500;

    public string Text => Steps[Position].Text;

    public bool CanUndo => Position > 0;

    public bool CanRedo => Position < Steps.Count - 1;

    public static History Of(string text) => new([new("Opened the study", text)], 0);

    /// <summary>With a change, if it is one, in place of any that were undone. The first text is always kept.</summary>
    public History Then(Step step)
    {
        if (step.Text == Text)
            return this;
        var steps = Steps.GetRange(0, Position + 1).Add(step);
        steps = steps.Count > MostSteps ? steps.RemoveAt(1) : steps;
        return new(steps, steps.Count - 1);
    }

    public History At(int position) => this with { Position = Math.Clamp(position, 0, Steps.Count - 1) };
}

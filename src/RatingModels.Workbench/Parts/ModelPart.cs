using Microsoft.AspNetCore.Components;

namespace RatingModels.Workbench;

/// <summary>A part of the model screen.</summary>
public abstract class ModelPart : SessionPart
{
    [CascadingParameter]
    private protected LiveModel Model { get; set; } = null!;
}

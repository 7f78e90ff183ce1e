using Microsoft.AspNetCore.Components;

namespace RatingModels.Workbench;

/// <summary>Shows a figure that is worked out in the background.</summary>
internal static class Awaited
{
    /// <summary>Its content once it is ready; until then that it is coming, or why it will not.</summary>
    public static RenderFragment Show<T>(this Figure<T> figure, Func<T, RenderFragment> content)
        where T : class => figure.Value is { } value ? content(value) : builder =>
        {
            builder.OpenElement(0, "p");
            builder.AddAttribute(1, "class", figure.IsWaiting ? "waiting" : "problem");
            builder.AddContent(2, figure.Problem ?? "Working it out…");
            builder.CloseElement();
        };
}

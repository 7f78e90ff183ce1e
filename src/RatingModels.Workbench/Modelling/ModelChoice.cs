using System.Text.Json;
using Microsoft.JSInterop;

namespace RatingModels.Workbench;

/// <summary>What the middle of the model screen shows.</summary>
internal enum ModelView
{
    Column,
    Proposal,
    Deviance,
    Warnings,
}

/// <summary>What is chosen on the model screen. The browser's tab keeps it, so that it outlasts another screen and a reload.</summary>
internal sealed record ModelChoice(string? Model = null, string? Column = null, ModelView View = ModelView.Column)
{
    private const string Key = "model-screen";

    public static async Task<ModelChoice> Recall(IJSRuntime browser)
    {
        try
        {
            return JsonSerializer.Deserialize<ModelChoice>(await browser.InvokeAsync<string?>("sessionStorage.getItem", Key) ?? "{}")!;
        }
        catch (Exception failure) when (IsOfBrowser(failure) || failure is JsonException)
        {
            return new();
        }
    }

    public async Task Keep(IJSRuntime browser)
    {
        try
        {
            await browser.InvokeVoidAsync("sessionStorage.setItem", Key, JsonSerializer.Serialize(this));
        }
        catch (Exception failure) when (IsOfBrowser(failure))
        {
            // The choice holds all the same, until the screen is left.
        }
    }

    // The tab has gone, or allows no storage.
    private static bool IsOfBrowser(Exception failure) => failure is JSException or JSDisconnectedException or TaskCanceledException;
}

using System.ComponentModel;
using System.Diagnostics;

namespace RatingModels.Workbench;

/// <summary>The browser that the user's desktop opens addresses with.</summary>
internal static class DefaultBrowser
{
    /// <summary>Asks it to open an address, and does not wait. A machine may have none, which is no failure.</summary>
    public static void TryOpen(Uri address)
    {
        // As a shell's background job, a browser neither writes to our terminal nor ends at our Ctrl-C.
        var opener = OperatingSystem.IsMacOS() ? "open" : "xdg-open";
        var start = OperatingSystem.IsWindows()
            ? new ProcessStartInfo(address.AbsoluteUri) { UseShellExecute = true }
            : new ProcessStartInfo("/bin/sh", ["-c", "exec </dev/null >/dev/null 2>&1; \"$0\" \"$1\" &", opener, address.AbsoluteUri]);
        try
        {
            Process.Start(start)?.Dispose();
        }
        catch (Win32Exception)
        {
            // The address has been printed.
        }
    }
}

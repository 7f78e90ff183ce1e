using System.Diagnostics;

namespace RatingModels.Tests;

/// <summary>Opens files in LibreOffice Calc and saves them again.</summary>
internal static class LibreOffice
{
    /// <summary>UTF-8 with commas, each cell as it is shown.</summary>
    public const string Csv = "csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,false,true,true";

    /// <summary>Reads CSV with 'Detect special numbers', which takes dates, amounts and truth values for what they seem.</summary>
    public const string Guessing = "--infilter=CSV:44,34,76,1,,1033,false,true";

    /// <summary>Saves the files in a new folder inside the one given, and gives their paths.</summary>
    public static List<string> Convert(List<string> files, string format, string folder, params string[] options)
    {
        var profile = new Uri(Path.Combine(folder, "profile")).AbsoluteUri;
        var target = Path.Combine(folder, Guid.NewGuid().ToString("N"));
        using var office = Process.Start(new ProcessStartInfo("soffice",
            [$"-env:UserInstallation={profile}", "--headless", .. options, "--convert-to", format, "--outdir", target, .. files])
        { RedirectStandardOutput = true })!;
        office.StandardOutput.ReadToEnd();
        office.WaitForExit();
        return files.ConvertAll(file => Path.Combine(target, Path.ChangeExtension(Path.GetFileName(file), format.Split(':')[0])));
    }

    /// <summary>What the quote on each workbook's first sheet comes to, in full.</summary>
    public static List<string> Premiums(List<string> books, string folder) =>
        Convert(books, "csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,false,true,false", folder).ConvertAll(file =>
            File.ReadLines(file).First(line => line.StartsWith("Premium,", StringComparison.Ordinal)).Split(',')[4]);
}

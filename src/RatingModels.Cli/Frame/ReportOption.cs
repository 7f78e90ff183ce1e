using System.Runtime.CompilerServices;
using RatingModels.Reports;

namespace RatingModels.Cli;

/// <summary>The option that writes a verb's result as a page with charts.</summary>
internal sealed class ReportOption(Verb verb)
{
    private readonly Setting<string?> path = verb.Text("--report", "FILE", "Also write a report there, as one HTML file with charts");

    /// <summary>The option, if it is given: a report is drawn from the rows.</summary>
    public string? Given(Call call) => path(call) is null ? null : "--report";

    public void Write(Call call, Result result)
    {
        if (path(call) is { } file)
            call.Save(file, target => Save(result, target));
    }

    // Kept apart, so that the assemblies for reports are loaded only when one is asked for.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Save(Result result, string file) => HtmlReport.Save(result, file);
}

// Loads the libraries from the command's build, which has their packages beside them. Run `dotnet build` first.
#r "../src/RatingModels.Cli/bin/Debug/net10.0/RatingModels.dll"
#r "../src/RatingModels.Cli/bin/Debug/net10.0/RatingModels.IO.dll"
#r "../src/RatingModels.Cli/bin/Debug/net10.0/RatingModels.Studies.dll"
#r "../src/RatingModels.Cli/bin/Debug/net10.0/RatingModels.Reports.dll"
#r "../src/RatingModels.Cli/bin/Debug/net10.0/Microsoft.Data.Analysis.dll"

using System.Runtime.InteropServices;
using System.Runtime.Loader;
using Microsoft.DotNet.Interactive.Formatting;
using RatingModels;
using RatingModels.IO;
using RatingModels.Reports;
using RatingModels.Studies;

// The kernel does not know where the build keeps native libraries, and charts need SkiaSharp's.
var dependencies = new AssemblyDependencyResolver(System.IO.Path.GetFullPath("../src/RatingModels.Cli/bin/Debug/net10.0/rating.dll"));
AppDomain.CurrentDomain.AssemblyLoad += (_, loaded) =>
    AssemblyLoadContext.GetLoadContext(loaded.LoadedAssembly).ResolvingUnmanagedDll += (_, name) =>
        dependencies.ResolveUnmanagedDllToPath(name) is { } path ? NativeLibrary.Load(path) : IntPtr.Zero;

Formatter.Register<Result>(result => result.ToHtml(), "text/html");
Formatter.Register<ResultTable>(table => table.ToHtml(), "text/html");

// A result's charts: all of them, or those whose heading starts with some words.
void ShowCharts(Result result, string heading = "") => string.Concat(
    from charts in HtmlReport.Charts(result).Split("<h4>", StringSplitOptions.RemoveEmptyEntries)
    where charts.StartsWith(heading, StringComparison.Ordinal)
    select "<h4>" + charts).DisplayAs("text/html");

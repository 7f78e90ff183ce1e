using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace RatingModels.Workbench;

/// <summary>
/// Finds ASP.NET Core beside the runtime. Were the command to name it as a framework, every verb would read its list of assemblies
/// on starting, and none would run without it.
/// </summary>
internal static class WebFramework
{
    private static readonly Lazy<string> Folder = new(Attach);

    /// <summary>Lets its assemblies load. This must come before any method that mentions one of its types is called.</summary>
    public static void Require() => _ = Folder.Value;

    private static string Attach()
    {
        var runtime = new DirectoryInfo(RuntimeEnvironment.GetRuntimeDirectory());
        var shared = new DirectoryInfo(Path.Combine(runtime.Parent!.Parent!.FullName, "Microsoft.AspNetCore.App"));
        var folder = (shared.Exists ? shared.GetDirectories(Invariant($"{Environment.Version.Major}.*")) : [])
            .MaxBy(version => (version.Name == runtime.Name, Version.TryParse(version.Name, out var number) ? number : new()))?.FullName
            ?? throw new RefusalException(Invariant($"The workbench needs the ASP.NET Core {Environment.Version.Major} runtime, ")
                + $"which is not in {shared.FullName}. Install the .NET SDK, which has it.");
        AssemblyLoadContext.Default.Resolving += (context, name) =>
            Path.Combine(folder, name.Name + ".dll") is var path && File.Exists(path) ? context.LoadFromAssemblyPath(path) : null;
        return folder;
    }
}

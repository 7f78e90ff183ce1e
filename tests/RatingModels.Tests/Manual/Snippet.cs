using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace RatingModels.Tests;

/// <summary>Compiles a block of the documentation's C# as a program of its own, which sees only the public API, and runs it.</summary>
internal static class Snippet
{
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        """;

    // What a fragment may take for granted. Its own variables hide these.
    private const string Context = """
        global using Microsoft.Data.Analysis;
        global using RatingModels;
        global using RatingModels.IO;
        global using RatingModels.Reports;
        global using RatingModels.Studies;
        global using static Given;

        record Policy(string Cover, double Years);

        static class Given
        {
            public static Dataset portfolio => Extract.Read("policies.csv");
            public static Dataset renewals => Extract.Read("renewals.csv");
            public static ModelSpec spec => new("claims ~ cover + region", Family.Poisson) { Exposure = "years" };
            public static ModelFit fit => spec.Fit(portfolio);
            public static Tariff tariff => new PointsSpec("premium", "cover", "region") { Weight = "years" }.Fit(portfolio).Tariff;
            public static Policy[] policies => [new("Comp", 1)];
            public static DataFrame frame => portfolio.ToDataFrame();
            public static System.Data.Common.DbDataReader reader => frame.ToTable().CreateDataReader();
            public static Stream stream => new MemoryStream();
            public static CancellationToken token => default;
        }
        """;

    private static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    /// <summary>Compiles the code; a block that begins with <c>using</c> is a whole program, and is given no context.</summary>
    public static Assembly Compile(string code)
    {
        string[] sources = [code, ImplicitUsings, code.StartsWith("using ", StringComparison.Ordinal) ? "" : Context];
        var trees = sources.Select(source => CSharpSyntaxTree.ParseText(source));
        using var image = new MemoryStream();
        var result = CSharpCompilation.Create("Snippet", trees, References).Emit(image);
        Assert.That(result.Diagnostics.Where(message => message.Severity == DiagnosticSeverity.Error), Is.Empty, code);
        return Assembly.Load(image.ToArray());
    }

    public static void Run(string code)
    {
        var main = Compile(code).EntryPoint!;
        var console = Console.Out;
        Console.SetOut(TextWriter.Null);
        try
        {
            Assert.That(() => main.Invoke(null, [Array.Empty<string>()]), Throws.Nothing, code);
        }
        finally
        {
            Console.SetOut(console);
        }
    }
}

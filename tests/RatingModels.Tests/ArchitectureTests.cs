using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace RatingModels.Tests;

/// <summary>Holds the code to the directions in docs/architecture.md.</summary>
internal sealed partial class ArchitectureTests
{
    private static readonly List<string> Projects =
        ["RatingModels", "RatingModels.IO", "RatingModels.Studies", "RatingModels.Reports", "RatingModels.Workbench", "RatingModels.Cli"];

    private static readonly List<string> Folders =
    [
        "Refusals", "Numerics", "Threads", "Tables", "Data", "Terms", "Formulas", "Families", "Design", "Preparation", "Penalties",
            "Solver",
        "Credibility", "Scoring", "Fitting", "Streaming", "Inference", "Selection", "Validation", "Building", "Premiums", "Tariffs",
            "Points",
        "Rates", "Impact", "Conversions", "ExperienceRating", "Surplus",
    ];

    private static readonly (Type User, Type Used)[] Uses = [.. TypeUses.In(typeof(Dataset).Assembly)];

    [Test]
    public void A_project_uses_only_those_before_it()
    {
        var files = Directory.GetFiles(Repository.File("src"), "*.csproj", SearchOption.AllDirectories);
        Assert.That(files.Select(Path.GetFileNameWithoutExtension), Is.EquivalentTo(Projects));
        foreach (var file in files)
        {
            var used = XDocument.Load(file).Descendants("ProjectReference")
                .Select(reference => Path.GetFileNameWithoutExtension(reference.Attribute("Include")!.Value));
            Assert.That(used, Is.SubsetOf(Projects[..Projects.IndexOf(Path.GetFileNameWithoutExtension(file))]), file);
        }
    }

    [Test]
    public void A_folder_of_the_core_uses_only_those_before_it()
    {
        var folders = FolderOfEachType();
        Assert.That(folders.Values.Distinct(), Is.EquivalentTo(Folders));

        string FolderOf(Type type) => folders[type.Name.Split('`')[0]];
        static bool IsOurs(Type type) => type.Namespace == "RatingModels";
        var backward = Uses.Where(use => IsOurs(use.User) && IsOurs(use.Used))
            .Where(use => Folders.IndexOf(FolderOf(use.Used)) > Folders.IndexOf(FolderOf(use.User)))
            .Select(use => $"{FolderOf(use.User)}/{use.User.Name} uses {FolderOf(use.Used)}/{use.Used.Name}");
        Assert.That(string.Join('\n', backward), Is.Empty);
    }

    [Test]
    public void The_core_uses_no_file_console_or_network()
    {
        // Path serves to shorten the name of a source in a message.
        Type[] inMemory = [typeof(Path), typeof(TextWriter), typeof(StringWriter), typeof(System.Net.WebUtility)];
        var outside = Uses.Where(use => Outside().IsMatch(use.Used.FullName ?? "") && !inMemory.Contains(use.Used));
        Assert.That(outside, Is.Empty);
    }

    [Test]
    public void A_use_inside_a_method_is_seen() =>
        Assert.That(TypeUses.In(typeof(Repository).Assembly), Does.Contain((typeof(Repository), typeof(DirectoryInfo))));

    private static Dictionary<string, string> FolderOfEachType() =>
        (from folder in new DirectoryInfo(Repository.File("src/RatingModels")).GetDirectories()
         where folder.Name is not ("bin" or "obj")
         from file in folder.GetFiles("*.cs", SearchOption.AllDirectories)
         from declaration in Declaration().Matches(File.ReadAllText(file.FullName))
         select (declaration.Groups[1].Value, folder.Name)).Distinct().ToDictionary();

    [GeneratedRegex(@"^(?:public|internal) (?:[a-z]+ )*(?:class|record|struct|enum|interface|delegate \S+) (\w+)", RegexOptions.Multiline)]
    private static partial Regex Declaration();

    [GeneratedRegex(@"^System\.(IO\.|Net\.|Data\.|Console$|Diagnostics\.Process)")]
    private static partial Regex Outside();
}

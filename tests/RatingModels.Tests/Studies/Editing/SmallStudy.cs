using RatingModels.Studies;

namespace RatingModels.Tests;

/// <summary>A study of four cells, whose rates can be worked out by hand, and edits of it.</summary>
internal static class SmallStudy
{
    public const string Rows = "area,age,exposure,claims\nnorth,young,100,20\nnorth,old,100,10\nsouth,young,100,40\nsouth,old,100,30\n";

    public const string Text = """
        # A comment, with é and 🚗.
        version: 1
        title: Small
        policies: {file: cells.csv, exposure: exposure}
        frequency:
          formula: claims ~ area
          family: poisson
        claim_types:
          all: {cost: 1000}
        points: {factors: [area, age]}

        """;

    public static StudyEdit AddAge { get; } = Replace("~ area", "~ area + age", "Added age");

    public static StudyEdit Retitle { get; } = Replace("title: Small", "title: Little", "Retitled it");

    public static StudyEdit Misspell { get; } = Replace("~ area", "~ aera", "Misspelt area");

    public static StudyEdit Hurry { get; } = Replace("family: poisson", "family: poisson\n  max_iterations: 1", "Hurried it");

    /// <summary>Writes the study and its data, and gives the study's path.</summary>
    public static string In(string folder)
    {
        File.WriteAllText(Path.Combine(folder, "cells.csv"), Rows);
        File.WriteAllText(Path.Combine(folder, "study.yaml"), Text);
        return Path.Combine(folder, "study.yaml");
    }

    public static StudyEdit Replace(string old, string text, string description) =>
        new(description, (document, _) => new(description, document.Text.Replace(old, text, StringComparison.Ordinal)));

    public static StudyDocument Apply(this StudyEdit edit, StudyDocument document) => document.WithText(edit.Make(document, null).Text);

    public static StudySession Open(string path) => new(path, null, new() { Threads = 1 });

    public static ModelFit Fit(this SessionState state) => state.Current.Study.Models[0].Fit;

    public static IEnumerable<string> Changes(this SessionState state) => state.History.Steps.Skip(1).Select(step => step.Description);
}

namespace RatingModels;

/// <summary>What some work last said that it was doing and holding, so that running out of memory can be put down to its cause.</summary>
internal sealed class Footprint
{
    // A fit holds about this much for each row, and a matrix of its parameters some three times over.
    private const double BytesForRow = 100, BytesForEntry = 3 * sizeof(double);

    public WorkProgress? Stage { get; set; }

    /// <summary>The rows of the longest table held, as policies are beside their claims; null if rows are only summed.</summary>
    public int? Rows { get; set => field = field is null || value > field ? value : field; }

    public int? Cells { get; set; }

    /// <summary>The latest model that needed a matrix of its parameters.</summary>
    public ModelSize? Model { get; set; }

    /// <summary>A column of labels that has another in nearly every row.</summary>
    public string? Identifier { get; set; }

    /// <summary>The stage, its size and the remedy, to follow "not enough memory".</summary>
    public string Explain()
    {
        var allowed = Invariant($"The work outgrew {GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20:N0} MB");
        var stage = Stage is null ? "" : $" at the stage '{Stage.Stage}'";
        string?[] sizes = [Count(Stage?.Rows ?? Rows, "rows"), Count(Cells, "cells"), Count(Model?.Parameters, "parameters")];
        var size = sizes.OfType<string>().ToList() is [_, ..] known ? $", with {string.Join(", ", known)}" : "";
        return $"{allowed}{stage}{size}. {Remedy()}, or allow more memory.";
    }

    private static string? Count(long? count, string what) => count > 0 ? Invariant($"{count:N0} {what}") : null;

    private string Remedy()
    {
        if (Model is { } model && BytesForEntry * model.Entries > BytesForRow * Math.Max(Rows ?? 0, Cells ?? 0))
            return $"Most of it is for the parameters, and the largest terms are {model.LargestTerms()}. Use fewer levels or interactions";
        if (Cells > (Rows ?? 0))
            return "Most of it is for the cells. Band the numeric columns, use fewer factors";
        if (Stage is null)
            return "Give it less to do";
        var labels = Identifier is null ? "" : $", and '{Identifier}' has another label in nearly every one, as an identifier has";
        var use = Setting.Stream.IsOffered ? $"Give {Setting.Stream}, use" : "Use";
        return $"Most of it is for the rows{labels}. {use} fewer rows or columns";
    }
}

/// <summary>How large a model's matrix is.</summary>
/// <param name="Parameters">Its parameters.</param>
/// <param name="Entries">The numbers that XᵀWX holds.</param>
/// <param name="LargestTerms">Names the terms with the most levels.</param>
internal sealed record ModelSize(int Parameters, long Entries, Func<string> LargestTerms);

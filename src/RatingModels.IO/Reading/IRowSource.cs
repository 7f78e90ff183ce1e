namespace RatingModels.IO;

/// <summary>A table of text, in whatever format, before anything is known of its columns' types.</summary>
internal interface IRowSource
{
    /// <summary>The file, as messages name it.</summary>
    string Name { get; }

    /// <summary>What messages count the rows in.</summary>
    string LineWord => "line";

    /// <summary>Where each line is, if the rows are those of a folder of parts.</summary>
    PartLines? Parts => null;

    /// <summary>The heading of each field; empty where it has none.</summary>
    string[] Headings { get; }

    FileForm Form { get; }

    IReadOnlyList<Warning> Warnings { get; }

    /// <summary>The decimal mark that the format implies where the values leave it open.</summary>
    char? UsualDecimalMark { get; }

    /// <summary>A line as messages name it: "line 6", or "line 6 of part-1.csv".</summary>
    string Place(long line) => Parts?.Place(line) ?? Invariant($"{LineWord} {line}");

    /// <summary>The given fields of every row, from the top, in blocks that are not empty. Only a few are held at a time.</summary>
    IEnumerable<RowBlock> Blocks(int[] fields);

    /// <summary>Every field of the first rows, up to so many. A format that can should read no further.</summary>
    IEnumerable<RowBlock> Top(int rows) => RowBlock.Take(Blocks([.. Enumerable.Range(0, Headings.Length)]), rows);
}

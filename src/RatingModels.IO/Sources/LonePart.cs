namespace RatingModels.IO;

/// <summary>The rows of a part that was named without the rest of its table, and the warning that says so.</summary>
internal sealed class LonePart(IRowSource part, Warning warning) : IRowSource
{
    public string Name => part.Name;

    public string LineWord => part.LineWord;

    public PartLines? Parts => part.Parts;

    public string[] Headings => part.Headings;

    public FileForm Form => part.Form;

    public IReadOnlyList<Warning> Warnings => [warning, .. part.Warnings];

    public char? UsualDecimalMark => part.UsualDecimalMark;

    public IEnumerable<RowBlock> Blocks(int[] fields) => part.Blocks(fields);

    public IEnumerable<RowBlock> Top(int rows) => part.Top(rows);
}

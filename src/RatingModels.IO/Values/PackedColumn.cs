using System.Runtime.CompilerServices;

namespace RatingModels.IO;

/// <summary>
/// A column with very many values, such as amounts or policy keys. Its text stays packed as it was read, so no digit is
/// lost.
/// </summary>
internal sealed class PackedColumn : Column
{
    private readonly ColumnType type;
    private readonly Piece[] pieces;
    private readonly int[] starts;
    private readonly int[]? selection;

    // The numbers of all the rows of the pieces, and of those selected, which a key may never be asked for.
    private double[]? all, selected;

    public PackedColumn(ColumnType type, Piece[] pieces, int[]? selection = null)
        : base(type.Name)
    {
        this.type = type;
        this.pieces = pieces;
        this.selection = selection;
        starts = new int[pieces.Length + 1];
        for (var at = 0; at < pieces.Length; at++)
            starts[at + 1] = starts[at] + pieces[at].Codes.Length;

        // Reading has the threads, so it works out the numbers that are sure to be wanted.
        if (type.IsNumeric && selection is null)
            all = ReadNumbers();
    }

    public override int Length => selection?.Length ?? starts[^1];

    public override bool IsNumeric => type.IsNumeric;

    public override string Text(int row)
    {
        row = selection?[row] ?? row;
        var at = Array.BinarySearch(starts, row) is var found && found >= 0 ? found : ~found - 1;
        return FieldText.Decode(pieces[at].Values[pieces[at].Codes[row - starts[at]]]);
    }

    public override double Number(int row) => Numbers()[row];

    internal override double[] Numbers() =>
        Ambiguity is not null ? throw Ambiguity
        : selection is null ? all ??= ReadNumbers()
        : selected ??= (all ?? ReadNumbers()).Select(selection);

    internal override Factor ToFactor(string name)
    {
        var coded = type.Coded(Piece.Join(pieces, int.MaxValue)!);
        return (selection is null ? coded : coded.Select(selection, name)).ToFactor(name);
    }

    internal override Column Select(int[] rows, string name) =>
        new PackedColumn(type with { Name = name }, pieces, selection is null ? rows : Array.ConvertAll(rows, row => selection[row]))
        {
            Ambiguity = Ambiguity,
            all = all,
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] ReadNumbers()
    {
        var numbers = GC.AllocateUninitializedArray<double>(starts[^1]);
        for (var at = 0; at < pieces.Length; at++)
        {
            var distinct = type.Numbers(pieces[at].Values);
            var codes = pieces[at].Codes;
            for (var row = 0; row < codes.Length; row++)
                numbers[starts[at] + row] = distinct[codes[row]];
        }

        return numbers;
    }
}

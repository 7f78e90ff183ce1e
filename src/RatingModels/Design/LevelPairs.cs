using System.Runtime.CompilerServices;

namespace RatingModels;

/// <summary>The <see cref="Cells"/> of one pair of factors after another. A small grid needs no search, and no new array of rows.</summary>
internal sealed class LevelPairs(int rows, Workers workers)
{
    private readonly int[] pairOf = new int[rows];

    /// <summary>Each row's pair, which holds until the next call, and each pair's first row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Codes PairOf, int[] FirstRows) Of(Codes first, Codes second)
    {
        if ((long)first.Range * second.Range > rows)
        {
            var cells = Cells.Of(rows, [first, second], [], workers);
            return (cells.CellOf, cells.FirstRows);
        }

        var numbers = new int[first.Range * second.Range];
        Array.Fill(numbers, -1);
        List<int> firstRows = [];
        var down = first.Span;
        var across = second.Span;
        var pairs = pairOf;
        for (int row = 0, width = second.Range; row < pairs.Length; row++)
        {
            ref var number = ref numbers[down[row] * width + across[row]];
            if (number < 0)
            {
                number = firstRows.Count;
                firstRows.Add(row);
            }

            pairs[row] = number;
        }

        return (new(pairOf, firstRows.Count), [.. firstRows]);
    }
}

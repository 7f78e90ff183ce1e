namespace RatingModels;

/// <summary>Schnorr and Euchner's enumeration: tries whole moves outwards from the centre until the cost so far reaches a bound.</summary>
/// <param name="lattice">The cost of moves.</param>
/// <param name="budget">When to give up.</param>
/// <param name="reach">Takes each full set of moves within the bound, with its cost, and gives the bound from then on.</param>
/// <param name="room">The least and greatest move at a position, given the later ones; any move will do without it.</param>
internal sealed class Enumeration(PointsLattice lattice, SearchBudget budget, Func<double[], double, double> reach,
    Func<int, double[], (double Least, double Most)>? room = null)
{
    private const int WorkPerNode = 20;
    private readonly double[] moves = new double[lattice.Pivots.Length];
    private double bound;

    public void Run(double firstBound)
    {
        bound = firstBound;
        Descend(moves.Length - 1, 0);
    }

    private void Descend(int position, double cost)
    {
        if (position < 0)
        {
            bound = reach(moves, cost);
            return;
        }

        budget.Spend(moves.Length - position + WorkPerNode);
        var centre = lattice.Centre(position, moves);
        var (least, most) = room?.Invoke(position, moves) ?? (double.NegativeInfinity, double.PositiveInfinity);
        var (down, up) = (Math.Min(Math.Floor(centre), most), Math.Max(Math.Floor(centre) + 1, least));
        while (!budget.IsSpent && (down >= least || up <= most))
        {
            var move = up > most || (down >= least && centre - down <= up - centre) ? down-- : up++;
            var reached = cost + lattice.Pivots[position] * (move - centre) * (move - centre);
            if (reached >= bound)
                return;
            moves[position] = move;
            Descend(position - 1, reached);
        }
    }
}

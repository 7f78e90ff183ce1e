using MathNet.Numerics.Distributions;

namespace RatingModels;

/// <summary>Chooses a model's smooth main effects, and then its two-way tables, by their evidence. It runs on one thread.</summary>
internal sealed class SmoothSearch
{
    // A main effect with slight evidence is shrunk almost flat, and on the whole it helps. Tables are many, and so need more.
    private const double ForMainEffect = 0.1, ForTable = 4;

    // The chance that anything at all is built on noise, among the main effects and again among the tables.
    private const double FalseAlarm = 0.01;

    private const int MostSweeps = 15, TablesInRound = 3, MostSides = 12, MostTables = 24;

    private readonly Workers workers;
    private readonly List<SmoothTerm> terms;
    private Backfit? capped;

    /// <summary>Gives every column a main effect, and takes out those that say nothing.</summary>
    public SmoothSearch(IReadOnlyList<BuildColumn> columns, Target target, Workers workers)
    {
        this.workers = workers;
        Model = new(target);
        Tried = Model.Varies ? [.. columns.Select(column => new SmoothTerm(Model, column))] : [];

        // Broad columns go first, so that a fine one takes only what they leave.
        terms = [.. Tried.OrderBy(term => term.Columns[0].Form == ColumnForm.Numbers ? 0 : term.Coding.Size)];
        Settle(3);
        if (target.Family.NeedsShape && terms.Count > 0)
            Model.EstimateShape();
        InTurn(terms, term => term.Step(afresh: true));
        Settle(MostSweeps);
        var isNoise = !terms.Exists(term => IsBeyondChance(term, terms.Count));
        Drop(term => isNoise || term.Evidence < ForMainEffect);
    }

    public Backfit Model { get; }

    /// <summary>Every main effect, in or out, in the columns' order.</summary>
    public IReadOnlyList<SmoothTerm> Tried { get; }

    /// <summary>The terms that are in: the main effects in the columns' order, and then the tables as they were added.</summary>
    public IReadOnlyList<SmoothTerm> Terms => [.. Tried.Where(terms.Contains).Union(terms)];

    /// <summary>Weighs every pair of columns without fitting it, adds the best few, refits, and goes on while any has evidence.</summary>
    public void AddTables()
    {
        var open = Pairs().Select(pair => new SmoothTerm(Model, pair)).ToList();
        var pairs = open.Count;
        var known = terms.Where(term => !term.IsFaint).Select(term => term.Columns[0].Name).ToHashSet();
        bool HasEvidence(SmoothTerm table) =>
            table.Columns.Any(column => known.Contains(column.Name)) ? table.Evidence > ForTable : IsBeyondChance(table, pairs);
        for (var room = MostTables; room > 0; room -= TablesInRound)
        {
            workers.Report("Weighing two-way tables");
            InTurn(open, table => table.Weigh());
            var best = open.Where(HasEvidence).OrderByDescending(table => table.Evidence).Take(TablesInRound).ToList();
            if (best.Count == 0)
                break;
            open.RemoveAll(table => best.Contains(table) || table.Evidence < 1);
            best.ForEach(table => table.Step());
            terms.AddRange(best);
            Settle(1);
        }
        Settle(4);
        Drop(term => term.Columns.Count > 1 && term.IsFaint);
    }

    // Whether a term has evidence that the best of so many useless ones seldom has. One large claim can feign that in a model of costs,
    // so half of it must be left when the largest are capped.
    private bool IsBeyondChance(SmoothTerm term, int rivals)
    {
        var needed = Math.Pow(Normal.InvCDF(0, 1, FalseAlarm / (2 * rivals)), 2);
        if (term.Evidence < needed || !Model.Target.MayHaveLargeClaims)
            return term.Evidence >= needed;
        var again = new SmoothTerm(capped ??= new(Model.Target.Capped()), [.. term.Columns]);
        again.Weigh();
        return again.Evidence >= needed / 2;
    }

    // A curve that follows single values, as a bonus scale's may, is also tried as labels, since a table's bands would blur them.
    private IEnumerable<BuildColumn[]> Pairs()
    {
        var free = Tried.Where(term => term.Columns[0] is { Direction: 0, Form: not ColumnForm.Places })
            .OrderByDescending(term => term.Evidence).Take(MostSides).ToList();
        var rough = free.Where(term => term.Columns[0].MayBeLabels && term.Parameters > Math.Max(8, term.Coding.Size / 3.0));
        List<BuildColumn> sides = [.. free.Select(term => term.Columns[0]), .. rough.Select(term => term.Columns[0].AsLabels)];
        return from first in sides.Index()
               from second in sides.Skip(first.Index + 1)
               where second.Name != first.Item.Name
               select new[] { first.Item, second };
    }

    private void InTurn(List<SmoothTerm> some, Action<SmoothTerm> step) => workers.Run(some.Count, at => step(some[at]), small: true);

    private void Drop(Predicate<SmoothTerm> isIdle)
    {
        var idle = terms.FindAll(isIdle);
        idle.ForEach(term => term.Flatten());
        terms.RemoveAll(idle.Contains);
        Settle(idle.Count > 0 ? 3 : 0);
    }

    private void Settle(int sweeps)
    {
        for (var moved = double.PositiveInfinity; sweeps > 0 && moved > 0.2; sweeps--)
        {
            moved = 0;
            InTurn(terms, term => moved += term.Step());
            Model.Parameters = 1 + terms.Sum(term => term.Parameters);
            Model.Refresh();
        }
    }
}

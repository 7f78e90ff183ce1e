using System.Globalization;

namespace RatingModels;

/// <summary>
/// Chooses absolute strengths by the least held-out deviance. They fall together from where their terms are flat, and then each is
/// moved alone. They stand on a ladder of round numbers, so that the one printed is the one used.
/// </summary>
internal sealed class StrengthPath(List<TuningFold> folds, List<TermLayout> open, Workers workers)
{
    private const int MostRungs = 24, MostSweeps = 3;
    private static readonly string[] Decade = ["1", "1.8", "3.2", "5.6"];

    private readonly Dictionary<ValueList<int>, double> deviances = [];
    private Dictionary<Term, double> given = [];
    private int[] tops = [];

    /// <summary>All the strengths, with those of the open terms filled in.</summary>
    public Dictionary<Term, double> Choose(Dictionary<Term, double> strengths)
    {
        given = strengths;
        var flattening = folds.ConvertAll(fold => fold.Flattening(open, given));
        tops = [.. open.Select((_, term) => RungAbove(flattening.Max(fold => fold[term])))];
        var best = Walk(tops, _ => -1, patience: 4);
        for (var sweep = 0; open.Count > 1 && sweep < MostSweeps; sweep++)
        {
            var before = best;
            foreach (var moved in Enumerable.Range(0, open.Count))
            {
                var stronger = Walk(best, term => term == moved ? 1 : 0, patience: 2);
                best = stronger != best ? stronger : Walk(best, term => term == moved ? -1 : 0, patience: 2);
            }
            if (best == before)
                break;
        }
        return double.IsFinite(Deviance(best)) ? Strengths(best) : throw new RefusalException(
            $"{open[0].Term.Text} cannot choose its strength, as every one gives some held-out row a rate out of the family's range. "
            + "Give it a strength, or use the family's default link.");
    }

    private static int RungAbove(double strength) => strength > 0 ? (int)Math.Ceiling(Decade.Length * Math.Log10(1.02 * strength)) : 0;

    private static double Strength(int rung)
    {
        var power = (int)Math.Floor((double)rung / Decade.Length);
        return double.Parse(Invariant($"{Decade[rung - (power * Decade.Length)]}e{power}"), CultureInfo.InvariantCulture);
    }

    // The best rungs in one direction, which is given up after so many that are no better.
    private int[] Walk(int[] from, Func<int, int> step, int patience)
    {
        var best = from;
        var rungs = from;
        for (var misses = 0; misses < patience;)
        {
            rungs = [.. rungs.Select((rung, term) => rung + step(term))];
            if (rungs.Zip(tops).Any(term => term.First > term.Second || term.First < term.Second - MostRungs))
                break;
            var isBetter = Deviance(best) > Deviance(rungs) + (1e-9 * Math.Abs(Deviance(rungs)));
            best = isBetter ? rungs : best;
            misses = isBetter ? 0 : misses + 1;
        }
        return best;
    }

    private double Deviance(int[] rungs)
    {
        var key = new ValueList<int>(rungs);
        if (deviances.TryGetValue(key, out var known))
            return known;
        workers.Report(Invariant($"trial {deviances.Count + 1}"));
        return deviances[key] = folds.Sum(fold => fold.Deviance(Strengths(rungs)));
    }

    private Dictionary<Term, double> Strengths(int[] rungs)
    {
        var strengths = given.ToDictionary();
        foreach (var (term, rung) in open.Zip(rungs))
            strengths[term.Term] = Strength(rung);
        return strengths;
    }
}

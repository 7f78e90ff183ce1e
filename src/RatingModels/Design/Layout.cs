namespace RatingModels;

/// <summary>The map from a model's terms to the slots that hold their coefficients.</summary>
internal sealed class Layout
{
    private const int MostSlots = 200_000;
    private readonly List<TermLayout> termOfSlot = [];

    public Layout(IEnumerable<Term> terms, IReadOnlyDictionary<Variable, Predictor> predictors)
    {
        var layouts = new List<TermLayout>();
        foreach (var term in terms)
        {
            layouts.Add(new TermLayout(term, [.. term.Variables.Select(variable => predictors[variable])], Size));
            termOfSlot.AddRange(Enumerable.Repeat(layouts[^1], layouts[^1].Size));
            if (Size > MostSlots)
                throw new RefusalException(Invariant($"With '{layouts[^1].Name}' the model has over {MostSlots:N0} levels, ")
                    + "which is the limit. Ask for fewer interactions.");
        }

        Terms = layouts;
    }

    public IReadOnlyList<TermLayout> Terms { get; }

    public int Size => termOfSlot.Count;

    public bool HasIntercept => Terms is [{ Term.Order: 0 }, ..];

    public IEnumerable<Predictor> Predictors => Terms.SelectMany(term => term.Predictors).Distinct();

    public TermLayout TermOf(int slot) => termOfSlot[slot];

    public TermLayout? Find(Term term) => Terms.FirstOrDefault(layout => layout.Term.Equals(term));

    /// <summary>A slot as messages name it: "cover Comp".</summary>
    public string Describe(int slot) => $"{TermOf(slot).Name} {TermOf(slot).Label(slot)}".TrimEnd();

    /// <summary>The three terms with the most levels, as messages name them.</summary>
    public string DescribeLargest() => string.Join(", ", Terms.Where(term => term.Size > 1).OrderByDescending(term => term.Size).Take(3)
        .Select(term => Invariant($"'{term.Name}' ({term.Size:N0} levels)")));

    /// <summary>The first margin that a term's factors call for and the model lacks; null if it has them all.</summary>
    public Term? MissingMargin() =>
        Terms.SelectMany(term => term.Factors.Select(factor => term.Term.Without(factor.Variable)))
            .FirstOrDefault(margin => Find(margin) is null);

    /// <summary>
    /// Which slots stand at a base level and so are held at 0. As in R, a factor has a base in a term if an earlier term holds
    /// the rest of that term, and without an intercept the first factor has none. Unlike R, slopes (a:x) do not hold levels (a).
    /// </summary>
    public bool[] BaseSlots(IReadOnlyDictionary<Predictor, int> baseLevels)
    {
        var isBase = new bool[Size];
        var hasConstant = HasIntercept;
        foreach (var (position, term) in Terms.Index())
        {
            foreach (var factor in term.Factors.Where(factor => !factor.HasCollective && !factor.Variable.IsPart))
            {
                var rest = term.Term.Without(factor.Variable);
                bool HoldsRest(TermLayout earlier) => earlier.Term.Contains(rest) && earlier.Curves.Count() == term.Curves.Count();
                var hasBase = hasConstant && (rest.Order == 0 || Terms.Take(position).Any(HoldsRest));
                hasConstant = true;
                foreach (var slot in term.Slots.Where(slot => hasBase && term.Index(slot, factor) == baseLevels[factor]))
                    isBase[slot] = true;
            }
        }

        return isBase;
    }
}

using System.Globalization;
using System.Text;

namespace RatingModels.IO;

/// <summary>Judges a database's groups by the rules for a file's rows, and makes the sums that a fit needs.</summary>
internal sealed class GroupSums
{
    // Sums of squares that are this much larger than what is left of them have lost too many digits.
    private const double MostCancellation = 1e5;

    private readonly ModelSpec spec;
    private readonly List<RowGroup> groups;
    private readonly Dataset table;
    private readonly RowScreen screen;
    private readonly YesNo? answers;
    private string? openText;

    public GroupSums(string name, ModelSpec spec, IReadOnlyList<Field> fields, IEnumerable<RowGroup> found)
    {
        // A database gives groups in any order, and results must not depend on it.
        this.spec = spec;
        groups = [.. found.OrderBy(group => string.Join('\0', group.Texts), StringComparer.Ordinal)];
        table = new Dataset([.. fields.Select(ColumnOf)], groups.Count, name, null) { LineWord = "group" };
        answers = RowScreen.Answers(spec.Formula, spec.Family);
        table = answers?.Read(table) ?? table;
        screen = new(table, spec.Formula, spec.Volume, spec.Family);
    }

    /// <summary>Why the rows must be read after all, as a clause; null if the sums will do.</summary>
    public string? Obstacle =>
        (openText ?? groups.SelectMany(group => group.Texts).FirstOrDefault(IsLocalNumber)) is { } local
            ? $"'{local}' is a number kept as text"
        : Array.Exists(screen.KeptRows(), group => !groups[group].IsPlain) ? "a response or exposure is not in plain digits"
        : groups.Where(group => group.IsPlain).Sum(group => group.RawSquares - MostCancellation * group.Squares) > 0
            ? "the rows of a cell are so nearly equal that sums would lose their spread"
        : null;

    public CellSums Sums(double centre, IEnumerable<Warning> earlier)
    {
        var kept = screen.KeptRows();
        var family = spec.Family;
        var (leftOut, warnings) = LeaveOut();
        answers?.Finish();
        warnings.InsertRange(0, earlier);
        var used = Array.ConvertAll(kept, group => groups[group]);
        var (weight, mean) = (Array.ConvertAll(used, group => group.Weight), Array.ConvertAll(used, group => group.Mean));
        var rows = used.Sum(group => group.Rows);
        var account = new RowAccount(new("Used", rows, weight.Total(), mean.Total(weight)), leftOut);
        Sample.RequireRows(table.Source, account);
        if (family.Summary.TypicalRow == TypicalRow.None)
        {
            var name = CultureInfo.InvariantCulture.TextInfo.ToTitleCase(family.Name);
            warnings.Add(new("no-likelihood", $"The {name} likelihood needs each row's own cost, so a fit on sums has no AIC or BIC."));
        }

        var level = Array.FindAll(used, group => double.IsNaN(group.Deviance));
        return new CellSums(table.Select(kept), weight, mean, Array.ConvertAll(used, group => group.Squares), account, warnings)
        {
            ReferenceMean = centre,
            ReferenceDeviance = used.Where(group => !double.IsNaN(group.Deviance)).Sum(group => group.Deviance) + family.Deviance(
                [.. level.Select(group => group.Mean)], [.. level.Select(group => group.Weight)], RowArrays.Filled(level.Length, centre)),
            RowsAboveOne = used.Where(group => LikelihoodCriterion.IsAboveOne(group.Mean)).Sum(group => group.Rows),
            LogLikelihood = deviance => used.Sum(group => group.Rows * Share(group, deviance / rows)),
        };
    }

    // A number that only the rest of its column can settle, as 1,234 or €5.
    private static bool IsLocalNumber(string text) =>
        NumberText.Read(text) is { IsNumber: true } number && (number.Currency is not null || text.Contains(',', StringComparison.Ordinal));

    private double Share(RowGroup group, double deviance) => spec.Family.Summary.TypicalRow switch
    {
        TypicalRow.Mean => spec.Family.LogLikelihood([group.Mean], [group.Weight / group.Rows], deviance),
        TypicalRow.GeometricMean => spec.Family.LogLikelihood([group.Typical.Rate], [group.Typical.Weight], deviance),
        _ => double.NaN,
    };

    private (List<RowTotals> LeftOut, List<Warning> Warnings) LeaveOut()
    {
        var totals = screen.Faults.Select(Totals).ToList();
        var bad = totals.Where((_, at) => screen.Faults[at].Problem is not null).ToList();
        if (spec.BadRows == BadRows.Refuse && screen.Faults.FirstOrDefault(fault => fault.Problem is not null) is { } first)
        {
            throw table.Refusal(first.Rows[0], first.Column, first.Problem!(first.Rows[0])
                + Invariant($" Rows that cannot be used: {bad.Sum(part => part.Rows):N0}. ")
                + $"Correct the data, or leave such rows out with {Setting.ExcludeBadRows}.");
        }

        return (totals, bad.Count == 0 ? [] : [new("rows-excluded",
            Invariant($"{bad.Sum(part => part.Rows):N0} of {groups.Sum(group => group.Rows):N0} rows are left out: ")
            + $"{string.Join("; ", bad.Select(part => Invariant($"{part.Rows:N0} with {part.Description}")))}.")]);
    }

    private RowTotals Totals(RowScreen.Fault fault)
    {
        var parts = fault.Rows.ConvertAll(at => (Group: groups[at], Each: screen.Totals(fault with { Rows = [at] })));
        return new(fault.Reason, parts.Sum(part => part.Group.Rows),
            parts.Sum(part => part.Group.IsPlain ? part.Group.Weight : part.Group.Rows * part.Each.Exposure),
            parts.Sum(part => part.Group.IsPlain ? part.Group.Weight * part.Group.Mean : part.Group.Rows * part.Each.Response));
    }

    // Whether a column is of numbers depends on how many rows have each value, not on how many groups.
    private Column ColumnOf(Field field, int at)
    {
        var texts = new TextSet();
        var codes = groups.Select(group => texts.Code(Encoding.UTF8.GetBytes(field.Spell(group.Texts[at])))).ToArray();
        var piece = new Piece(texts.ToList(), Codes.Of(codes, texts.Count));
        var rows = new int[texts.Count];
        var tally = new Tally();
        foreach (var (code, group) in codes.Zip(groups))
            rows[code] = (int)Math.Min(int.MaxValue, rows[code] + group.Rows);
        tally.Add(piece, row => row, rows);
        openText ??= field.OpenMark(tally)?.Value;
        return field.Type(tally).Coded(piece);
    }
}

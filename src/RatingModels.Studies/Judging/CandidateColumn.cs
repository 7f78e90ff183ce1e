namespace RatingModels.Studies;

/// <summary>A column as it would enter a model.</summary>
/// <param name="Term">A factor, round bands, or for many levels a shrunk or spatial term.</param>
/// <param name="Levels">Each row's level under that term; null if there is an objection.</param>
/// <param name="Objection">Why it should not be rated on, if it should not.</param>
internal sealed record CandidateColumn(Variable Term, Factor? Levels, string? Objection)
{
    private const int BandCount = 8;

    /// <summary>The term with which a column would be added, as a formula spells it. It reads the column, so ask it of a figure.</summary>
    public static string TermFor(LiveModel model, string column, Workers? workers = null) =>
        ModelRows.Of(model.Fit).Candidate(column, workers ?? Workers.Default).Term.Text;

    public static CandidateColumn Of(Column column, ModelRows rows, Workers workers)
    {
        var place = FactorGuesses.PlaceAmong([.. rows.Table.Columns]);
        if (place is not null && place.All.Contains(column.Name)
            && Attempt.To(() => Screen(column, place, rows, workers)).Value is { } mapped)
            return mapped;
        var screened = Attempt.To(() => Screen(column, null, rows, workers));
        return screened.Value ?? new(Labels(column), null, screened.WhyNot);
    }

    // Each column is screened alone, as the builder would put aside one that repeats another.
    private static CandidateColumn Screen(Column column, PlaceColumns? place, ModelRows rows, Workers workers)
    {
        var model = rows.Spec;
        var spec = new BuildSpec(model.Formula.Response.Column, model.Family)
        {
            Exposure = model.Exposure,
            Weight = model.Weight,
            Place = place,
        };
        var table = rows.Table.Keep([spec.Response, model.Volume.Column ?? spec.Response, column.Name, .. place?.All ?? []]);
        var screen = new ColumnScreen(spec, table, TargetOf(rows), workers);
        var form = screen.Columns.FirstOrDefault(built => built.Name == column.Name)?.Form;
        var objection = form is null ? screen.Reasons.FirstOrDefault(reason => reason.Column == column.Name).Objection ?? "the response"
            : SensitiveColumns.Has(column) ? "the law may forbid it"
            : null;
        var isNumbers = form is null ? column.IsNumeric : form == ColumnForm.Numbers;
        var term = (isNumbers ? RoundBands(column, rows.Sample.Weight) : null) ?? Labels(column);
        if (objection is not null)
            return new(term, null, objection);
        var levels = term.Rule.Read(column.Name, table);
        if (levels.Levels.Count > Objections.ManyLevels)
            term = form == ColumnForm.Places ? BuildColumn.Spatial(place!) : new SmoothVariable(term, order: 0, strengths: null);
        return new(term, levels, null);
    }

    private static Target TargetOf(ModelRows rows)
    {
        var family = rows.Spec.Family.NeedsShape ? rows.Spec.Family.Pilot : rows.Spec.Family;
        var response = rows.Sample.Response;
        var weight = rows.Sample.Weight;
        var claims = family.IsForCounts ? Dense.Products(response, weight)
            : family.Range == ResponseRange.Positive ? Array.ConvertAll(weight, size => Math.Max(1, size))
            : Array.ConvertAll(response, rate => rate != 0 ? 1.0 : 0);
        return new(family, response, weight, claims, RowArrays.Filled(response.Length, 1));
    }

    private static Variable Labels(Column column) =>
        column.IsNumeric ? new FactorVariable(new ColumnValue(column.Name)) : new PlainVariable(new ColumnValue(column.Name));

    // Bands of about equal weight: each edge is the roundest number near its quantile. Null if there are few values.
    private static BandVariable? RoundBands(Column column, double[] weight)
    {
        const double Leeway = 0.25;
        var numbers = column.Numbers();
        int[] known = [.. Enumerable.Range(0, numbers.Length).Where(row => double.IsFinite(numbers[row]))];
        var sorted = numbers.Select(known);
        if (sorted.Few(Objections.FewValues) is not null)
            return null;
        var upTo = weight.Select(known);
        Array.Sort(sorted, upTo);
        for (var row = 1; row < upTo.Length; row++)
            upTo[row] += upTo[row - 1];
        var second = Array.FindIndex(sorted, value => value > sorted[0]);
        int RowAt(double bands) => Math.Max(second, Array.FindIndex(upTo, total => total >= upTo[^1] * bands / BandCount));
        double Edge(int band)
        {
            var edge = LearntBands.Roundest(Math.BitDecrement(sorted[RowAt(band - Leeway)]), sorted[RowAt(band + Leeway)]);
            return Math.Max(edge, sorted[second]);
        }

        double[] edges = [.. Enumerable.Range(1, BandCount - 1).Select(Edge).Distinct().Order()];
        return new(new ColumnValue(column.Name), new(edges), takesBlanks: known.Length < numbers.Length);
    }
}

namespace RatingModels.Reports;

/// <summary>An answer that a form lists.</summary>
/// <param name="Label">Its text.</param>
/// <param name="Level">The level that it is priced as.</param>
internal sealed record Choice(string Label, int Level)
{
    /// <summary>Which of the factor's bands it is, if it is one.</summary>
    public int? Band { get; init; }

    /// <summary>The one number that it stands for, where the factor takes numbers and has no bands.</summary>
    public double? Number { get; init; }
}

/// <summary>
/// What the workbook and the calculator ask about a factor. The tariff itself gives each level, so that they cannot disagree.
/// </summary>
internal sealed class Question
{
    /// <summary>The answer that stands for every value that a factor with a default level does not list.</summary>
    public const string AnyOther = "(any other)";

    private Question(TariffFactor factor, IReadOnlyList<Peril> perils)
    {
        Factor = factor;
        Choices = ChoicesOf(factor);

        // A form opens on a risk that has a price, though a manual's tables need not all cover the same levels.
        var axes = perils.SelectMany(peril => peril.Tables).SelectMany(table => table.Axes).Where(axis => axis.Factor == factor).ToList();
        var curves = perils.SelectMany(peril => peril.Curves).Where(curve => curve.Factor == factor).ToList();
        bool IsRated(int level) => level != LevelMatcher.Unseen && axes.TrueForAll(axis => axis.EntryOf(level) != Axis.Gap);
        bool HasPrice(double number) =>
            IsRated(factor.Find(Invariant($"{number}"))) && curves.TrueForAll(curve => curve.Covers(factor.Source.Apply(number)));
        FirstChoice = Choices.FirstOrDefault(choice => IsRated(choice.Level), Choices[0]);
        var knots = curves.SelectMany(curve => curve.Knots).ToList();
        if (factor.NeedsNumber)
            FirstNumber = knots.Concat(factor.Bands!.Written).FirstOrDefault(HasPrice, knots[0]);
    }

    public TariffFactor Factor { get; }

    /// <summary>The bands that have a level, in order, and then the other labels.</summary>
    public IReadOnlyList<Choice> Choices { get; }

    public Choice FirstChoice { get; }

    /// <summary>The number that a form opens with, where it needs one.</summary>
    public double? FirstNumber { get; }

    public static IReadOnlyList<Question> Of(Tariff tariff) =>
        [.. tariff.Factors.Select(factor => new Question(factor, (tariff as RateManual)?.Perils ?? []))];

    private static Choice[] ChoicesOf(TariffFactor factor)
    {
        double? Number(string label) => factor is { TakesNumbers: true, Bands: null }
            && Numeral.Read(label) is { } number
            && factor.Find(Invariant($"{number}")) == factor.Find(label) ? number : null;

        var bands = (factor.Bands?.Labels() ?? []).Select((label, band) => new Choice(label, factor.Find(label)) { Band = band });
        var labels = factor.Choices.Select(choice => new Choice(choice.Label, choice.Level) { Number = Number(choice.Label) });
        Choice[] others = factor is { Default: { } other, DefaultLevel: not ManualRow.AllOther } ? [new(AnyOther, other.Level)] : [];
        return [.. bands.Concat(labels).Concat(others).Where(choice => choice.Level != LevelMatcher.Unseen)
            .DistinctBy(choice => choice.Label)];
    }
}

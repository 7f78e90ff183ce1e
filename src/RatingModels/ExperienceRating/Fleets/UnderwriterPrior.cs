using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace RatingModels;

/// <summary>What an underwriter believes of a fleet's true cost before seeing its claims, as a multiple of the book cost.</summary>
/// <param name="Mean">The most likely multiple: 1.2 is 20% above the book.</param>
/// <param name="Spread">The standard deviation of that belief.</param>
public sealed record UnderwriterPrior(double Mean, double Spread)
{
    // The middle of each of Hey's grades.
    private static readonly (string Words, double Tail)[] Grades =
        [("very surprised", 0.05), ("unlikely", 0.1), ("possible but unlikely", 0.2), ("possible", 0.3), ("completely neutral", 0.425)];

    /// <summary>The normal curve that best fits, by least squares, the chances that the multiple lies below two or more levels.</summary>
    public static UnderwriterPrior FromAnswers(params IReadOnlyList<(double Level, double ChanceBelow)> answers)
    {
        double[] deviates = [.. answers.Select(answer => Normal.InvCDF(0, 1,
            Require.That(answer.ChanceBelow is > 0 and < 1, answer.ChanceBelow, "An answer's chance", "between 0 and 1")))];
        if (deviates.Distinct().Count() < 2)
            throw new RefusalException("One answer cannot give both a mean and a spread. Give two or more that differ.");
        var (mean, spread) = Fit.Line(deviates, [.. answers.Select(answer => answer.Level)]);
        return spread > 1e-12 && mean > 0
            ? new(mean, spread)
            : throw new RefusalException("The answers fit no curve with a mean and a spread above 0. Check their levels and sides.");
    }

    /// <summary>
    /// Each fleet's prior, from columns <c>mean</c> and <c>spread</c>, or from answers in columns <c>level</c>, <c>side</c>
    /// (above or below) and <c>answer</c> (one of Hey's five grades, or the chance of lying on that side of the level).
    /// </summary>
    public static IReadOnlyDictionary<string, UnderwriterPrior> Read(Dataset data, string fleet)
    {
        var names = FleetColumns.Labels(data, fleet);
        var fleets = Enumerable.Range(0, data.RowCount).GroupBy(row => names[row]);
        double[] Positive(string column) => data.Checked(column, value => value is > 0 and < 20,
            "such as 1.2 for 20% above the book rate, or 0.1 for a spread of 10%");
        if (data.Has("mean"))
        {
            var (means, spreads) = (Positive("mean"), Positive("spread"));
            return fleets.ToDictionary(rows => rows.Key, rows => rows.Count() == 1
                ? new UnderwriterPrior(means[rows.First()], spreads[rows.First()])
                : throw data.Refusal(rows.Last(), fleet, "has a prior already. Give each fleet one row."));
        }

        var levels = Positive("level");
        return fleets.ToDictionary(rows => rows.Key, rows =>
        {
            var answers = rows.Select(row => (levels[row], ChanceBelow(data, row))).ToList();
            try
            {
                return FromAnswers(answers);
            }
            catch (RefusalException refusal)
            {
                throw data.Refusal(rows.First(), fleet, $"has no prior. {refusal.Message}");
            }
        });
    }

    private static double ChanceBelow(Dataset data, int row)
    {
        var (answer, side) = (data["answer"], data["side"].Text(row));
        var tail = Grades.FirstOrDefault(grade => Names.Match(grade.Words, answer.Text(row)), (Words: "", Tail: answer.Number(row))).Tail;
        if (tail is not (> 0 and < 1))
            throw data.Refusal(row, "answer",
                $"is no answer. Give a chance between 0 and 1, or: {Names.List(Grades.Select(grade => grade.Words))}.");
        return Names.Match(side, "below") ? tail
            : Names.Match(side, "above") ? 1 - tail
            : throw data.Refusal(row, "side", "is no side. Write above or below.");
    }
}

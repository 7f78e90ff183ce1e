namespace RatingModels.Studies;

/// <summary>A cell of a two-way table.</summary>
/// <param name="Outcome">Its totals, which are 0 if it has no rows.</param>
/// <param name="Surprise">How many standard deviations its actual is above its expected.</param>
/// <param name="Interaction">Its relativity or effect in the model's interaction of the two factors; NaN without one.</param>
internal readonly record struct PairCell(Outcome Outcome, double Surprise, double Interaction);

/// <summary>A model's outcome by two columns at once. The cells are read across and then down.</summary>
internal sealed record PairFigure(IReadOnlyList<string> Down, IReadOnlyList<string> Across, IReadOnlyList<PairCell> Cells)
{
    private const int MostLevels = 24;

    public PairCell this[int row, int column] => Cells[(row * Across.Count) + column];

    public static PairFigure Of(ModelFit fit, string acrossColumn, string downColumn)
    {
        var effect = ColumnEffect.Of(fit, acrossColumn);
        var term = effect.Terms.InteractionWith(downColumn) is { Predictors: [FactorPredictor, FactorPredictor] } both
            && both.Predictors.All(side => side.Width <= MostLevels + 1) ? both : null;
        var top = term?.Factors.First(effect.Terms.Reads);
        var side = term?.Factors.First(factor => factor != top);
        var most = term is null ? MostLevels : MostLevels + 1;
        var across = ColumnGroups.Of(effect, most, top);
        var down = ColumnGroups.Of(ColumnEffect.Of(fit, downColumn), most, side);
        var outcomes = Outcome.By(fit, RowLoops.Cross(down.Codes, down.Levels.Count, across.Codes, across.Levels.Count));

        // The coefficients are in reading order, with the term's first factor varying slowest.
        double Interaction(int cell)
        {
            if (term is null)
                return double.NaN;
            var row = Factor.Find(downColumn, side!.Levels, down.Levels[cell / across.Levels.Count]);
            var column = Factor.Find(acrossColumn, top!.Levels, across.Levels[cell % across.Levels.Count]);
            var place = term.Predictors[0] == side ? (row * top.Width) + column : (column * side.Width) + row;
            var coefficient = fit.Coefficients[term.FirstSlot + place];
            return coefficient.Relativity ?? coefficient.Estimate ?? double.NaN;
        }

        return new(down.Levels, across.Levels, [.. outcomes.Select((outcome, cell) =>
            new PairCell(outcome, outcome.Exposure > 0 ? Surprise(fit, outcome) : double.NaN, Interaction(cell)))]);
    }

    // The variance is the family's at the cell's mean rate.
    private static double Surprise(ModelFit fit, Outcome cell)
    {
        var precision = fit.RowFamily.Measure([cell.FittedRate], [1], [cell.FittedRate], block => block.Precision)[0];
        var dispersion = !fit.RowFamily.EstimatesDispersion ? 1 : fit.Dispersion is > 0 and var estimate ? estimate : double.NaN;
        return (cell.ObservedRate - cell.FittedRate) * Math.Sqrt(cell.Exposure * precision / dispersion);
    }
}

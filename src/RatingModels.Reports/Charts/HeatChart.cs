using ScottPlot;

namespace RatingModels.Reports;

/// <summary>A cell of a two-way table, with its effect on the scale of the link.</summary>
internal readonly record struct HeatCell(int Row, int Column, double Effect);

/// <summary>The levels along one side of a two-way table.</summary>
internal sealed record HeatSide(string Name, IReadOnlyList<string> Levels);

/// <summary>A two-way table in colour: orange above no effect, blue below it, and blank where there are no rows.</summary>
internal sealed record HeatChart(string Title, HeatSide Down, HeatSide Across, IReadOnlyList<HeatCell> Cells, bool HasRelativities)
    : Chart(Title)
{
    // A table that says nothing must look pale, and not have its noise stretched over all the colours.
    private const double LeastLogRatio = 0.1;
    private const string NoEffect = "#f1f1ee";
    private static readonly double[] KeyShares = [-1, -0.5, 0, 0.5, 1];

    public override bool IsWide => Across.Levels.Count > 18;

    public override IEnumerable<(string Name, string Colour)> Key => KeyShares.Select(share => share * Reach).Select(effect =>
        (HasRelativities
            ? CellFormat.Fixed(2).Show(Math.Exp(effect))
            : CellFormat.Significant(2).Show(effect), Shade(effect).ToHex()[..7]));

    private double Reach =>
        Cells.Select(cell => Math.Abs(cell.Effect)).Append(HasRelativities ? LeastLogRatio : double.Epsilon).Max();

    public override void Draw(Drawing drawing)
    {
        foreach (var (row, column, effect) in Cells)
        {
            var tile = drawing.Plot.Add.Rectangle(column - 0.47, column + 0.47, row - 0.46, row + 0.46);
            tile.FillColor = Shade(effect);
            tile.LineWidth = 0;
        }
        drawing.NameRows(Down.Name, Down.Levels);
        drawing.NameLevels(Across.Levels, Across.Name);
    }

    private Color Shade(double effect) =>
        Drawing.Colour(NoEffect).MixedWith(Drawing.Colour(effect > 0 ? Palette.Contrast : Palette.Main), Math.Abs(effect) / Reach);
}

using ScottPlot;

namespace RatingModels.Reports;

/// <summary>A bar from one height to another, which is labelled with its length.</summary>
internal sealed record Step(string Name, double From, double To, string Colour);

/// <summary>Labelled bars, which stand on the axis or, in a waterfall, on each other.</summary>
internal sealed record BarChart(string Title, string Measure, IReadOnlyList<Step> Steps, CellFormat Format) : Chart(Title)
{
    public override bool IsWide => true;

    /// <summary>Amounts that each start where the last ended. A total stands on the axis, and the next amount starts from it.</summary>
    public static BarChart Waterfall(string title, IEnumerable<(string Name, double Amount, bool IsTotal)> amounts, CellFormat format)
    {
        var steps = new List<Step>();
        var height = 0.0;
        foreach (var (name, amount, isTotal) in amounts)
        {
            var from = isTotal ? 0 : height;
            steps.Add(new(name, from, height = from + amount, isTotal ? Palette.Main : amount < 0 ? Palette.Contrast : Palette.Light));
        }

        return new(title, "Amount", steps, format);
    }

    public override void Draw(Drawing drawing)
    {
        var plot = drawing.Plot;
        var hasLosses = Steps.Any(step => step.To < 0);
        if (hasLosses)
            drawing.Rule(0);
        foreach (var (place, step) in Steps.Index())
        {
            var bar = new Bar { Position = place, ValueBase = step.From, Value = step.To, Size = 0.62, LineWidth = 0 };
            plot.Add.Bar(bar).Color = Drawing.Colour(step.Colour);
            var label = plot.Add.Text(Format.Show(step.To - step.From), place, Math.Max(step.From, step.To));
            label.LabelAlignment = Alignment.LowerCenter;
            label.LabelFontSize = 12;
            label.OffsetY = -3;
            label.LabelFontColor = Drawing.Colour(Palette.Ink);
            label.LabelBackgroundColor = Colors.White;
        }

        var (from, to) = Drawing.Range([0, .. Steps.Select(step => step.To)], 0.12);
        drawing.Scale(plot.Axes.Left, Measure, hasLosses ? from : 0, to, inPercent: Format.Style == CellStyle.Percent);
        drawing.NameLevels([.. Steps.Select(step => step.Name)]);
    }
}

using RatingModels.IO;
using RatingModels.Reports;

namespace RatingModels.Cli;

/// <summary>Fits a toy model on a spare core while the extract is being opened, so that the real fit finds its code compiled.</summary>
internal static class Rehearsal
{
    public static void Start(bool isReview)
    {
        if (Environment.ProcessorCount > 1)
            new Thread(() => Attempt(isReview ? Review : Run)) { IsBackground = true }.Start();
    }

    internal static void Run()
    {
        // In the order in which the real work needs them: a file is looked over for totals as soon as it has been read.
        _ = new TotalSigns(Toy()).AreSeen;
        JsonFields.Render(json => json.AddFit(Fit()));
    }

    /// <summary>Goes on to the toy's report and workbook, which also loads the charts' library.</summary>
    internal static void Review()
    {
        _ = new TotalSigns(Toy()).AreSeen;
        var page = Pages.Of(Fit());
        page.ToHtml();
        Workbook.WritePage(page, Stream.Null);
    }

    private static void Attempt(Action work)
    {
        try
        {
            work();
        }
        catch (Exception failure) when (failure is TypeInitializationException or DllNotFoundException or OutOfMemoryException)
        {
            // The real work will meet the same, and say so.
        }
    }

    private static ModelFit Fit() =>
        new ModelSpec("y ~ a + band(b, 3) + log(x)", Family.Poisson) { Exposure = "n" }.Fit(Toy(), Workers.Single);

    private static Dataset Toy()
    {
        const int Rows = 64;
        static Column Cycle(string name, int period, bool isNumeric)
        {
            var codes = new Codes(Rows, period);
            var labels = new string[period];
            for (var row = 0; row < Rows; row++)
                (codes[row], labels[row % period]) = (row % period, Invariant($"{1 + row % period}"));
            return new CodedColumn(name, codes, labels, RowArrays.Make(period, code => 1 + code), isNumeric);
        }

        return new(Cycle("y", 7, true), Cycle("n", 3, true), Cycle("a", 2, false), Cycle("b", 4, true), Cycle("x", 17, true));
    }
}

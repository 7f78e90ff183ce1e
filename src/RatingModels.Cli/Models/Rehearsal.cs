namespace RatingModels.Cli;

/// <summary>Fits a toy model on a spare core while the extract is being opened, so that the real fit finds its code compiled.</summary>
internal static class Rehearsal
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
            new Thread(Run) { IsBackground = true }.Start();
    }

    internal static void Run()
    {
        const int Rows = 64;
        static Column Cycle(string name, int period, bool isNumeric)
        {
            var (codes, labels) = (new Codes(Rows, period), new string[period]);
            for (var row = 0; row < Rows; row++)
                (codes[row], labels[row % period]) = (row % period, Invariant($"{1 + row % period}"));
            return new CodedColumn(name, codes, labels, RowArrays.Make(period, code => 1 + code), isNumeric);
        }

        var data = new Dataset(Cycle("y", 7, true), Cycle("n", 3, true), Cycle("a", 2, false), Cycle("b", 4, true), Cycle("x", 5, true));
        var fit = new ModelSpec("y ~ a + band(b, 3) + log(x)", Family.Poisson) { Exposure = "n" }.Fit(data, Workers.Single);
        JsonFields.Render(json => json.AddFit(fit));
    }
}

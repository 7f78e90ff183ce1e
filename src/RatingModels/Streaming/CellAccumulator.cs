using System.Runtime.InteropServices;

namespace RatingModels;

/// <summary>Turns batches of rows into <see cref="CellSums"/>, screening them as one table would be. Memory follows the groups.</summary>
internal sealed class CellAccumulator
{
    private readonly ModelSpec spec;
    private readonly LeftOutRows leftOut;
    private readonly YesNo? answers;
    private readonly RowLikelihood likelihood;
    private readonly List<(double Weight, double Mean, double Squares)> sums = [];
    private RowTotals used = new("Used", 0, 0, 0);
    private RowGroups? groups;
    private Dataset? latest;
    private double? referenceMean;
    private double referenceDeviance;
    private long rowsAboveOne;

    public CellAccumulator(ModelSpec spec)
    {
        CellSums.Require(spec);
        this.spec = spec;
        leftOut = new(spec.Volume, spec.BadRows);
        likelihood = new(spec.Family);
        answers = RowScreen.Answers(spec.Formula, spec.Family);
    }

    public int GroupCount => sums.Count;

    public long RowsUsed => used.Rows;

    /// <summary>Takes the next rows. Every batch must have the column types of the whole, and the last its warnings.</summary>
    public void Add(Dataset batch)
    {
        latest = batch;
        var rows = Sample.Screen(batch.KeepKnown(spec.Columns), spec.Formula, spec.Volume, spec.Family, leftOut, answers);
        var response = rows.Response;
        var weight = rows.Weight;
        var more = rows.Account.Used;

        // After a row that will be refused, all that is wanted is the count of the others.
        if (leftOut.IsRefused || more.Rows == 0)
            return;
        used = new(used.Description, used.Rows + more.Rows, used.Exposure + more.Exposure, used.Response + more.Response);
        groups ??= new(spec.Formula, rows.Data);
        AddToGroups(groups.Find(rows.Data), response, weight);
        referenceMean ??= more.Response / more.Exposure is var mean && spec.Family.Allows([mean]) ? mean : 0.5;
        referenceDeviance += spec.Family.Deviance(response, weight, RowArrays.Filled(response.Length, referenceMean.Value));
        rowsAboveOne += spec.Family.Range == ResponseRange.Proportion ? response.Count(LikelihoodCriterion.IsAboveOne) : 0;
        likelihood.Add(response, weight);
    }

    /// <summary>The sums of all the rows, or the refusal that they would have had as one table.</summary>
    /// <param name="source">What messages call the rows.</param>
    public CellSums Finish(string source)
    {
        var (account, warnings) = leftOut.Account(used);
        answers?.Finish();
        Sample.RequireRows(source, account);
        return new(groups!.ToTable(latest!), [.. sums.Select(sum => sum.Weight)], [.. sums.Select(sum => sum.Mean)],
            [.. sums.Select(sum => sum.Squares)], account, [.. latest!.Warnings, .. warnings])
        {
            ReferenceMean = referenceMean!.Value,
            ReferenceDeviance = referenceDeviance,
            RowsAboveOne = rowsAboveOne,
            LogLikelihood = likelihood.At,
        };
    }

    // West's running mean and squares keep the digits of a response that is large and varies little.
    private void AddToGroups(int[] groupOf, double[] response, double[] weight)
    {
        while (sums.Count < groups!.Count)
            sums.Add(default);
        var all = CollectionsMarshal.AsSpan(sums);
        for (var row = 0; row < groupOf.Length; row++)
        {
            ref var sum = ref all[groupOf[row]];
            var miss = response[row] - sum.Mean;
            var share = weight[row] / (sum.Weight + weight[row]);
            sum = (sum.Weight + weight[row], sum.Mean + share * miss, sum.Squares + sum.Weight * share * miss * miss);
        }
    }
}

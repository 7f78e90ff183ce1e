namespace RatingModels.Studies;

internal static class Temporary
{
    extension(DataReconciliation data)
    {
        public IReadOnlyList<DataLine> ClaimLines => data.Lines.SkipWhile(line => line.Description != "Claim rows read").Reverse()
            .SkipWhile(line => line.Description != "Claim rows joined to a policy").Reverse().ToList();
    }
}

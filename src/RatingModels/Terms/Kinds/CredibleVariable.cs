namespace RatingModels;

/// <summary>
/// <c>credible(x)</c>: a level for each value, shrunk towards the collective. For points, <c>credible(x, 8)</c> is 8 groups.
/// </summary>
internal sealed class CredibleVariable(ColumnValue source, int? groups) : StatedFactor(new(source))
{
    private const int MostGroups = 100;

    public static TermKind Kind { get; } = new("credible", parser => [Read(parser, parser.Text)]);

    public int? Groups => groups;

    public override bool IsPenalised => true;

    public override bool HasCollective => true;

    public override string Text => groups is null ? $"credible({Source.Text})" : Invariant($"credible({Source.Text}, {groups})");

    private static CredibleVariable Read(VariableParser parser, FormulaText text)
    {
        var start = text.Position;
        if (parser.ReadVariables() is not [{ IsPlain: true, Source: ColumnValue column }])
            throw text.Refusal("credible takes a column as it stands, as in credible(postcode).", start);
        start = text.Position;
        return !text.Take(',') ? new(column, null)
            : text.TakeNumber() is >= 2 and <= MostGroups and var groups && double.IsInteger(groups) ? new(column, (int)groups)
            : throw text.Refusal(Invariant($"the number of rating groups is a whole number from 2 to {MostGroups}."), start);
    }
}

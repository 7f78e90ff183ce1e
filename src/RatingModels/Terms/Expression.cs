namespace RatingModels;

/// <summary>A number worked out from one column, row by row.</summary>
internal abstract record Expression
{
    public abstract string Column { get; }

    /// <summary>The expression as a formula spells it.</summary>
    public abstract string Text { get; }

    public virtual bool HasLogarithm => false;

    /// <summary>The value for a number in the column; not finite where there is none.</summary>
    public abstract double Apply(double value);

    /// <summary>The value for each row. The array may be the column's own, so it is never written to.</summary>
    public double[] Evaluate(Dataset data)
    {
        var column = data[Column];
        if (this is ColumnValue)
            return column.Numbers();
        if (column is not CodedColumn coded)
        {
            var numbers = column.Numbers();
            return RowArrays.Make(numbers.Length, row => Apply(numbers[row]));
        }

        return coded.Codes.Look(Evaluate(coded));
    }

    /// <summary>The value for each code of a coded column.</summary>
    public double[] Evaluate(CodedColumn column) =>
        RowArrays.Make(column.DistinctNumbers.Length, code => Apply(column.DistinctNumbers[code]));

    /// <summary>Whether every row has a value.</summary>
    public bool IsFinite(Dataset data)
    {
        if (data[Column] is not CodedColumn coded)
            return Evaluate(data).AreFinite();
        var values = Evaluate(coded);
        return values.AreFinite() || coded.Codes.Present().Index().All(code => !code.Item || double.IsFinite(values[code.Index]));
    }

    /// <summary>Why a row has no value, worded for <see cref="Dataset.Refusal"/>.</summary>
    public string Problem(Dataset data, int row) =>
        double.IsFinite(data[Column].Number(row)) ? $"has no {Text}, which needs a number above 0." : "is not a number.";
}

internal sealed record ColumnValue(string Name) : Expression
{
    public override string Column => Name;

    public override string Text => FormulaText.Quote(Name);

    public override double Apply(double value) => value;
}

internal sealed record Logarithm(Expression Inner) : Expression
{
    public override string Column => Inner.Column;

    public override string Text => $"log({Inner.Text})";

    public override bool HasLogarithm => true;

    public override double Apply(double value) => Math.Log(Inner.Apply(value));
}

internal sealed record Capped(Expression Inner, double Lowest, double Highest) : Expression
{
    public override string Column => Inner.Column;

    public override string Text =>
        double.IsFinite(Lowest) ? Invariant($"cap({Inner.Text}, {Lowest}, {Highest})") : Invariant($"cap({Inner.Text}, {Highest})");

    public override bool HasLogarithm => Inner.HasLogarithm;

    public override double Apply(double value) =>
        Inner.Apply(value) is var inner && double.IsFinite(inner) ? Math.Clamp(inner, Lowest, Highest) : inner;
}

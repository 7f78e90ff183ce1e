namespace RatingModels;

/// <summary>The deviance as a function of the coefficients, with each row's part in its first two derivatives.</summary>
internal sealed class Objective(ModelMatrix matrix, Frame frame, Family family, Link link, Workers workers)
{
    /// <summary>Far enough down a log, logit or probit scale for the rate to be nil to any printed digit.</summary>
    public const double Nil = -30;

    private PenaltyValue[] penaltyValues = [];

    /// <summary>Whether the rows without weight are at a rate of nil whatever the coefficients.</summary>
    public bool HasNilRows { get; init; }

    /// <summary>One for each penalised term. They add to the deviance, the score and the information.</summary>
    public Penalty[] Penalties { get; init; } = [];

    /// <summary>Where the objective is not smooth; null if it is so everywhere.</summary>
    public Corners? Corners { get; init; }

    /// <summary>The model's own family and weights, if this objective only serves to solve its equations.</summary>
    public Objective? Stated { get; init; }

    public ModelMatrix Matrix => matrix;

    public Frame Frame => frame;

    public Family Family => family;

    public Link Link => link;

    public Workers Workers => workers;

    public bool IsCanonical => family.CanonicalLink == link;

    /// <summary>Each row's score at the coefficients last evaluated.</summary>
    public double[] Scores { get; } = GC.AllocateUninitializedArray<double>(frame.Count);

    /// <summary>Each row's working weight there.</summary>
    public double[] Information { get; } = GC.AllocateUninitializedArray<double>(frame.Count);

    public Objective On(Frame other) =>
        new(matrix, other, family, link, workers) { HasNilRows = HasNilRows, Penalties = Penalties, Corners = Corners };

    /// <summary>The limit in which the rows marked 0 have a rate of nil.</summary>
    public Objective Counting(double[] counted) =>
        new(matrix, frame with { Weight = Dense.Products(counted, frame.Weight) }, family, link, workers)
        { HasNilRows = true, Penalties = Penalties, Corners = Corners, Stated = Stated?.Counting(counted) };

    /// <summary>The deviance, or NaN where a mean is out of the family's range. The information is observed or else expected.</summary>
    public double Evaluate(double[] coefficients, bool observed)
    {
        workers.Passes?.Add(frame.Count);
        var effects = matrix.Effects(coefficients);
        return Penalise(coefficients, observed) + RowChunks.Sum(frame.Count, workers, (from, end) =>
        {
            var deviance = 0.0;
            for (var start = from; start < end; start += Block.Capacity)
            {
                var block = Predict(effects, start, end);
                deviance += block.Differentiate(family, Scores.AsSpan(start), Information.AsSpan(start), observed && !IsCanonical);
            }
            return deviance;
        });
    }

    /// <summary>The penalties' part of <see cref="Evaluate"/>.</summary>
    public double Penalise(double[] coefficients, bool observed)
    {
        penaltyValues = Array.ConvertAll(Penalties, penalty => penalty.Evaluate(coefficients, observed));
        return penaltyValues.Sum(penalty => penalty.Total) + (Corners?.Cost(coefficients) ?? 0);
    }

    /// <summary>The score of each slot at the coefficients last evaluated.</summary>
    public double[] ScoresBySlot()
    {
        var scores = matrix.TransposeMultiply(Scores);
        foreach (var penalty in penaltyValues)
            penalty.AddScores(scores);
        return scores;
    }

    /// <summary>The factored information there, or with other weights for the rows.</summary>
    public Cholesky Factor(ParameterMap map, double[]? weights = null)
    {
        var gram = matrix.Gram(weights ?? Information, map);
        foreach (var penalty in penaltyValues)
            penalty.AddCurvature(gram, map);
        return new Cholesky(gram);
    }

    /// <summary>The score and the information at the coefficients last evaluated, less the penalties of some terms.</summary>
    public QuadraticModel Quadratic(ParameterMap map, double[] coefficients, Func<TermLayout, bool> without)
    {
        var model = new QuadraticModel(map, coefficients, matrix.TransposeMultiply(Scores), matrix.Gram(Information, map));
        foreach (var penalty in penaltyValues.Where(value => !without(value.Penalty.Term)))
            model.Add(penalty);
        return model;
    }

    public double[] Means(double[] coefficients)
    {
        workers.Passes?.Add(frame.Count);
        var effects = matrix.Effects(coefficients);
        var means = GC.AllocateUninitializedArray<double>(frame.Count);
        RowChunks.Each(frame.Count, workers, (from, end) =>
        {
            for (var start = from; start < end; start += Block.Capacity)
                Predict(effects, start, end).Mean.CopyTo(means.AsSpan(start));
        });
        return means;
    }

    private Block Predict(double[][] effects, int start, int end)
    {
        var block = Block.Load(frame.Response, frame.Weight, start, end);
        if (frame.Offset is { } offset)
            offset.AsSpan(start, block.Length).CopyTo(block.Predictor);
        else
            block.Predictor.Clear();
        matrix.Multiply(effects, start, block.Predictor);
        if (HasNilRows)
        {
            Span<double> predictor = block.Predictor, weight = block.Weight;
            for (var i = 0; i < predictor.Length; i++)
                predictor[i] = weight[i] == 0 ? Nil : predictor[i];
        }

        link.Invert(block);
        return block;
    }
}

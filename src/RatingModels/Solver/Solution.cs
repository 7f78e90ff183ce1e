namespace RatingModels;

/// <summary>A model's terms fitted to a frame: a coefficient and a status for every slot.</summary>
internal abstract class Solution
{
    public abstract ModelMatrix Matrix { get; }

    public Layout Layout => Matrix.Layout;

    /// <summary>By slot, on the user's scale. Where an estimate is unbounded, a finite value stands in for it.</summary>
    public abstract double[] Coefficients { get; }

    public abstract CoefficientStatus[] Status { get; }

    /// <summary>The parameters, among which penalised levels count by their effective degrees of freedom.</summary>
    public abstract int Rank { get; }

    /// <summary>The same before it is rounded: the trace of the hat matrix.</summary>
    public virtual double UnroundedRank => Rank;

    /// <summary>What the dispersion and AIC count: the rank, which is rounded only where every penalised term is credible.</summary>
    public double EffectiveParameters => Layout.Terms.Any(term => term.Roughness is not null) ? UnroundedRank : Rank;

    /// <summary>The parameters that are not shrunk.</summary>
    public virtual int FreeRank => Rank;

    /// <summary>The deviance plus the penalties, which is what the fit makes least.</summary>
    public virtual double Penalised => Deviance;

    /// <summary>The deviance of the frame's observations.</summary>
    public abstract double Deviance { get; }

    public virtual bool Converged => true;

    public virtual int Iterations => 1;

    /// <summary>Each observation's fitted value.</summary>
    public abstract double[] Means { get; }

    /// <summary>Each observation's weight in the final least squares.</summary>
    public abstract double[] WorkingWeights { get; }

    /// <summary>The variance of a sum of coefficients, for a dispersion of 1.</summary>
    public abstract double Variance(Contrast contrast);

    /// <summary>The variance behind its printed interval.</summary>
    public virtual double StatedVariance(Contrast contrast) => Variance(contrast);

    /// <summary>Pearson's statistic, of the rows behind the frame if it is of cells.</summary>
    public abstract double Pearson();
}

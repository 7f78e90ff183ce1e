namespace RatingModels;

/// <summary>Finds where a costly, slightly noisy function changes sign. MathNet's finders also test its value, which has no natural scale here.</summary>
internal static class Bracketed
{
    /// <summary>The point where a function that falls through 0 does so, by Ridders' method; an end of the range if it does not.</summary>
    public static double FallingRoot(Func<double, double> function, double low, double high, double accuracy)
    {
        var (atLow, atHigh) = (function(low), function(high));
        if (atHigh >= 0 || atLow <= 0)
            return atHigh >= 0 ? high : low;
        var root = double.NaN;
        while (high - low > accuracy)
        {
            var middle = (low + high) / 2;
            var atMiddle = function(middle);
            var next = middle + (middle - low) * atMiddle / Math.Sqrt(atMiddle * atMiddle - atLow * atHigh);
            if (!(Math.Abs(next - root) > accuracy) && !double.IsNaN(root))
                return next;
            root = next;
            Narrow(middle, atMiddle);
            Narrow(root, function(root));
        }

        return double.IsNaN(root) ? (low + high) / 2 : root;

        void Narrow(double at, double value)
        {
            if (value > 0)
                (low, atLow) = (at, value);
            else
                (high, atHigh) = (at, value);
        }
    }
}

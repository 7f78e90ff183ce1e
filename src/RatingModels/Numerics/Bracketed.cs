namespace RatingModels;

/// <summary>
/// Finds where a costly, slightly noisy function changes sign. MathNet's finders also test its value, which has no natural scale here.
/// </summary>
internal static class Bracketed
{
    /// <summary>The point where a function that falls through 0 does so, by Ridders' method; an end of the range if it does not.</summary>
    public static double FallingRoot(Func<double, double> function, double guess, double least, double most, double accuracy)
    {
        var (low, high, atLow) = (guess, guess, function(guess));
        var atHigh = atLow;
        for (var stride = (most - least) / 500; atHigh > 0 || atLow <= 0; stride *= 4)
        {
            if (atHigh > 0 ? high == most : low == least)
                return atHigh > 0 ? most : least;
            var further = Math.Clamp(atHigh > 0 ? high + stride : low - stride, least, most);
            (low, atLow, high, atHigh) = atHigh > 0 ? (high, atHigh, further, function(further)) : (further, function(further), low, atLow);
        }

        var root = double.NaN;
        while (high - low > accuracy)
        {
            var middle = (low + high) / 2;
            var atMiddle = function(middle);
            var next = middle + (middle - low) * atMiddle / Math.Sqrt(atMiddle * atMiddle - atLow * atHigh);
            if (Math.Abs(next - root) <= accuracy || double.IsNaN(next))
                return double.IsNaN(next) ? middle : next;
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

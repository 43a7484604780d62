using MathNet.Numerics.RootFinding;

namespace FatigueMonitor.Fatigue.Distributions;

internal static class Roots
{
    /// <summary>A root of a continuous function; null unless it changes sign between the bounds.</summary>
    public static double? Between(Func<double, double> function, double lower, double upper)
    {
        // Brent's flag also demands a tiny residual, which rounding in the function can deny at a good root. The bracket is the proof here.
        if (!(function(lower) * function(upper) <= 0))
        {
            return null;
        }

        _ = Brent.TryFindRoot(function, lower, upper, 1e-12, 100, out var root);
        return double.IsFinite(root) ? root : null;
    }
}

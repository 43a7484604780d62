using MathNet.Numerics.RootFinding;

namespace FatigueMonitor.Studies;

/// <summary>Finds the size, such as a section modulus or a factor, at which a result that rises with it meets its target.</summary>
internal static class TargetSearch
{
    private const double Tolerance = 1e-3;

    /// <summary>Searches from <paramref name="start"/> by up to <paramref name="reach"/> times either way. Null when the target is out of reach, or is jumped over.</summary>
    public static double? Solve(Func<double, double> result, double target, double start, double reach)
    {
        // Bounded, since the root finder cannot interpolate an infinite β.
        double Miss(double logSize) => Math.Clamp(result(Math.Exp(logSize)) - target, -100, 100);
        var (near, direction) = (Math.Log(start), Miss(Math.Log(start)) > 0 ? -1 : 1);
        for (var step = 0.1; Math.Abs(near - Math.Log(start)) < Math.Log(reach); step *= 1.5)
        {
            var far = near + (direction * step);
            if (direction * Miss(far) >= 0)
            {
                _ = Brent.TryFindRoot(Miss, Math.Min(near, far), Math.Max(near, far), 1e-7, 60, out var root);
                return Math.Abs(Miss(root)) < Tolerance ? Math.Exp(root) : null;
            }

            near = far;
        }

        return null;
    }
}

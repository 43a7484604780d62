namespace FatigueMonitor.TestSupport;

internal static class Near
{
    /// <summary>Asserts that <paramref name="actual"/> is within a share of <paramref name="expected"/>. NaN fails.</summary>
    public static void Relative(double expected, double actual, double tolerance) =>
        Assert.True(
            Math.Abs(actual - expected) <= tolerance * Math.Abs(expected),
            $"Expected {expected:R} within {tolerance:G3} of itself, got {actual:R}.");
}

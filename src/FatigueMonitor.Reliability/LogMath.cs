namespace FatigueMonitor.Reliability;

/// <summary>Arithmetic on logarithms of probabilities, without underflow or cancellation.</summary>
internal static class LogMath
{
    /// <summary>ln(1 + x). The runtime's <c>LogP1</c> adds first, and so loses a small x.</summary>
    public static double LogOnePlus(double x) => Math.Abs(x) < 1e-4 ? x * (1 - x * (0.5 - x * (1.0 / 3 - x / 4))) : Math.Log(1 + x);

    /// <summary>e^x − 1. The runtime's <c>ExpM1</c> subtracts last, and so loses a small x.</summary>
    public static double ExpMinusOne(double x) => Math.Abs(x) < 1e-4 ? x * (1 + x * (0.5 + x * (1.0 / 6 + x / 24))) : Math.Exp(x) - 1;

    /// <summary>ln(1 − p) from ln p.</summary>
    public static double Complement(double logP) => logP > -1 ? Math.Log(-ExpMinusOne(Math.Min(0, logP))) : LogOnePlus(-Math.Exp(logP));

    /// <summary>ln(a + b) from ln a and ln b.</summary>
    public static double Sum(double logA, double logB)
    {
        var (low, high) = (Math.Min(logA, logB), Math.Max(logA, logB));
        return double.IsNegativeInfinity(low) ? high : high + LogOnePlus(Math.Exp(low - high));
    }

    /// <summary>ln(a − b) from ln a and ln b, for a ≥ b.</summary>
    public static double Difference(double logA, double logB) => double.IsNegativeInfinity(logB) ? logA : logA + Complement(logB - logA);
}

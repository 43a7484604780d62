using System.Runtime.CompilerServices;

namespace FatigueMonitor.Fatigue;

/// <summary>Argument checks that NaN fails, unlike those of <see cref="ArgumentOutOfRangeException"/>.</summary>
internal static class Require
{
    public static double Positive(double value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        double.IsFinite(value) && value > 0 ? value : throw new ArgumentOutOfRangeException(name, value, "It must be finite and above 0.");

    public static double NotNegative(double value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        double.IsFinite(value) && value >= 0 ? value : throw new ArgumentOutOfRangeException(name, value, "It must be finite and at least 0.");
}

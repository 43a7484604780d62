using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace FatigueMonitor.Fatigue.Distributions;

/// <summary>One cumulative probability p, in the forms that keep their digits far into the upper tail, where the damage is.</summary>
/// <param name="Z">Φ⁻¹(p).</param>
/// <param name="Hazard">−ln(1 − p).</param>
/// <param name="MinusLogCdf">−ln p.</param>
internal readonly record struct Fractile(double Z, double Hazard, double MinusLogCdf)
{
    public static Fractile Of(double probability) => new(Normal.InvCDF(0, 1, probability), -SpecialFunctions.Log1p(-probability), -Math.Log(probability));

    /// <summary>Nodes and weights of the trapezoid rule in Z, which converges geometrically on smooth integrands.</summary>
    public static (Fractile[] Nodes, double[] Weights) Rule(double step, double lastZ)
    {
        const double FirstZ = -8;
        double[] places = [.. Enumerable.Range(0, (int)((lastZ - FirstZ) / step) + 1).Select(index => FirstZ + (index * step))];
        return (Array.ConvertAll(places, AtZ), Array.ConvertAll(places, z => step * Normal.PDF(0, 1, z)));
    }

    private static Fractile AtZ(double z)
    {
        var lower = Of(Normal.CDF(0, 1, -Math.Abs(z)));
        return z <= 0 ? lower with { Z = z } : new(z, lower.MinusLogCdf, lower.Hazard);
    }
}

using FatigueMonitor.Materials;
using FatigueMonitor.Reliability;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Studies.Chaos;

/// <summary>Cornell's index of a life (Sarkar, Gupta and Rychlik 2010, eq. 10), where A is the logarithm of the damage at failure.</summary>
internal sealed record CornellIndex(double Duration, int Periods, double MeanA, double SdA)
{
    public static CornellIndex Read(Section section)
    {
        var duration = section.Number("duration", "The life, in the damage rate's unit of time: years for a ledger.", Bounds.Positive);
        var periods = section.Integer("periods", "The number of equal periods in it, if the parameter were drawn afresh for each.", Bounds.AtLeast(1), 1);
        var capacity = VariableSettings.Read(section, "capacity", "The damage at failure, with all the uncertainty of the material.", positive: true);
        if (capacity.FromStandardNormal(-8) <= 0)
        {
            throw section.Error("capacity", "it can be negative, and the index takes its logarithm. Make it lognormal, or give it a \"lower\" above 0.");
        }

        var a = HermiteChaos.ByQuadrature(z => Math.Log(capacity.FromStandardNormal(z)), 0, 20);
        return new(duration, periods, a.Mean, a.ResidualSd);
    }

    /// <summary>I = (E[A] − ln E[D]) / sqrt(σ_A² + R²), where R is the coefficient of variation of the life's damage.</summary>
    public double Of(double meanRate, double cov) => (MeanA - Math.Log(meanRate) - Math.Log(Duration)) / double.Hypot(SdA, cov);
}

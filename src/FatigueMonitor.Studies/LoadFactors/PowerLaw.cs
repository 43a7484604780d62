using System.Text.Json.Nodes;
using MathNet.Numerics.Statistics;

namespace FatigueMonitor.Studies.LoadFactors;

/// <summary>A mean flow speed and a turbulence intensity, each over its reference value.</summary>
internal readonly record struct Conditions(double Speed, double Turbulence);

/// <summary>Lange's eq. 4.14: a·(V / V_ref)^p·(I / I_ref)^q.</summary>
internal sealed record PowerLaw(double AtReference, double SpeedExponent, double TurbulenceExponent)
{
    private const int FewestBinsForTurbulence = 6;
    private const double LeastTurbulenceSpread = 0.1;

    /// <summary>Least squares in logarithms. Turbulence gets an exponent only where it varies apart from the speed.</summary>
    public static PowerLaw Fit(IReadOnlyList<Conditions> places, IEnumerable<double> values)
    {
        double[] speeds = [.. places.Select(at => Math.Log(at.Speed))], turbulences = [.. places.Select(at => Math.Log(at.Turbulence))], logs = [.. values.Select(value => Math.Log(value))];
        var trend = speeds.Covariance(turbulences) / speeds.Variance();
        double[] apart = [.. turbulences.Zip(speeds, (turbulence, speed) => turbulence - (trend * speed))];
        var q = places.Count >= FewestBinsForTurbulence && apart.StandardDeviation() >= LeastTurbulenceSpread ? apart.Covariance(logs) / apart.Variance() : 0;
        var p = (speeds.Covariance(logs) / speeds.Variance()) - (q * trend);
        return new(Math.Exp(logs.Mean() - (p * speeds.Mean()) - (q * turbulences.Mean())), p, q);
    }

    public double At(Conditions at) => AtReference * Math.Pow(at.Speed, SpeedExponent) * Math.Pow(at.Turbulence, TurbulenceExponent);

    public JsonObject ToJson() => Json.Object([("at_reference", AtReference), ("speed_exponent", SpeedExponent), ("turbulence_exponent", TurbulenceExponent)]);
}

using MathNet.Numerics.Distributions;

namespace FatigueMonitor.FirmwareSim.Turbines;

/// <summary>The mean flow: the site's climate, from the first day of the year, under weather that wanders as a Gauss-Markov process.</summary>
internal sealed class Weather(Scenario scenario, Random random)
{
    private const double KnotSeconds = 60;
    private const double SecondsPerDay = 86400;

    private long _knot;
    private double _anomaly;
    private double _from = scenario.Climate(0, 0);
    private double _to = scenario.Climate(0, 0);

    /// <param name="seconds">Since the start. It must never go back.</param>
    public double MeanFlow(double seconds)
    {
        for (; seconds >= _knot * KnotSeconds; _knot++)
        {
            var memory = Math.Exp(-KnotSeconds / (3600 * scenario.WeatherHours));
            _anomaly = (memory * _anomaly) + Normal.Sample(random, 0, Math.Sqrt(1 - (memory * memory)));
            (_from, _to) = (_to, scenario.Climate((_knot + 1) * KnotSeconds / SecondsPerDay, _anomaly));
        }

        return double.Lerp(_to, _from, _knot - (seconds / KnotSeconds));
    }
}

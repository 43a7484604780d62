using FatigueMonitor.Fatigue;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace FatigueMonitor.Monitoring.Tests.Fleet;

/// <summary>A kind of turbine in the trial, and the one detail that limits it.</summary>
internal sealed record TurbineKind(string Name, bool IsRiver, double Slope, double Log10NSd, double RatedCutOut)
{
    public static IReadOnlyList<TurbineKind> All { get; } = [new("wind tower", false, 4, 0.2, 25), new("wind blade", false, 9, 0.35, 25), new("river blade", true, 8, 0.35, 3.6)];

    public double PowerKw(double speed) => IsRiver ? (speed < 0.7 ? 0 : 3 * Math.Pow(Math.Min(speed, 2.6), 3)) : speed < 3 ? 0 : 2000 * Math.Pow(Math.Min(speed, 11.5) / 11.5, 3);
}

/// <summary>A Gaussian stress in one record.</summary>
internal readonly record struct TrueLoads(double Mean, double Sd, double Crossings, double Min, double Max)
{
    // Rayleigh ranges in four classes: the range in standard deviations, and its share.
    private static readonly (double Range, double Share)[] Classes = [(1.4, 0.51), (3.4, 0.39), (5.4, 0.092), (7, 0.008)];

    public static double MeanRangePower(double slope) => Classes.Sum(one => one.Share * Math.Pow(one.Range, slope));

    public LoadSpectrum Cycles()
    {
        var spectrum = new LoadSpectrum();
        foreach (var (range, share) in Classes)
        {
            spectrum.Add(new Cycle(range * Sd, Mean, share * Crossings));
        }

        return spectrum;
    }
}

/// <summary>One record's flow, and the loads that it would bring in either state.</summary>
internal readonly record struct Weather(double Speed, double Turbulence, TrueLoads Operating, TrueLoads Parked);

/// <summary>
/// The truth of the trial. It shares nothing with the agent's model: the flow has an exponential correlation, seasons, good and bad years and
/// a shape of its own; a wind rotor's thrust peaks and then falls as it pitches; a river rotor meets a resonance; peaks are those of a Gaussian process.
/// </summary>
internal static class TrueSite
{
    public const int Years = 20;
    public const double YearSeconds = 365.25 * 86400;
    public const double DesignWindSpeed = 8;
    public static readonly double[] DesignDischarges = [500, 520, 700, 1100, 1600, 1900, 1500, 1000, 750, 620, 560, 520];

    public static double RiverSpeed(double discharge) => 0.085 * Math.Pow(discharge, 0.45);

    /// <param name="kind">The turbine.</param>
    /// <param name="harshness">The site's mean speed over the design's. Null gives the design site itself.</param>
    /// <param name="recordSeconds">The length of a record.</param>
    /// <param name="random">Decides all else.</param>
    public static Weather[] Simulate(TurbineKind kind, double? harshness, double recordSeconds, Random random)
    {
        var (shape, roughness) = harshness is null ? (2, 1) : (1.8 + (0.5 * random.NextDouble()), 0.92 + (0.16 * random.NextDouble()));
        var scale = DesignWindSpeed / SpecialFunctions.Gamma(1 + (1 / shape));
        var memory = Math.Exp(-recordSeconds / (kind.IsRiver ? 20 * 86400 : 15 * 3600));
        var (records, state, year, yearFactor) = (new Weather[(int)(Years * YearSeconds / recordSeconds)], Normal.Sample(random, 0, 1), -1, 1.0);
        for (var record = 0; record < records.Length; record++)
        {
            var age = record * recordSeconds / YearSeconds;
            if ((int)age > year)
            {
                (year, yearFactor) = ((int)age, (harshness ?? 1) * Math.Exp(Normal.Sample(random, 0, 0.045)));
            }

            state = (memory * state) + Normal.Sample(random, 0, Math.Sqrt(1 - (memory * memory)));
            var speed = yearFactor * (kind.IsRiver
                ? RiverSpeed(DesignDischarges[(int)(age * 12) % 12] * Math.Exp((0.8 / shape * state) - 0.08))
                : scale * (1 + (0.12 * Math.Cos(Math.Tau * age))) * Math.Pow(-Math.Log(Normal.CDF(0, 1, -state)), 1 / shape));
            var gust = roughness * Math.Exp(Normal.Sample(random, 0, kind.IsRiver ? 0.08 : 0.15)) * (kind.IsRiver ? 0.09 * speed : 0.12 * ((0.75 * speed) + 3.8));
            var (mean, sd) = kind.IsRiver
                ? (10 * speed * speed, 14 * speed * gust * (1 + (0.25 * Math.Exp(-Math.Pow((speed - 2.2) / 0.15, 2)))))
                : (speed < 11.5 ? 60 * Math.Pow(speed / 11.5, 2) : 60 * Math.Pow(11.5 / speed, 0.8), double.Hypot(gust * 5 * Math.Min(1, speed / 11.5), 1.5));
            var drag = kind.IsRiver ? 2.5 : 0.02;
            records[record] = new(speed, gust / speed, Loads(mean, sd, 0.6), Loads(drag * speed * speed, 2 * drag * speed * gust, 0.3));
        }

        return records;

        TrueLoads Loads(double mean, double sd, double hertz) => new(mean, sd, hertz * recordSeconds, mean - (sd * Extreme(hertz)), mean + (sd * Extreme(hertz)));

        double Extreme(double hertz) => Math.Sqrt(2 * Math.Log(hertz * recordSeconds / -Math.Log(Math.Max(random.NextDouble(), 1e-12))));
    }
}

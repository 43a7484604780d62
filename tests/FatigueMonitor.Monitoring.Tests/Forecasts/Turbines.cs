using FatigueMonitor.Fatigue;
using FatigueMonitor.Monitoring.Ledger;
using FatigueMonitor.Monitoring.Tests.Fleet;

namespace FatigueMonitor.Monitoring.Tests.Forecasts;

/// <summary>Turbines whose loads are simple enough to integrate by hand.</summary>
internal static class Turbines
{
    public const double Hour = 3600;
    public const double Day = 24 * Hour;
    public const double Year = 365.25 * Day;

    /// <summary>Rayleigh with a mean of 8 m/s, and known so well that measurements hardly move it.</summary>
    public const string Wind = """ "site": { "kind": "wind", "weibull": { "mean_speed_m_s": 8 }, "mean_cov": 0.001, "annual_cov": 0.001 }, """;

    public static string Curve(double log10K, double slope = 3) =>
        $$""" "curve": { "of": "stress_range_mpa", "basis": "mean", "log10_k": {{log10K}}, "slope": {{slope}}, "log10_n_sd": 0.2 } """;

    public static string Config(string detail, string root = "", string cutOut = """ "rated_speed_m_s": 25 """, int details = 1) => $$"""
        { "turbine": "t", {{root}} "cut_out": { {{cutOut}} },
          "details": [{{string.Join(", ", Enumerable.Range(1, details).Select(number => $$"""{ "name": "d{{number}}", "channel": "c", "unit": "MPa", {{detail}} }"""))}}] }
        """;

    public static LoadRecord Record(double seconds, double? speed, double peakMpa, IEnumerable<Cycle> cycles, OperatingState state = OperatingState.Operating, double turbulence = 0.12) => new()
    {
        DurationSeconds = seconds,
        MeasuredSeconds = seconds,
        Flow = speed is { } mean ? new(mean, turbulence, seconds) : null,
        State = state,
        Stress = new(0, peakMpa, peakMpa / 2, peakMpa / 8),
        Cycles = RecordedTurbine.SpectrumOf(cycles),
        SpanningCycles = new(),
    };

    /// <summary>An hour with one cycle a second, whose range in MPa is the speed in m/s, or a fifth of it when parked.</summary>
    public static LoadRecord HourAt(double speed, bool parked = false) =>
        Record(Hour, speed, (parked ? 0.2 : 1) * speed, [new((parked ? 0.2 : 1) * speed, 0, Hour)], parked ? OperatingState.Parked : OperatingState.Operating);

    /// <summary>Evenly spread quantiles of a Rayleigh wind, in a scrambled order.</summary>
    public static IEnumerable<double> Speeds(int count, double mean = 8) =>
        Enumerable.Range(0, count).Select(hour => mean * Math.Sqrt(-4 / Math.PI * Math.Log(((hour * 7919L % count) + 0.5) / count)));

    public static RecordedTurbine Run(this RecordedTurbine turbine, IEnumerable<double> speeds, double cutOut = 25)
    {
        foreach (var speed in speeds)
        {
            turbine.Add(HourAt(speed, parked: speed > cutOut));
        }

        return turbine;
    }

    /// <summary>A year's Σ n·range³ of <see cref="HourAt"/> in the wind of <see cref="Wind"/>.</summary>
    public static double CubesPerYear(double cutOut) => Year * OverWind(speed => Math.Pow(speed > cutOut ? 0.2 * speed : speed, 3));

    public static double OverWind(Func<double, double> of) => Enumerable.Range(0, 50_000).Select(step => (step + 0.5) / 1000)
        .Sum(speed => of(speed) * Math.PI * speed / 128 * Math.Exp(-Math.PI * speed * speed / 256) / 1000);
}

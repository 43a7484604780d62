using MathNet.Numerics.Distributions;

namespace FatigueMonitor.Benchmarks.Counting;

/// <summary>Seeded, endless signals for timing the counter.</summary>
internal static class BenchmarkSignals
{
    private const double RateHz = 50;

    /// <summary>Gaussian noise. Two samples in three are turning points.</summary>
    public static IEnumerable<double> White() => Normal.Samples(new Random(1), 0, 1);

    /// <summary>A rotor at 0.2 Hz, its third harmonic at half the amplitude, and turbulence with a deviation of 0.5. One sample in ten is a turning point.</summary>
    public static IEnumerable<double> Turbine()
    {
        // The deviation of filtered unit noise is the length of the filter's impulse response.
        var deviation = Math.Sqrt(Turbulence(Enumerable.Range(0, 2000).Select(i => i == 0 ? 1.0 : 0)).Sum(value => value * value));
        const double Step = Math.Tau * 0.2 / RateHz;
        return Turbulence(White()).Select((gust, i) => Math.Sin(Step * i) + (0.5 * Math.Sin(3 * Step * i)) + (0.5 * gust / deviation));
    }

    /// <summary>Noise with a memory of 20 samples, through a fourth-order Butterworth low-pass at 4 Hz.</summary>
    private static IEnumerable<double> Turbulence(IEnumerable<double> noise)
    {
        var level = 0.0;
        return LowPass(LowPass(noise.Select(kick => level = (0.95 * level) + kick), Math.PI / 8), 3 * Math.PI / 8);
    }

    private static IEnumerable<double> LowPass(IEnumerable<double> input, double poleAngle)
    {
        var (k, damping) = (Math.Tan(Math.PI * 4 / RateHz), 2 * Math.Cos(poleAngle));
        var scale = 1 / (1 + (damping * k) + (k * k));
        var (gain, a1, a2) = (k * k * scale, 2 * ((k * k) - 1) * scale, (1 - (damping * k) + (k * k)) * scale);
        var (first, second) = (0.0, 0.0);
        foreach (var x in input)
        {
            var y = (gain * x) + first;
            (first, second) = ((2 * gain * x) - (a1 * y) + second, (gain * x) - (a2 * y));
            yield return y;
        }
    }
}

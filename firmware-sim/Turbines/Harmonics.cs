using System.Runtime.Intrinsics;

namespace FatigueMonitor.FirmwareSim.Turbines;

/// <summary>
/// Cosines of random phase, one at a random frequency in each of a row of bands, so that their sum has a chosen spectrum and never repeats.
/// </summary>
internal sealed class Harmonics
{
    /// <summary>A whole number of vectors, whose width is fixed so that every machine adds in the same order.</summary>
    private const int Count = 32;

    private readonly double[] _cos, _sin, _stepCos, _stepSin;

    public Harmonics(double lowestHertz, double highestHertz, double stepSeconds, Random random)
    {
        double Edge(double index) => lowestHertz * Math.Pow(highestHertz / lowestHertz, index / Count);
        Bands = [.. Enumerable.Range(0, Count).Select(index => (Edge(index), Edge(index + random.NextDouble()), Edge(index + 1)))];
        double[] phases = [.. Bands.Select(_ => 2 * Math.PI * random.NextDouble())];
        (_cos, _sin) = ([.. phases.Select(Math.Cos)], [.. phases.Select(Math.Sin)]);
        _stepCos = [.. Bands.Select(band => double.CosPi(2 * band.Hertz * stepSeconds))];
        _stepSin = [.. Bands.Select(band => double.SinPi(2 * band.Hertz * stepSeconds))];
    }

    public IReadOnlyList<(double FromHertz, double Hertz, double ToHertz)> Bands { get; }

    /// <summary>The amplitudes that share a variance of 1 between the bands in the given proportions.</summary>
    public static double[] UnitAmplitudes(IEnumerable<double> variances)
    {
        double[] shares = [.. variances];
        var total = shares.Sum();
        return [.. shares.Select(share => Math.Sqrt(2 * share / total))];
    }

    public void Step()
    {
        for (var index = 0; index < Count; index += Vector256<double>.Count)
        {
            var (cos, sin) = (Vector256.Create(_cos, index), Vector256.Create(_sin, index));
            var (stepCos, stepSin) = (Vector256.Create(_stepCos, index), Vector256.Create(_stepSin, index));
            ((cos * stepCos) - (sin * stepSin)).CopyTo(_cos, index);
            ((sin * stepCos) + (cos * stepSin)).CopyTo(_sin, index);
        }
    }

    public double Sum(double[] amplitudes)
    {
        var sums = Vector256<double>.Zero;
        for (var index = 0; index < Count; index += Vector256<double>.Count)
        {
            sums += Vector256.Create(amplitudes, index) * Vector256.Create(_cos, index);
        }

        return sums[0] + sums[1] + sums[2] + sums[3];
    }
}

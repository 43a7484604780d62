namespace FatigueMonitor.FirmwareSim.Turbines;

/// <summary>
/// Cosines of random phase, one at a random frequency in each of a row of bands, so that their sum has a chosen spectrum and never repeats.
/// </summary>
internal sealed class Harmonics
{
    private readonly double[] _cos, _sin, _stepCos, _stepSin;

    public Harmonics(double lowestHertz, double highestHertz, int count, double stepSeconds, Random random)
    {
        double Edge(double index) => lowestHertz * Math.Pow(highestHertz / lowestHertz, index / count);
        Bands = [.. Enumerable.Range(0, count).Select(index => (Edge(index), Edge(index + random.NextDouble()), Edge(index + 1)))];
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
        for (var index = 0; index < _cos.Length; index++)
        {
            var (cos, sin, stepCos, stepSin) = (_cos[index], _sin[index], _stepCos[index], _stepSin[index]);
            (_cos[index], _sin[index]) = ((cos * stepCos) - (sin * stepSin), (sin * stepCos) + (cos * stepSin));
        }
    }

    public double Sum(double[] amplitudes)
    {
        var sum = 0.0;
        for (var index = 0; index < _cos.Length; index++)
        {
            sum += amplitudes[index] * _cos[index];
        }

        return sum;
    }
}

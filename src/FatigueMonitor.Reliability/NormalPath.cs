namespace FatigueMonitor.Reliability;

/// <summary>
/// A standard normal process with the correlation exp(−(τ/ξ)²): white noise smoothed by the kernel exp(−2·(τ/ξ)²).
/// Unlike an eigen-expansion, its cost grows only in step with the period. The correlation is right to about 1e-6.
/// </summary>
internal sealed class NormalPath
{
    private const double NoisesPerCorrelationTime = 2.5;
    private const int Reach = 7;
    private readonly (int First, double[] Weights)[] _kernels;
    private readonly double[] _noise;

    /// <param name="times">Rising times, at which the path is wanted.</param>
    /// <param name="correlationTime">ξ.</param>
    public NormalPath(double[] times, double correlationTime)
    {
        _kernels = new (int, double[])[times.Length];
        for (var (i, first, lastCell) = (0, 0, 0.0); i < times.Length; i++)
        {
            var place = (times[i] - times[0]) / correlationTime * NoisesPerCorrelationTime;
            var cell = Math.Floor(place);
            double[] weights = [.. Enumerable.Range(1 - Reach, 2 * Reach).Select(k => Math.Exp(-2 * Math.Pow((place - cell - k) / NoisesPerCorrelationTime, 2)))];
            var length = Vectors.Length(weights);

            // Noise that no kernel reaches is never drawn.
            (first, lastCell) = (first + (int)Math.Min(2 * Reach, cell - lastCell), cell);
            _kernels[i] = (first, [.. weights.Select(weight => weight / length)]);
        }

        _noise = new double[_kernels[^1].First + 2 * Reach];
    }

    public double this[int instant] => Vectors.Dot(_kernels[instant].Weights, _noise.AsSpan(_kernels[instant].First));

    /// <summary>Draws a new path, whose mean is moved by <paramref name="shift"/> at one instant, and by its correlated share around it.</summary>
    public void Draw(NormalStream random, int instant, double shift)
    {
        for (var k = 0; k < _noise.Length; k++)
        {
            _noise[k] = random.Next();
        }

        var (first, weights) = _kernels[instant];
        for (var k = 0; k < weights.Length; k++)
        {
            _noise[first + k] += shift * weights[k];
        }
    }
}

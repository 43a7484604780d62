using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace FatigueMonitor.Reliability;

/// <summary>Seeded random numbers from a generator that does not change with the runtime.</summary>
internal sealed class NormalStream(int seed)
{
    private readonly Xoshiro256StarStar _random = new(seed, threadSafe: false);

    public double Next() => Normal.Sample(_random, 0, 1);

    public double NextUniform() => _random.NextDouble();
}

using MathNet.Numerics.Distributions;

namespace FatigueMonitor.Fatigue.Tests;

internal static class TestSignals
{
    public static TheoryData<string> Kinds => ["white", "levels", "walk", "rotor", "adc", "plateaus", "ring-downs", "growing", "gaps"];

    public static double[] Make(string kind, int length, Random random)
    {
        var (drift, held) = (0.0, 0.0);
        return [.. Enumerable.Range(0, length).Select(i => kind switch
        {
            "white" => Noise(),
            "levels" => random.Next(-2, 3) * (random.Next(2) - 0.5),
            "walk" => drift += random.Next(-3, 4),
            "rotor" => Rotor(i),
            "adc" => Math.Round(20 * Rotor(i)) / 20,
            "plateaus" => held = random.Next(6) == 0 ? random.Next(9) : held,
            "ring-downs" => (Math.Cos(2.1 * i) * Math.Exp(-(i % 700) / 200.0)) + (i / 700 % 3),
            "growing" => i % 2 == 0 ? i % 900 : -(i % 900),
            _ => random.Next(i / 300 % 2 == 0 ? 4 : 200) == 0 ? random.GetItems([double.NaN, double.PositiveInfinity, double.NegativeInfinity], 1)[0] : Math.Sin(i / 9.0) + (0.1 * Noise()),
        })];

        double Noise() => Normal.Sample(random, 0, 1);

        double Rotor(int i) => 2 + Math.Sin(i / 8.0) + (drift = (0.98 * drift) + (0.1 * Noise())) + (0.03 * Noise());
    }

    public static byte[] Bytes(Action<BinaryWriter> write)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        write(writer);
        return stream.ToArray();
    }

    public static T Restore<T>(byte[] bytes, Func<BinaryReader, T> read)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        return read(reader);
    }
}

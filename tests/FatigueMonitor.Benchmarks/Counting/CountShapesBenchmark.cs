using System.Numerics;
using FatigueMonitor.Fatigue;

namespace FatigueMonitor.Benchmarks.Counting;

internal sealed class CountShapesBenchmark : IBenchmark
{
    private const int Few = 1_000_000, Many = 16 * Few;

    public string Name => "count-shapes";

    public string About => "Counting, spectrum and damage in memory: awkward signals at two lengths, and the cost of a fractional slope with mean stress.";

    public Task RunAsync(string[] arguments)
    {
        var (plain, laminate) = (new DamageModel(new(12, 3)), new DamageModel(new(12, 7.8794), MeanStressRule.Goodman(1000)));
        var counts = Enumerable.Range(0, Many);
        (string Name, IEnumerable<double> Samples)[] signals =
        [
            ("white", BenchmarkSignals.White()),
            ("turbine", BenchmarkSignals.Turbine()),
            ("ring-downs", counts.Select(i => Math.Cos(0.7 * i) * Math.Exp(-(i % 5000) / 1000.0))),
            ("plateaus", BenchmarkSignals.Turbine().Select(sample => Math.Round(4 * sample))),
            ("flat", counts.Select(_ => 1.0)),
            ("growing", counts.Select(i => (i % 2 == 0 ? 1e-6 : -1e-6) * i)),
            ("shrinking", counts.Select(i => (i % 2 == 0 ? 1e-6 : -1e-6) * (Many - i))),
            ("1% missing", BenchmarkSignals.Turbine().Select((sample, i) => i % 100 == 0 ? double.NaN : sample)),
        ];
        Console.WriteLine($"Processor time in ns a sample, vectors of {Vector<double>.Count}");
        Console.WriteLine("signal      1 million  16 million  slope 7.88 + Goodman  ratio");
        foreach (var (name, signal) in signals)
        {
            double[] samples = [.. signal.Take(Many)];
            var (few, many, fractional) = (Time(samples, Few, plain), Time(samples, Many, plain), Time(samples, Many, laminate));
            Console.WriteLine($"{name,-10} {few,10:F2}  {many,10:F2}  {fractional,20:F2}  {fractional / many,5:F2}");
        }

        return Task.CompletedTask;
    }

    private static double Time(double[] samples, int length, DamageModel model) => Enumerable.Range(0, 5).Min(_ =>
    {
        var start = Environment.CpuUsage.TotalTime;
        for (var done = 0; done < Many; done += length)
        {
            new RainflowCounter().Add(samples.AsSpan(0, length), new Ledger(model));
        }

        return (Environment.CpuUsage.TotalTime - start).TotalNanoseconds / Many;
    });

    private sealed class Ledger(DamageModel model) : ICycleRecorder
    {
        private readonly LoadSpectrum _spectrum = new();

        public double Damage { get; private set; }

        public void Record(ReadOnlySpan<double> ranges, ReadOnlySpan<double> means, double count)
        {
            _spectrum.Record(ranges, means, count);
            Damage += count * model.DamageOf(ranges, means);
        }
    }
}

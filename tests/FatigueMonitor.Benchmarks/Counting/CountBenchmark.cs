using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;

namespace FatigueMonitor.Benchmarks.Counting;

internal sealed class CountBenchmark : IBenchmark
{
    private const int Rounds = 7;

    public string Name => "count";

    public string About => "[SAMPLES] The whole `count` process against plain C, on one core. Set FATIGUE_MONITOR_BINARY to a Native AOT build.";

    public async Task RunAsync(string[] arguments)
    {
        var samples = arguments is [var given] ? int.Parse(given, CultureInfo.InvariantCulture) : 100_000_000;
        using var folder = new TempFolder();
        var (baseline, file) = (folder.PathOf("baseline"), folder.PathOf("signal.f64"));
        var source = Repository.PathOf("tests/FatigueMonitor.Benchmarks/Counting/baseline.c");
        (await ChildProcess.RunAsync(Needs.Tool("cc"), "-O3", "-march=native", source, "-o", baseline, "-lm")).Succeeded();
        var build = (await Binary.RunAsync("bench", "--seconds", "0.01", "--json")).Json;
        Console.WriteLine($"{build["build"]}, vectors of {build["vector_lanes"]}, {samples:N0} samples, best of {Rounds}");
        Console.WriteLine("signal         cycles  baseline s  count s  ratio  million samples/s");
        foreach (var (name, signal) in new[] { ("white", BenchmarkSignals.White()), ("turbine", BenchmarkSignals.Turbine()) })
        {
            Write(file, signal.Take(samples));
            var (plain, ours, cycles) = (double.MaxValue, double.MaxValue, 0.0);
            for (var round = 0; round < Rounds; round++)
            {
                var (expected, counted) = (await Time(baseline, file), await Time(Binary.Path, "count", file, "--json"));
                (plain, ours, cycles) = (Math.Min(plain, expected.Seconds), Math.Min(ours, counted.Seconds), (double)counted.Json["cycles"]!);
                var sumRatio = (double)counted.Json["slopes"]![0]!["range_power_sum"]! / (double)expected.Json["range_power_sum"]!;
                if (cycles != (double)expected.Json["cycles"]! || !(Math.Abs(sumRatio - 1) < 1e-9))
                {
                    throw new InvalidOperationException($"The counts of {name} differ: {expected.Json} and {counted.Json}");
                }
            }

            Console.WriteLine($"{name,-8} {cycles,12:F1}  {plain,10:F3}  {ours,7:F3}  {plain / ours,5:F2}  {samples / ours / 1e6,17:F0}");
        }
    }

    private static void Write(string path, IEnumerable<double> samples)
    {
        using var file = File.Create(path);
        foreach (var chunk in samples.Chunk(1 << 20))
        {
            file.Write(MemoryMarshal.AsBytes(chunk.AsSpan()));
        }

        // Otherwise the kernel would be writing it out during the first rounds.
        file.Flush(flushToDisk: true);
    }

    private static async Task<(double Seconds, JsonNode Json)> Time(params string[] command)
    {
        var (taskset, start) = (Needs.Tool("taskset"), Stopwatch.GetTimestamp());
        var outcome = await ChildProcess.RunAsync(taskset, ["--cpu-list", $"{Environment.ProcessorCount - 1}", .. command]);
        return (Stopwatch.GetElapsedTime(start).TotalSeconds, outcome.Json);
    }
}

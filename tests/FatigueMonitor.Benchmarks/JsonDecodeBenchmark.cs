using System.Globalization;
using System.Text;
using System.Text.Json;
using FatigueMonitor.Signals;
using FatigueMonitor.Signals.Wire;
using FatigueMonitor.Signals.Wire.Formats;

namespace FatigueMonitor.Benchmarks;

internal sealed class JsonDecodeBenchmark : IBenchmark
{
    private const int Channels = 16;
    private const int SamplesTimed = 10_000_000;

    public string Name => "json-decode";

    public string About => "The JSON block decoder against System.Text.Json's document model, in processor time and garbage a sample.";

    public Task RunAsync(string[] arguments)
    {
        Console.WriteLine("rows  numbers  decoder ns  document ns  ratio  decoder bytes");
        foreach (var (rows, numbers) in new[] { (10, "F2"), (1000, "F2"), (1000, "R") })
        {
            var (payload, decoder, sink) = (Payload(rows, numbers), new JsonBlockDecoder(null, null), new StrictSink());
            var ours = Measure(rows, () => decoder.DecodeMessage("", payload, sink));
            var document = Measure(rows, () => ReadAsDocument(payload));
            Console.WriteLine($"{rows,4}  {numbers,7}  {ours.Nanoseconds,10:F1}  {document.Nanoseconds,11:F1}  {document.Nanoseconds / ours.Nanoseconds,5:F1}  {ours.Bytes,13:F1}");
        }

        return Task.CompletedTask;
    }

    private static (double Nanoseconds, double Bytes) Measure(int rows, Action decodeOneBlock)
    {
        var best = (Nanoseconds: double.MaxValue, Bytes: 0.0);
        for (var round = 0; round < 3; round++)
        {
            var (cpu, bytes) = (Environment.CpuUsage.TotalTime, GC.GetAllocatedBytesForCurrentThread());
            for (var samples = 0; samples < SamplesTimed; samples += rows * Channels)
            {
                decodeOneBlock();
            }

            var nanoseconds = (Environment.CpuUsage.TotalTime - cpu).TotalNanoseconds / SamplesTimed;
            best = (Math.Min(best.Nanoseconds, nanoseconds), (GC.GetAllocatedBytesForCurrentThread() - bytes) / (double)SamplesTimed);
        }

        return best;
    }

    private static void ReadAsDocument(byte[] payload)
    {
        using var document = JsonDocument.Parse(payload);
        foreach (var channel in document.RootElement.GetProperty("channels").EnumerateObject())
        {
            var (values, index) = (new double[channel.Value.GetArrayLength()], 0);
            foreach (var sample in channel.Value.EnumerateArray())
            {
                values[index++] = sample.GetDouble();
            }
        }
    }

    private static byte[] Payload(int rows, string numbers)
    {
        var random = new Random(1);
        string Samples() => string.Join(',', Enumerable.Range(0, rows).Select(_ => ((random.NextDouble() - 0.5) * 2000).ToString(numbers, CultureInfo.InvariantCulture)));
        var channels = string.Join(',', Enumerable.Range(1, Channels).Select(number => $"\"blade{number}\":[{Samples()}]"));
        return Encoding.UTF8.GetBytes($$$"""{"boot":"7f3a","seq":1200,"time":"2026-12-20T06:00:24Z","rate_hz":100,"channels":{{{{channels}}}}}""");
    }

    private sealed class StrictSink : IWireSink
    {
        public void Accept(SampleBlock block) => ArgumentOutOfRangeException.ThrowIfNotEqual(block.Channels.Count, Channels);

        public void Reject(string reason) => throw new InvalidDataException(reason);

        public void Reply(string? topic, ReadOnlySpan<byte> bytes) => throw new InvalidOperationException("JSON has no replies.");
    }
}

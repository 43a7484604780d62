using System.Buffers;
using System.Text;

namespace FatigueMonitor.Agent.Capacity;

/// <summary>A sensor node's JSON messages, ten a second. The samples are written once and sent in a loop, so that making them is not what gets timed.</summary>
internal sealed class TrialFeed
{
    private const int LoopSamples = 20_000;
    private readonly ArrayBufferWriter<byte> _message = new();
    private readonly byte[][] _bodies;
    private readonly double _rateHz;

    public TrialFeed(int gauges, double rateHz)
    {
        (_rateHz, BlockLength) = (rateHz, (int)Math.Ceiling(rateHz / 10));
        var noise = new Random(1);
        _bodies = [.. Enumerable.Range(0, LoopSamples / BlockLength).Select(block => Encoding.UTF8.GetBytes(string.Join(',', Enumerable.Range(1, gauges)
            .Select(gauge => Channel($"gauge{gauge}", block, seconds => 400 + (150 * Math.Sin((1.3 * seconds) + gauge)) + (60 * Math.Sin(0.17 * seconds)) + (10 * noise.NextDouble())))
            .Append(Channel("wind", block, seconds => 10 + (2 * Math.Sin(0.17 * seconds)) + noise.NextDouble())))))];
    }

    public int BlockLength { get; }

    public long Sent { get; private set; }

    public double Seconds => Sent / _rateHz;

    /// <summary>Valid until the next call.</summary>
    public ReadOnlySpan<byte> Next()
    {
        _message.ResetWrittenCount();
        Encoding.UTF8.GetBytes($$"""{"boot":"trial","seq":{{Sent}},"rate_hz":{{_rateHz}},"channels":{""", _message);
        _message.Write(_bodies[Sent / BlockLength % _bodies.Length]);
        _message.Write("}}"u8);
        Sent += BlockLength;
        return _message.WrittenSpan;
    }

    private string Channel(string name, int block, Func<double, double> valueAt) =>
        $"\"{name}\":[{string.Join(',', Enumerable.Range(block * BlockLength, BlockLength).Select(sample => Math.Round(valueAt(sample / _rateHz), 2)))}]";
}

using System.Numerics;
using System.Runtime.InteropServices;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Signals.Files;

/// <summary>One channel of little-endian doubles, with no header.</summary>
internal sealed class RawDoublesRecording(ByteSource source, RecordingOptions options) : IRecording
{
    // Small enough that the counter finds the block still in the processor's cache.
    private const int BlockLength = 16384;

    public string Name => source.Name;

    public string Format => "raw little-endian doubles";

    public IReadOnlyList<RecordingColumn> Columns { get; } = [new("1", null, HoldsSamples: true)];

    public double? Progress => source.Progress;

    public IReadOnlyList<string> Notes => [];

    /// <summary>The file, if it holds the samples just as <see cref="Read"/> gives them, but for infinities.</summary>
    public FileStream? PlainFile => options.MissingMarkers.Count == 0 ? source.PlainFile : null;

    public double? RateHz => options.RateHz;

    public IEnumerable<SampleBlock> Read(IReadOnlyList<int> columns)
    {
        var values = new double[BlockLength];
        for (int length; (length = Fill(values)) > 0;)
        {
            yield return new([new(Columns[0].Name, values.AsMemory(0, length))]) { RateHz = options.RateHz };
        }
    }

    public void Dispose() => source.Dispose();

    private static void BlankInfinities(Span<double> values)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        var found = Vector<long>.Zero;
        foreach (var vector in vectors)
        {
            found |= Vector.Equals(Vector.Abs(vector), new Vector<double>(double.PositiveInfinity));
        }

        foreach (ref var value in values[(found == Vector<long>.Zero ? vectors.Length * Vector<double>.Count : 0)..])
        {
            value = double.IsInfinity(value) ? double.NaN : value;
        }
    }

    private int Fill(Span<double> values)
    {
        var (length, over) = Math.DivRem(source.Fill(MemoryMarshal.AsBytes(values)), sizeof(double));
        if (over != 0)
        {
            throw new InputException($"{Name}: its length is not a multiple of 8 bytes, so it is cut short or does not hold raw doubles.");
        }

        BlankInfinities(values[..length]);
        MissingMarkers.Blank(values[..length], options.MissingMarkers);
        return length;
    }
}

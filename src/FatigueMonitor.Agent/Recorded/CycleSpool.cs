using FatigueMonitor.Fatigue;

namespace FatigueMonitor.Agent.Recorded;

/// <summary>Keeps every cycle in a temporary file, so that listing them takes no memory and a failed count prints none.</summary>
internal sealed class CycleSpool : ICycleRecorder, IDisposable
{
    private readonly BinaryWriter _writer = new(new FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1 << 16, FileOptions.DeleteOnClose));
    private long _cycles;

    public void Record(ReadOnlySpan<double> ranges, ReadOnlySpan<double> means, double count)
    {
        for (var index = 0; index < ranges.Length; index++, _cycles++)
        {
            _writer.Write(ranges[index]);
            _writer.Write(means[index]);
            _writer.Write(count);
        }
    }

    public IEnumerable<Cycle> Read()
    {
        _writer.Seek(0, SeekOrigin.Begin);
        var reader = new BinaryReader(_writer.BaseStream);
        for (long index = 0; index < _cycles; index++)
        {
            yield return new(reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble());
        }
    }

    public void Dispose() => _writer.Dispose();
}

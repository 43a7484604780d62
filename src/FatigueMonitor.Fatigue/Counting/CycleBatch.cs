namespace FatigueMonitor.Fatigue;

/// <summary>Gathers cycles in borrowed memory and hands those that pass the gate to a recorder.</summary>
internal ref struct CycleBatch(Span<double> memory, double gate, double count, ICycleRecorder recorder)
{
    private readonly Span<double> _ranges = memory[..(memory.Length / 2)];
    private readonly Span<double> _means = memory[(memory.Length / 2)..];
    private int _length;

    public void Add(double from, double to)
    {
        if (_length == _ranges.Length)
        {
            Flush();
        }

        (_ranges[_length], _means[_length]) = (Math.Abs(to - from), (0.5 * from) + (0.5 * to));
        _length++;
    }

    public void Flush()
    {
        var kept = gate > 0 ? DropBelowGate() : _length;
        _length = 0;
        if (kept > 0)
        {
            recorder.Record(_ranges[..kept], _means[..kept], count);
        }
    }

    private readonly int DropBelowGate()
    {
        var kept = 0;
        for (var i = 0; i < _length; i++)
        {
            (_ranges[kept], _means[kept]) = (_ranges[i], _means[i]);
            kept += _ranges[i] >= gate ? 1 : 0;
        }

        return kept;
    }
}

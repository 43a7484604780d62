using FatigueMonitor.Fatigue;
using FatigueMonitor.Signals.Files;
using FatigueMonitor.Signals.Files.Text;

namespace FatigueMonitor.Agent.Recorded;

/// <summary>The rainflow count of one column. The sums come from the exact ranges, not from the spectrum's cells.</summary>
internal sealed class SignalCount(double[] slopes, double gate, ICycleRecorder? list) : ICycleRecorder
{
    private readonly double[] _sums = new double[slopes.Length];
    private double _seconds, _lastInterval;

    public RainflowCounter Counter { get; } = new(gate);

    public LoadSpectrum Spectrum { get; } = new();

    public IEnumerable<(double Slope, double RangePowerSum)> Sums => slopes.Zip(_sums);

    /// <summary>From the first sample to the last, less gaps and missing samples. Null when the file has no times.</summary>
    public double? Seconds => Counter.Samples > 1 && _seconds > 0 ? _seconds - _lastInterval : null;

    public void Feed(IRecording recording, int column, ProgressLine progress)
    {
        if (recording is RawDoublesRecording { PlainFile: { } file } raw && MappedDoubles.TryRead(file, samples => Add(samples, raw.RateHz)))
        {
            return;
        }

        foreach (var block in recording is TextRecording ? ReadAhead.Of(recording.Read([column])) : recording.Read([column]))
        {
            Add(block.Channels[0].Values.Span, block.RateHz);
        }

        void Add(ReadOnlySpan<double> samples, double? rateHz)
        {
            var before = Counter.Samples;
            Counter.Add(samples, this);
            if (Counter.Samples > before && 1 / rateHz is { } interval)
            {
                (_seconds, _lastInterval) = (_seconds + ((Counter.Samples - before) * interval), interval);
            }

            progress.Show(recording, Counter.Samples);
        }
    }

    public void Finish(ResidueRule residue) => Counter.ReadResidue(residue, this);

    public void Record(ReadOnlySpan<double> ranges, ReadOnlySpan<double> means, double count)
    {
        Spectrum.Record(ranges, means, count);
        list?.Record(ranges, means, count);
        for (var index = 0; index < slopes.Length; index++)
        {
            _sums[index] += count * RangePowers.Sum(ranges, slopes[index]);
        }
    }
}

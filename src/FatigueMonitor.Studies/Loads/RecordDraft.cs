using FatigueMonitor.Fatigue;
using MathNet.Numerics.Statistics;

namespace FatigueMonitor.Studies.Loads;

/// <summary>A record that is being cut from a recording.</summary>
internal sealed class RecordDraft
{
    private RunningStatistics _flow = new();
    private double _measuredSeconds;

    public LoadSpectrum Cycles { get; } = new();

    /// <summary>Missing samples included.</summary>
    public double Seconds { get; private set; }

    public void Add(ReadOnlySpan<double> loads, ReadOnlySpan<double> flows, double rateHz)
    {
        Seconds += loads.Length / rateHz;
        foreach (var load in loads)
        {
            _measuredSeconds += double.IsFinite(load) ? 1 / rateHz : 0;
        }

        foreach (var flow in flows)
        {
            if (double.IsFinite(flow))
            {
                _flow.Push(Math.Abs(flow));
            }
        }
    }

    public void Absorb(RecordDraft next)
    {
        Cycles.Add(next.Cycles);
        (Seconds, _measuredSeconds, _flow) = (Seconds + next.Seconds, _measuredSeconds + next._measuredSeconds, _flow + next._flow);
    }

    public LedgerRecord ToRecord(double flowToMetresPerSecond) => new(_measuredSeconds, Cycles.ToCycles())
    {
        FlowMetresPerSecond = _flow.Count > 0 ? _flow.Mean * flowToMetresPerSecond : null,
        Turbulence = _flow is { Count: > 1, Mean: > 0 } ? _flow.StandardDeviation / _flow.Mean : null,
        Operating = true,
    };
}

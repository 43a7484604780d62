using FatigueMonitor.Fatigue;
using FatigueMonitor.Monitoring.Assessment;
using FatigueMonitor.Monitoring.Configuration;
using FatigueMonitor.Monitoring.History;
using FatigueMonitor.Monitoring.Ledger;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Monitoring.Tests.Fleet;

/// <summary>The agent from finished records on: its configuration, its histories and its assessor. Every detail meets the same loads.</summary>
internal sealed class RecordedTurbine(string configuration)
{
    public static readonly DateTimeOffset Commissioned = new(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private double _damage;
    private double _measuredSeconds;
    private double _outageSeconds;
    private double _largestMpa;

    public MonitorSettings Settings { get; private set; } = SettingsFile.Parse(configuration).Read(MonitorSettings.Read);

    public LoadHistory History { get; } = new();

    public FlowHistory Flow { get; } = new();

    public double EarlierSeconds { get; init; }

    public double AgeSeconds => EarlierSeconds + _measuredSeconds + _outageSeconds;

    public CutOutMemory? Memory { get; set; }

    public static LoadSpectrum SpectrumOf(params IEnumerable<Cycle> cycles)
    {
        var spectrum = new LoadSpectrum();
        foreach (var cycle in cycles)
        {
            spectrum.Add(cycle);
        }

        return spectrum;
    }

    public void Add(LoadRecord record)
    {
        History.Add(record);
        if (record.Flow is { } flow)
        {
            Flow.Add(Commissioned.AddSeconds(AgeSeconds), flow);
        }

        _damage += Settings.Details[0].Model.DamageOf(record.Cycles) + Settings.Details[0].Model.DamageOf(record.SpanningCycles);
        (_measuredSeconds, _largestMpa) = (_measuredSeconds + record.MeasuredSeconds, Math.Max(_largestMpa, record.Stress.PeakMpa));
    }

    public void Miss(double seconds) => _outageSeconds += seconds;

    public void Reconfigure(string changed)
    {
        Settings = SettingsFile.Parse(changed).Read(MonitorSettings.Read);
        _damage = Settings.Details[0].Model.DamageOf(History.Total);
    }

    /// <param name="residue">The cycles that are still open.</param>
    public AssessmentInput Input(LoadSpectrum? residue = null) => new()
    {
        Design = Settings.Design,
        AgeSeconds = AgeSeconds,
        Flow = Flow,
        Previous = Memory,
        SweepSpeeds = [],
        Details =
        [
            .. Settings.Details.Select(detail => new DetailLoads
            {
                Design = detail.Design,
                History = History,
                Open = residue is null ? null : new() { DurationSeconds = 0, MeasuredSeconds = 0, State = OperatingState.Unknown, Stress = new(0, 0, 0, 0), Cycles = new(), SpanningCycles = residue },
                MeasuredDamage = _damage + (residue is null ? 0 : detail.Model.DamageOf(residue)),
                MeasuredSeconds = _measuredSeconds,
                OutageSeconds = _outageSeconds,
                EarlierSeconds = EarlierSeconds,
                LargestStressMpa = _largestMpa,
            }),
        ],
    };

    public TurbineAssessment Assess(LoadSpectrum? residue = null)
    {
        var assessment = Assessor.Assess(Input(residue));
        Memory = assessment.CutOut.Memory;
        return assessment;
    }
}

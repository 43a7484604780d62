using FatigueMonitor.Fatigue;
using FatigueMonitor.Monitoring.Alarms;
using FatigueMonitor.Monitoring.Configuration;
using FatigueMonitor.Monitoring.Ledger;
using FatigueMonitor.Monitoring.Persistence;
using FatigueMonitor.Monitoring.Status;
using FatigueMonitor.Monitoring.Timing;
using FatigueMonitor.Settings;
using FatigueMonitor.Signals;

namespace FatigueMonitor.Monitoring.Tests.Core;

/// <summary>A monitor on a fake clock and a store in memory. Its one detail has N = 1e12 / range³ and is sampled at 10 Hz.</summary>
internal sealed class Rig : IStoredState
{
    public const double RateHz = 10;
    public const string Curve = """ "curve": { "of": "stress_range_mpa", "basis": "mean", "log10_k": 12, "slope": 3, "log10_n_sd": 0.2 } """;
    public static readonly Actor Operator = new("operator", "a test");

    private readonly Dictionary<string, byte[]> _state = [];
    private readonly Dictionary<string, (byte[], long)> _histories = [];
    private readonly Dictionary<string, List<byte[]>> _openCycles = [];
    private readonly List<(string Key, FinishedRecord Record)> _records = [];
    private readonly Dictionary<string, long> _sequences = [];
    private int _runs;

    public Rig(string detail = "", string root = "", string curve = Curve) => Monitor = new(SettingsOf(detail, root, curve), null, Now, "run0");

    public TurbineMonitor Monitor { get; private set; }

    public double Steady { get; set; }

    public DateTimeOffset Utc { get; set; } = new(2027, 3, 1, 0, 0, 0, TimeSpan.Zero);

    public Instant Now => new(Steady, Utc);

    public TurbineStatus Status => Monitor.Status(Now);

    public DetailStatus Detail => Status.Details[0];

    public string Decision => string.Join(' ', Status.Decision.Reasons.Select(reason => reason.Code).Prepend($"{Status.Decision.State}"));

    public List<Alert> Alerts { get; } = [];

    public List<AuditEvent> Events { get; } = [];

    public List<Evidence.CapturedWaveform> Captures { get; } = [];

    public List<FinishedRecord> Records => [.. _records.Select(entry => entry.Record)];

    public static MonitorSettings SettingsOf(string detail = "", string root = "", string curve = Curve) => SettingsFile.Parse($$"""
        { "turbine": "t", "cut_out": { "rated_speed_m_s": 25, "restart_delay_s": 30 },
          "details": [{ "name": "root", "channel": "s", "unit": "MPa", "overload_mpa": 250, {{curve}}, {{detail}} }], {{root}} }
        """).Read(MonitorSettings.Read);

    public static double[] Signal(int samples, int seed = 1)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, samples).Select(index => Math.Round(50 + (30 * Math.Sin(index / 700.0)) + (20 * random.NextDouble()), 1))];
    }

    /// <summary>One unbroken count, with none of the ledger's machinery.</summary>
    public static double DamageOf(double[] signal, Func<double, double>? cyclesToFailure = null)
    {
        var (counter, cycles) = (new RainflowCounter(), new CycleList());
        counter.Add(signal, cycles);
        counter.ReadResidue(ResidueRule.Half, cycles);
        return cycles.Sum(cycle => cycle.Count / (cyclesToFailure?.Invoke(cycle.Range) ?? 1e12 / Math.Pow(cycle.Range, 3)));
    }

    public void Pass(double seconds)
    {
        (Steady, Utc) = (Steady + seconds, Utc.AddSeconds(seconds));
        Monitor.Tick(Now);
    }

    /// <summary>Sends numbered blocks as their time comes.</summary>
    public void Stream(double[] values, string channel = "s", int blockLength = 10)
    {
        foreach (var block in values.Chunk(blockLength))
        {
            (Steady, Utc) = (Steady + (block.Length / RateHz), Utc.AddSeconds(block.Length / RateHz));
            Send(block, channel);
            Monitor.Tick(Now);
        }
    }

    /// <summary>Strain and flow side by side, from two sources.</summary>
    public void Run(int seconds, Func<int, double> flow)
    {
        for (var second = 0; second < seconds; second++)
        {
            Stream(Signal(10, second));
            Send([.. Enumerable.Repeat(flow(second), 10)], "wind");
        }
    }

    public void Send(double[] values, string channel = "s", long? sequence = null, string boot = "a", DateTimeOffset? time = null)
    {
        var first = sequence ?? _sequences.GetValueOrDefault(channel);
        _sequences[channel] = first + values.Length;
        Monitor.Ingest(channel, new SampleBlock([new(channel, values)]) { Boot = boot, Sequence = first, RateHz = RateHz, Time = time }, Now);
    }

    public Rig Commit()
    {
        var checkpoint = Monitor.TakeCheckpoint();
        checkpoint.State.ToList().ForEach(document => _state[document.Key] = document.Value);
        foreach (var ledger in checkpoint.Ledgers)
        {
            _records.AddRange(ledger.Records.Select(record => (ledger.Key, record)));
            _openCycles[ledger.Key] = [.. ledger.ReplacesOpenCycles ? [] : OpenCycles(ledger.Key), .. new[] { ledger.OpenCycles }.OfType<byte[]>()];
            if (ledger.History is { } history)
            {
                _histories[ledger.Key] = (StateCodec.Encode(history.Write), ledger.HistoryThrough);
            }
        }

        Alerts.AddRange(checkpoint.Alerts);
        Events.AddRange(checkpoint.Events);
        Captures.AddRange(checkpoint.Evidence);
        return this;
    }

    /// <summary>Starts again from the last commit.</summary>
    public void Restart(MonitorSettings? settings = null)
    {
        Steady = 0;
        Monitor = new(settings ?? Monitor.Settings, this, Now, $"run{++_runs}");
    }

    public void Reload(MonitorSettings settings) => Monitor = Commit().Monitor.Reconfigured(settings, this, Now, $"run{++_runs}");

    public List<Transition?> Steps(string alarm) => [.. Commit().Alerts.Where(alert => alert.Alarm?.Name == alarm).Select(alert => alert.Transition)];

    public byte[]? State(string name) => _state.GetValueOrDefault(name);

    public (byte[] History, long Through)? History(string key) => _histories.TryGetValue(key, out var stored) ? stored : null;

    public IEnumerable<FinishedRecord> RecordsAfter(string key, long number) =>
        _records.Where(entry => entry.Key == key && entry.Record.Summary.Number > number).Select(entry => entry.Record);

    public IEnumerable<byte[]> OpenCycles(string key) => _openCycles.GetValueOrDefault(key) ?? [];
}

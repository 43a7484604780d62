using System.Text.Json;
using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Service;
using FatigueMonitor.Fatigue;
using FatigueMonitor.Monitoring.Status;
using FatigueMonitor.Settings;
using FatigueMonitor.Signals;

namespace FatigueMonitor.Agent.Tests.Durability;

/// <summary>
/// One seeded life of a node, a broker, the agent and a subscriber. Fault model of the links: the node reboots, and its blocks are
/// lost, repeated or overtaken; the broker keeps each until it is acknowledged and sends all the others again on a reconnect;
/// acknowledgements in both directions are lost with the connection.
/// </summary>
internal sealed class Schedule(int seed, bool answersEarly = false)
{
    private const int Steps = 60;
    private const int BlockLength = 10;
    private const int Window = 1000;

    private static readonly AgentSettings Settings = AgentSettings.From(SettingsFile.Parse("""
        { "turbine": "t", "record_s": 7, "sources": [{ "name": "node", "mqtt": { "topic": "s" }, "format": "json" }],
          "details": [{ "name": "root", "channel": "s", "unit": "MPa", "overload_mpa": 250,
                        "curve": { "of": "stress_range_mpa", "basis": "mean", "log10_k": 12, "slope": 3, "log10_n_sd": 0.2 } }] }
        """));

    private readonly Random _random = new(seed);
    private readonly List<SampleBlock> _published = [];
    private readonly HashSet<int> _acknowledged = [];
    private readonly List<string> _heardAlerts = [];
    private readonly HashSet<long> _heardRecords = [];
    private DateTimeOffset _trueTime = new(2027, 1, 1, 0, 0, 0, TimeSpan.Zero);
    private (int Boot, long Sequence, SampleBlock? Overtaken) _node;
    private (int Number, int Sent, bool IsUp) _connection = (0, 0, true);

    /// <summary>What went wrong; null when every promise held.</summary>
    public string? Run()
    {
        using var device = new SimulatedDevice(Settings, answersEarly) { Calendar = _trueTime };
        device.Boot(Window);
        for (var step = 0; step < Steps; step++)
        {
            var seconds = Chance(0.03) ? 15 : 1;
            (_trueTime, device.SteadySeconds, device.Calendar) = (_trueTime.AddSeconds(seconds), device.SteadySeconds + seconds, device.Calendar.AddSeconds(seconds));
            Sample();
            Disturb(device);
            Exchange(device, commits: Chance(0.3));
        }

        (device.Fault, _connection) = (DiskFault.None, (_connection.Number + 1, 0, true));
        Exchange(device, commits: true);
        device.Committer.Commit();
        Exchange(device, commits: true);
        device.Boot(Window);
        return Verdict(device);
    }

    private bool Chance(double probability) => _random.NextDouble() < probability;

    private void Sample()
    {
        _node = Chance(0.03) && _node.Overtaken is null ? (_node.Boot + 1, 0, null) : _node;
        double[] values = [.. Enumerable.Range(0, BlockLength).Select(_ => (double)_random.Next(-100, 100))];
        values[3] = Chance(0.01) ? 260 : values[3];
        var block = new SampleBlock([new("s", values)]) { Boot = $"b{_node.Boot}", Sequence = _node.Sequence, RateHz = BlockLength, Time = _trueTime.AddSeconds(-1) };
        _node.Sequence += BlockLength;
        if (_node.Overtaken is null && Chance(0.04))
        {
            _node.Overtaken = block;
        }
        else if (!Chance(0.05))
        {
            _published.AddRange(new[] { block, _node.Overtaken }.OfType<SampleBlock>());
            _published.AddRange(Chance(0.1) ? [_published[_random.Next(_published.Count)]] : []);
            _node.Overtaken = null;
        }
    }

    private void Disturb(SimulatedDevice device)
    {
        device.Calendar = !Chance(0.04) ? device.Calendar : _random.GetItems([DateTimeOffset.UnixEpoch, _trueTime, _trueTime.AddHours(-3), _trueTime.AddHours(3), _trueTime.AddYears(9)], 1)[0];
        device.Fault = Chance(device.Fault == DiskFault.Full ? 0.8 : 0.03) ? DiskFault.Full
            : Chance(0.1) ? _random.GetItems([DiskFault.PowerCutBeforeWrite, DiskFault.PowerCutAfterWrite], 1)[0]
            : DiskFault.None;
        _connection = Chance(_connection.IsUp ? 0.04 : 0.2) ? (_connection.Number + 1, 0, !_connection.IsUp) : _connection;
        if (Chance(0.04))
        {
            Crash(device);
        }
    }

    private void Crash(SimulatedDevice device)
    {
        device.Calendar = Chance(0.3) ? DateTimeOffset.UnixEpoch : device.Calendar;
        _connection = (_connection.Number + 1, 0, _connection.IsUp);
        device.Boot(Window);
    }

    private void Exchange(SimulatedDevice device, bool commits)
    {
        for (; _connection.IsUp && _connection.Sent < _published.Count; _connection.Sent++)
        {
            var (index, connection) = (_connection.Sent, _connection.Number);
            if (!_acknowledged.Contains(index))
            {
                var delivery = new Delivery((_, _) => { }) { Source = Settings.Sources[0] };
                delivery.Accept(_published[index]);
                device.Pipeline.Ingest(delivery, new(100, () => _ = connection == _connection.Number && _acknowledged.Add(index)));
            }
        }

        device.Pipeline.Tick();
        try
        {
            _ = commits && device.Committer.Commit();
        }
        catch (PowerCutException)
        {
            Crash(device);
        }

        while (_connection.IsUp && device.Outbox.Next(Outbox.MqttChannel) is { } message)
        {
            if (SimulatedDevice.AlertId(message) is { } id)
            {
                _heardAlerts.Add(id);
            }
            else
            {
                _heardRecords.Add(JsonElement.Parse(message.Payload).GetProperty("number").GetInt64());
            }

            device.Outbox.Delivered(message);
        }
    }

    private string? Verdict(SimulatedDevice device)
    {
        var status = device.Pipeline.Use((monitor, now) => monitor.Status(now));
        var (detail, blocks) = (status.Details[0], _published.Distinct().ToList());
        var (damage, overloaded) = (ExpectedDamage(blocks), blocks.Any(block => block.Channels[0].Values.Span.Contains(260)));
        return detail.Samples != blocks.Count * BlockLength ? $"counted {detail.Samples} samples of {blocks.Count * BlockLength}"
            : Math.Abs(detail.Damage.Measured - damage) > 1e-12 * damage ? $"damage is {detail.Damage.Measured}, not {damage}"
            : _acknowledged.Count != _published.Count ? "a block was never acknowledged"
            : status.Decision.Reasons.Any(reason => reason.Code == "overload") != overloaded ? "the overload latch is wrong"
            : !_heardAlerts.Distinct().Where(device.CommittedAlerts.Contains).SequenceEqual(device.CommittedAlerts) ? "a committed alert was lost or out of order"
            : Enumerable.Range(1, (int)detail.Records).Any(number => !_heardRecords.Contains(number)) ? "a record never arrived"
            : detail.Coverage.OutageS + detail.Coverage.EarlierS > 2 * 86400 ? $"{detail.Coverage} was invented"
            : null;
    }

    // The stream is one unbroken count. A block that was overtaken adds only the cycles that close within it.
    private static double ExpectedDamage(List<SampleBlock> blocks)
    {
        var (stream, cycles, newest) = (new RainflowCounter(), new CycleList(), DateTimeOffset.MinValue);
        foreach (var block in blocks)
        {
            (block.Time > newest ? stream : new RainflowCounter()).Add(block.Channels[0].Values.Span, cycles);
            newest = block.Time > newest ? block.Time.Value : newest;
        }

        stream.ReadResidue(ResidueRule.Half, cycles);
        return cycles.Sum(cycle => cycle.Count * Math.Pow(cycle.Range, 3) / 1e12);
    }
}

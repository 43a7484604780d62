using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Service;
using FatigueMonitor.Monitoring.Alarms;
using FatigueMonitor.Signals;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;

namespace FatigueMonitor.Agent.Tests.Storage.Format1;

/// <summary>
/// The store beside this file took the first <see cref="StoredBlocks"/> of <see cref="Feed"/>. On the way the tower was replaced and
/// two of its records struck out, an overload latched and was shelved, and nothing was delivered from the outbox.
/// </summary>
public sealed class Format1Tests : IDisposable
{
    private const int Rows = 50;
    private const int StoredBlocks = 700;
    private const double RateHz = 0.1;
    private static readonly DateTimeOffset Start = new(2026, 12, 1, 0, 0, 0, TimeSpan.Zero);
    private static readonly double[] Signal = [.. Installation.Signal(800 * Rows).Select((stress, index) => index is 34_000 or 34_001 ? 260 : stress)];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_store_of_format_1_opens_whole_and_goes_on_counting()
    {
        var time = new FakeTimeProvider(Start.AddSeconds(StoredBlocks * Rows / RateHz));
        Directory.CreateDirectory(_folder.PathOf("state"));
        File.Copy(Fixture("ledger.db"), _folder.PathOf("state/ledger.db"));
        using var core = Open(time);

        var status = core.Status();
        Near.Relative(Installation.DamageOf(Signal[..(StoredBlocks * Rows)]), status.Details[0].Damage.Measured, 1e-12);
        Assert.Equal([("overload.root", AlarmState.Shelved)], status.Alarms.Where(alarm => alarm.Severity == Severity.Critical).Select(alarm => (alarm.Name, alarm.State)));
        Assert.Equal(("overload", (600 * Rows) - 720), (status.Decision.Reasons[0].Code, status.Details[1].Samples));
        Assert.Equal(97 * 3600, status.Flow!.MeasuredS, 1e-6);
        Assert.True(core.Outbox.Count > 2 * 97);
        using (var store = core.ReadStore())
        {
            Assert.Equal((97, 24), (store.Summaries("1/root").Sum(record => record.Summary.Records), store.Summaries("1/root").First().Summary.Records));
            Assert.Equal((100 * Rows, 2), (store.Summaries("1/tower").Sum(record => record.Summary.Samples), store.Summaries("2/tower").Count(record => record.Struck)));
            Assert.All(store.RecordsAfter("1/root", 90), record => Near.Relative(record.Summary.Cycles, record.Loads.Cycles.Cycles + record.Loads.SpanningCycles.Cycles, 1e-9));
            Assert.Equal(["alarm_shelved", "strike", "replace"], store.Events().Where(entry => entry.Who == "engineer").Select(entry => entry.Kind));
            Assert.Contains(store.Waveforms(store.Captures().Single().Id), waveform => waveform.Values.Max() == 260);
        }

        Feed(core, time, StoredBlocks - 5, 800);
        core.Assessments.Run();
        core.CommitOrThrow(backUp: true);
        Near.Relative(Installation.DamageOf(Signal), core.Status().Details[0].Damage.Measured, 1e-12);
        Near.Relative(111 * 3600, core.Pipeline.Use((monitor, _) => monitor.Channels.Details[0].Ledger.History.Bins.Sum(bin => bin.Sums.Seconds)), 1e-9);
    }

    private static string Fixture(string name) => Repository.PathOf($"tests/FatigueMonitor.Agent.Tests/Storage/Format1/{name}");

    private static void Feed(AgentCore core, FakeTimeProvider time, int firstBlock, int endBlock)
    {
        for (var block = firstBlock; block < endBlock; block++)
        {
            var (stress, end) = (Signal[(block * Rows)..((block + 1) * Rows)], Start.AddSeconds((block + 1) * Rows / RateHz));
            time.SetUtcNow(end > time.GetUtcNow() ? end : time.GetUtcNow());
            var delivery = new Delivery((_, _) => { }) { Source = core.Settings.Sources[0] };
            ChannelSamples[] channels = [new("s", stress), new("wind", stress.Select(value => 8 + (value / 20)).ToArray()), new("rotor", stress.Select(_ => 12.0).ToArray())];
            delivery.Accept(new SampleBlock(channels) { Boot = "a", Sequence = block * Rows, RateHz = RateHz, Time = end.AddSeconds(-Rows / RateHz) });
            core.Pipeline.Ingest(delivery);
            core.CommitOrThrow();
        }
    }

    private AgentCore Open(TimeProvider time) => AgentCore.Open(AgentSettings.Load(_folder.Write("agent.json", File.ReadAllText(Fixture("agent.json")))), NullLogger.Instance, time: time);
}

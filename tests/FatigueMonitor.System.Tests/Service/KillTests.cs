using System.Globalization;
using FatigueMonitor.Agent.Simulation;
using FatigueMonitor.Signals;
using FatigueMonitor.Signals.Wire.Framed;

namespace FatigueMonitor.SystemTests.Service;

/// <summary>The real binary is killed again and again while samples pour in, at a seeded count of samples into each life.</summary>
public sealed class KillTests
{
    private const int BlockLength = 50;
    private static readonly int Kills = int.Parse(Environment.GetEnvironmentVariable("FATIGUE_MONITOR_KILLS") ?? "10", CultureInfo.InvariantCulture);
    private static readonly double[] Signal = Blocks.Stress(Kills * 400 * BlockLength);

    // Short records and commits put a transaction under most kills.
    private const string Busy = """ "record_s": 20, "storage": { "commit_s": 0.02 } """;

    [Fact]
    public async Task Through_mosquitto_nothing_is_lost_or_counted_twice()
    {
        using var broker = await Mosquitto.StartAsync();
        using var site = new Site(broker, Busy);
        using var peer = await MqttPeer.ConnectAsync(broker.Port, "fatigue/t01/records/#");
        var blocks = new Queue<string>(Blocks.Of(Signal, BlockLength));
        await site.StartAsync();

        await KillUnderLoadAsync(site, () => peer.PublishAsync(Site.SampleTopic, blocks.Dequeue()), () => Task.CompletedTask);

        var records = Signal.Length / 1000;
        await peer.HeardAsync("/records/root", record => (int)record["number"]! == records);
        Assert.Equal(Enumerable.Range(1, records), peer.On("/records/root").Select(heard => (int)heard.Json["number"]!).Distinct());
    }

    [Fact]
    public async Task Over_framed_serial_nothing_is_lost_or_counted_twice()
    {
        using var terminal = new PseudoTerminal();
        using var site = new Site(changes: $$"""{{Busy}}, "sources": [{ "name": "hub", "serial": { "port": "{{terminal.Path}}" }, "format": "framed" }] """);
        var (node, blocks, buffer) = (new FramedNode(1, ["blade1"], 50, capacityRows: Signal.Length), new Queue<double[]>(Signal.Chunk(BlockLength)), new byte[4096]);
        async Task PumpAsync()
        {
            node.Receive(buffer.AsSpan(0, terminal.Read(buffer)));
            for (var frame = node.NextFrame() ?? node.Heartbeat(); frame is not null && terminal.HasReader; frame = node.NextFrame())
            {
                await terminal.WriteAllAsync(frame).WaitAsync(Wait.Deadline);
            }
        }

        await site.StartAsync();
        await KillUnderLoadAsync(
            site,
            () =>
            {
                node.Add(new SampleBlock([new("blade1", blocks.Dequeue())]) { RateHz = 50 });
                return PumpAsync();
            },
            PumpAsync);
    }

    private static async Task KillUnderLoadAsync(Site site, Func<Task> sendBlock, Func<Task> keepTalking)
    {
        var random = new Random(7);
        for (var life = 0; life < Kills; life++)
        {
            var killAt = random.Next(100, 380);
            for (var block = 0; block < 400; block++)
            {
                await sendBlock();
                await (block == killAt ? site.Agent.KillAsync() : block % 4 == 0 ? Task.Delay(1) : Task.CompletedTask);
            }

            await site.StartAsync();
        }

        await Wait.ForAsync(
            async () =>
            {
                await keepTalking();
                return await site.StatusAsync();
            },
            status => (long)status["details"]![0]!["samples"]! >= Signal.Length,
            () => "the last sample");
        var detail = (await site.RunAsync("status", "--json")).Json["details"]![0]!;
        Assert.Equal((Signal.Length, 0), ((int)detail["samples"]!, (int)detail["missing_samples"]!));
        Near.Relative(Blocks.Damage(Signal), (double)detail["damage"]!["measured"]!, 1e-9);
    }
}

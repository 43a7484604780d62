using System.Globalization;
using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Service;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;

namespace FatigueMonitor.Benchmarks.Device;

internal sealed class StorageBenchmark : IBenchmark
{
    public string Name => "storage";

    public string About => "[HOURS] The size of twenty years of 16 gauges at 100 Hz, and the bytes written in more hours of them (24), on a fake clock.";

    public Task RunAsync(string[] arguments)
    {
        var hours = double.Parse(arguments.FirstOrDefault() ?? "24", CultureInfo.InvariantCulture);
        using var site = new Site(changes: SixteenGauges.Settings());
        Console.WriteLine($"twenty years, with both backups: {AgedLedger.CopyTo(site) / 1e9:F2} GB");

        var (gauges, time) = (new SixteenGauges(), new FakeTimeProvider(DateTimeOffset.UtcNow));
        using var core = AgentCore.Open(AgentSettings.Load(site.ConfigPath), NullLogger.Instance, time: time);
        core.CommitOrThrow();
        var (before, delivery) = (Usage.Of(Environment.ProcessId), new Delivery((_, _) => { }) { Source = core.Settings.Sources[0] });
        var (step, rows) = (TimeSpan.FromSeconds(core.Settings.Storage.CommitSeconds), (int)core.Settings.Storage.CommitSeconds * SixteenGauges.RateHz);
        for (long sequence = 0; sequence < hours * 3600 * SixteenGauges.RateHz; sequence += rows)
        {
            time.Advance(step);
            delivery.Accept(gauges.Block(sequence, rows));
            core.Links.Deliver(delivery);
            core.CommitOrThrow();
            while (core.Outbox.Next(Outbox.MqttChannel) is { } message)
            {
                core.Outbox.Delivered(message);
            }
        }

        var written = Usage.Of(Environment.ProcessId).WrittenBytes - before.WrittenBytes;
        var (samples, rate) = (hours * 3600 * SixteenGauges.RateHz * SixteenGauges.Gauges, 24 / hours);
        Console.WriteLine($"written in {hours} h: {written / 1e6:F0} MB, or {rate * written / 1e9:F2} GB a day; {written / (8 * samples):F2} of the raw samples as doubles");
        return Task.CompletedTask;
    }
}

using System.CommandLine;
using FatigueMonitor.Agent.Capacity;

namespace FatigueMonitor.Agent.Commands;

internal static class BenchCommand
{
    public static Command Create()
    {
        var rate = RecordingFlags.Flag("--rate", "HZ", "The sample rate of each channel. Left out, 100.");
        var seconds = RecordingFlags.Flag("--seconds", "S", "How long to measure. Left out, 3.");
        var json = CommonOptions.Json();
        var command = new Command("bench", "Measure how many channels this device can carry. Reads and writes no ledger.") { rate, seconds, json };
        command.SetAction(parsed =>
        {
            var rateHz = RecordingFlags.Number(rate.Name, parsed.GetValue(rate) ?? "100", "a rate from 1 to 10000 Hz", hertz => hertz is >= 1 and <= 10_000);
            var duration = RecordingFlags.Number(seconds.Name, parsed.GetValue(seconds) ?? "3", "a time above 0 and up to 600 s", time => time is > 0 and <= 600);
            var capacity = CapacityTrial.Run(rateHz, TimeSpan.FromSeconds(duration));
            parsed.InvocationConfiguration.Output.Write(parsed.GetValue(json) ? capacity.ToJson() : capacity.ToText());
        });
        return command;
    }
}

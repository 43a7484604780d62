using FatigueMonitor.FirmwareSim.Node;
using FatigueMonitor.FirmwareSim.Turbines;
using FatigueMonitor.Settings;
using FatigueMonitor.Signals.Wire;

namespace FatigueMonitor.FirmwareSim.Tests;

/// <summary>Runs a node against the agent's own decoder.</summary>
internal static class Bench
{
    public static readonly DateTimeOffset Start = new(2026, 3, 1, 0, 0, 0, TimeSpan.Zero);

    public static NodeOptions Wind(NodeFormat format, params string[] events) => new(Scenarios.Wind, format)
    {
        DurationSeconds = 20,
        Start = Start,
        Injections = [.. events.Select(text => Injection.Parse(text, Scenarios.Wind))],
    };

    public static CollectingSink Decode(NodeOptions options)
    {
        var columns = options.Format == NodeFormat.Csv ? $", \"columns\": [\"{string.Join("\", \"", options.Scenario.Channels)}\"]" : "";
        var decoder = SettingsFile.Parse($"{{ \"format\": \"{options.Format}\"{columns} }}").Read(WireFormats.Read).CreateDecoder();
        var (node, sink) = (new SimulatedNode(options), new CollectingSink());
        for (var round = 0; !node.IsFinished; round++)
        {
            node.TakeBlock();
            decoder.Poll(TimeSpan.FromSeconds(node.ElapsedSeconds), sink);
            node.Transmit().ForEach(message => decoder.DecodeStream(message, sink));
            if (round % 10 == 0 && sink.Blocks is [.., { Boot: { } boot, Sequence: { } sequence } last])
            {
                decoder.Committed(boot, sequence + last.Length, sink);
            }

            sink.Replies.ForEach(reply => node.Receive(reply.Bytes));
            sink.Replies.Clear();
        }

        return sink;
    }

    /// <summary>What the sensors read, before any wire format or link.</summary>
    public static double[] Sampled(NodeOptions options, string channel) =>
        new Sampler(options.Scenario, options.Seed, options.RateHz) { MeanFlow = options.MeanFlow }
            .Read((int)(options.DurationSeconds * options.RateHz), options.Injections).Single(samples => samples.Name == channel).Values.ToArray();
}

using FatigueMonitor.Signals;

namespace FatigueMonitor.Agent.Replay;

/// <summary>Arithmetic on the blocks of a <see cref="ReplayFile"/>, which all carry a time, a rate and a row number.</summary>
internal static class RecordedBlocks
{
    public static double Start(this SampleBlock block) => ReplayFile.Seconds(block)!.Value;

    public static double Interval(this SampleBlock block) => 1 / block.RateHz!.Value;

    public static double End(this SampleBlock block) => block.Start() + (block.Length * block.Interval());

    public static SampleBlock Slice(this SampleBlock block, int offset, int length) => length == block.Length ? block : block with
    {
        Channels = [.. block.Channels.Select(channel => channel with { Values = channel.Values.Slice(offset, length) })],
        Sequence = block.Sequence + offset,
        Time = block.Time?.AddTicks((long)Math.Round(offset * block.Interval() * TimeSpan.TicksPerSecond)),
        ElapsedSeconds = block.ElapsedSeconds + (offset * block.Interval()),
    };
}

using FatigueMonitor.FirmwareSim.Node;

namespace FatigueMonitor.FirmwareSim.Tests;

public class WireTests
{
    private static readonly double[] Clean = Bench.Sampled(Bench.Wind(NodeFormat.Json), "blade1");

    [Theory]
    [InlineData("Csv", 0.1)]
    [InlineData("Json", 0.02)]
    [InlineData("Json", 3)]
    [InlineData("Framed", 0.1)]
    [InlineData("Framed", 20)]
    public void Every_format_and_block_length_carries_the_same_samples(string format, double blockSeconds)
    {
        var options = Bench.Wind(Enum.Parse<NodeFormat>(format)) with { BlockSeconds = blockSeconds };
        var sink = Bench.Decode(options);

        Assert.InRange(sink.Rejections.Count, 0, format == "Csv" ? 1 : 0);
        Assert.All(options.Scenario.Channels, channel => Assert.Equal(Bench.Sampled(options, channel), sink.Values(channel)));
    }

    [Fact]
    public void Another_seed_gives_other_samples() => Assert.NotEqual(Clean, Bench.Sampled(Bench.Wind(NodeFormat.Json) with { Seed = 2 }, "blade1"));

    [Theory]
    [InlineData("drop@5")]
    [InlineData("duplicate@5")]
    [InlineData("late@5")]
    [InlineData("noise@5")]
    [InlineData("outage@5+10")]
    public void The_framed_protocol_loses_nothing_to_a_bad_link(string fault) =>
        Assert.Equal(Clean, Bench.Decode(Bench.Wind(NodeFormat.Framed, fault)).Values("blade1"));

    [Theory]
    [InlineData("drop@5+2", 0)]
    [InlineData("noise@5+2", 20)]
    public void Dropped_or_garbled_blocks_are_missing_and_no_other_is_changed(string fault, int rejections)
    {
        var sink = Bench.Decode(Bench.Wind(NodeFormat.Json, fault));

        Assert.Equal([.. Clean[..250], .. Clean[350..]], sink.Values("blade1"));
        Assert.Equal(rejections, sink.Rejections.Count);
    }

    [Fact]
    public void Duplicates_repeat_and_late_blocks_are_overtaken()
    {
        long[] Sequences(string fault) => [.. Bench.Decode(Bench.Wind(NodeFormat.Json, fault) with { BlockSeconds = 1, DurationSeconds = 6 }).Blocks.Select(block => block.Sequence!.Value / 50)];

        Assert.Equal([0, 1, 1, 2, 2, 3, 4, 5], Sequences("duplicate@1+2"));
        Assert.Equal([0, 2, 3, 1, 4, 5], Sequences("late@1=2.5"));
    }

    [Fact]
    public void An_outage_holds_everything_back_and_then_delivers_it()
    {
        var node = new SimulatedNode(Bench.Wind(NodeFormat.Json, "outage@1+3") with { BlockSeconds = 1 });
        int[] arrived = [.. Enumerable.Range(0, 6).Select(_ =>
        {
            node.TakeBlock();
            return node.Transmit().Count;
        })];

        Assert.Equal([1, 0, 0, 0, 4, 1], arrived);
    }

    [Theory]
    [InlineData("Json")]
    [InlineData("Framed")]
    public void A_reboot_loses_its_seconds_and_restarts_the_numbering(string format)
    {
        var sink = Bench.Decode(Bench.Wind(Enum.Parse<NodeFormat>(format), "reboot@5+2"));
        var after = sink.Blocks.First(block => block.Boot != sink.Blocks[0].Boot);

        Assert.Equal([.. Clean[..250], .. Clean[350..]], sink.Values("blade1"));
        Assert.Equal((0, Bench.Start.AddSeconds(7)), (after.Sequence!.Value, after.Time!.Value));
    }

    [Theory]
    [InlineData("clock-step@5=-1h", "2026-02-28T23:00:10Z")]
    [InlineData("clock-step@5+2=1d", "2026-03-01T00:00:10Z")]
    [InlineData("clock-drift@5=100000", "2026-03-01T00:00:10.5Z")]
    [InlineData("clock-1970@5", "1970-01-01T00:00:05Z")]
    public void A_clock_fault_changes_the_stamps_alone(string fault, string stampAtTenSeconds)
    {
        var sink = Bench.Decode(Bench.Wind(NodeFormat.Json, fault));

        Assert.Equal(DateTimeOffset.Parse(stampAtTenSeconds, null), sink.Blocks.Single(block => block.Sequence == 500).Time);
        Assert.Equal(Clean, sink.Values("blade1"));
    }

    [Fact]
    public void The_counter_wraps_at_32_bits_when_told()
    {
        var blocks = Bench.Decode(Bench.Wind(NodeFormat.Json, "counter-wrap@2") with { BlockSeconds = 1 }).Blocks;

        Assert.Equal([(1L << 32) - 100, (1L << 32) - 50, 0], blocks.Take(3).Select(block => block.Sequence!.Value));
    }

    [Fact]
    public void A_silent_channel_is_left_out_and_a_missing_one_is_null()
    {
        Assert.Equal(Clean.Length - 100, Bench.Decode(Bench.Wind(NodeFormat.Json, "silent@5+2")).Values("blade1").Length);
        Assert.Equal(100, Bench.Decode(Bench.Wind(NodeFormat.Json, "nan@5+2")).Values("blade1").Count(double.IsNaN));
        Assert.Equal(100, Bench.Decode(Bench.Wind(NodeFormat.Csv, "silent@5+2:tower")).Values("tower").Count(double.IsNaN));
    }
}

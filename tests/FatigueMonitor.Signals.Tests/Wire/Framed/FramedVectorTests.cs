using FatigueMonitor.Signals.Wire;
using FatigueMonitor.Signals.Wire.Framed;
using static FatigueMonitor.Signals.Tests.Wire.Decoding;

namespace FatigueMonitor.Signals.Tests.Wire.Framed;

public sealed class FramedVectorTests
{
    // The page's vectors were made with Python's struct and zlib, apart from both encoders.
    private static readonly byte[][] Vectors =
    [
        .. File.ReadAllText(Repository.PathOf("docs/framed-protocol.md")).Split("```hex").Skip(1)
            .Select(block => Convert.FromHexString(string.Concat(block.Split("```")[0].Where(char.IsAsciiHexDigit)))),
    ];

    private static readonly (byte[] Samples, byte[] Heartbeat, byte[] Resend, byte[] Acknowledge, byte[] Least) Page = (Vectors[0], Vectors[1], Vectors[2], Vectors[3], Vectors[4]);
    private static readonly DateTimeOffset NewYear = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);
    private static readonly WireFormat Format = WireExample.Format("framed", "");

    [Theory]
    [InlineData("C")]
    [InlineData("C#")]
    public void A_node_speaks_the_vectors(string language)
    {
        using var node = new NodeSetup(42, 50, SampleEncoding.Int16, 2, 100, "a,b").Start(language);
        node.Add([[100, -2], [126, Missing]], NewYear);
        Assert.Equal(Page.Samples, node.Send());
        Assert.Equal(Page.Heartbeat, node.Send());
        node.Receive(Page.Resend);
        Assert.Equal(Page.Samples, node.Send());
        node.Receive(Page.Acknowledge);
        node.Send();
        Assert.Equal(0, node.UnacknowledgedRows);
    }

    [Fact]
    public void The_agent_speaks_the_vectors()
    {
        var (decoder, sink) = (Format.CreateDecoder(), new CollectingSink());
        decoder.DecodeStream([.. Page.Heartbeat, .. Page.Samples], sink);
        decoder.Committed("0000002a", 2, sink);
        var block = Assert.Single(sink.Blocks);
        Assert.Equal(("0000002a", 0, NewYear, 50), (block.Boot, block.Sequence, block.Time, block.RateHz));
        Assert.Equal([100, 126, -2, Missing], [.. sink.Values("a"), .. sink.Values("b")]);
        Assert.Equal([Page.Resend, Page.Acknowledge], sink.Replies.Select(reply => reply.Bytes));
    }

    [Fact]
    public void The_configuration_supplies_what_the_node_leaves_out()
    {
        using var node = new CNode(new(0x01020304, 0, SampleEncoding.Float32, 1, 10, ""));
        node.Add([[1.5], [-0.25]], null);
        Assert.Equal(Page.Least, node.Send());

        var sink = WireContract.Decode(WireExample.Format("framed", """ "columns": ["a"], "rate_hz": 20 """), WireCapture.OfStream(Page.Least));
        Assert.Equal([1.5, -0.25], sink.Values("a"));
        Assert.Equal((null, 20), (sink.Blocks[0].Time, sink.Blocks[0].RateHz));
        WireContract.Decode(Format, WireCapture.OfStream(Page.Least)).AssertRefused("\"columns\"");
    }

    [Fact]
    public void No_flipped_bit_passes_and_none_harms_the_next_frame()
    {
        for (var bit = 8; bit < (Page.Samples.Length - 1) * 8; bit++)
        {
            byte[] damaged = [.. Page.Samples];
            damaged[bit / 8] ^= (byte)(1 << (bit % 8));
            Assert.Empty(WireContract.Decode(Format, WireCapture.OfStream(damaged)).Blocks);
            Assert.Equal([100, 126], WireContract.Decode(Format, WireCapture.OfStream((byte[])[.. damaged[..((bit / 8) + 1)], .. Page.Samples])).Values("a"));
        }
    }

    [Theory]
    [InlineData("C")]
    [InlineData("C#")]
    public void A_node_ignores_requests_for_another_boot_or_for_rows_to_come(string language)
    {
        using var node = new NodeSetup(42, 50, SampleEncoding.Int16, 1, 100, "a").Start(language);
        node.Add([[1], [2]]);
        node.Receive([.. node.Send(), .. new ControlFrame(ControlKind.Acknowledge, 43, 2).Encode(), .. new ControlFrame(ControlKind.Acknowledge, 42, 3).Encode()]);
        node.Send();
        Assert.Equal(2, node.UnacknowledgedRows);
    }

    [Theory]
    [InlineData(50, 1, 0, 10)]
    [InlineData(50, 1, 1, 0)]
    [InlineData(50, 9, 1, 10)]
    [InlineData(-1, 1, 1, 10)]
    public void The_C_node_refuses_an_unusable_configuration(double rateHz, byte encoding, int channels, int rows)
    {
        using var node = new CNode(new(1, rateHz, (SampleEncoding)encoding, channels, rows, ""));
        Assert.False(node.Started);
    }
}

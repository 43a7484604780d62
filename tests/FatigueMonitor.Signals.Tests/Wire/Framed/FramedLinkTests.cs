using FatigueMonitor.Signals.Wire;
using FatigueMonitor.Signals.Wire.Framed;

namespace FatigueMonitor.Signals.Tests.Wire.Framed;

/// <summary>A node and the decoder on a bad line. Each row holds its own number, so any slip shows.</summary>
public sealed class FramedLinkTests
{
    private static readonly WireFormat Format = WireExample.Format("framed", "");

    public static MatrixTheoryData<string, byte> NodesAndEncodings => new(["C", "C#"], [1, 2, 3, 4]);

    /// <summary>Frames in both directions are lost, cut, flipped and delayed, and the agent restarts from its last commit.</summary>
    [Theory]
    [MemberData(nameof(NodesAndEncodings))]
    public void Every_row_is_committed_once_and_in_order_through_noise_and_restarts(string language, byte encoding)
    {
        for (var seed = 0; seed < 3; seed++)
        {
            var random = new Random((seed * 4) + encoding);
            using var node = new NodeSetup(0x7E7D7E7D, 50, (SampleEncoding)encoding, 2, 700, "a,b").Start(language);
            var (decoder, sink, committed, toNode, rows) = (Format.CreateDecoder(), new CollectingSink(), new List<double>(), new Queue<byte[]>(), 0);
            for (var step = 0; step < 500; step++)
            {
                var added = step < 400 && step % 2 == 0 ? random.Next(1, 9) : 0;
                node.Add(Rows(rows, added));
                rows += added;
                decoder.Poll(TimeSpan.FromMilliseconds(100 * step), sink);
                for (var frame = 0; frame < 3; frame++)
                {
                    decoder.DecodeStream(Noisy(node.Send(), random), sink);
                }

                sink.Replies.ForEach(reply => toNode.Enqueue(Noisy(reply.Bytes, random)));
                sink.Replies.Clear();
                while (toNode.Count > 0 && random.Next(3) > 0)
                {
                    node.Receive(toNode.Dequeue());
                }

                if (step < 450 && random.Next(40) == 0)
                {
                    (decoder, sink) = (Format.CreateDecoder(), new CollectingSink());
                    decoder.Committed("7e7d7e7d", committed.Count, sink);
                }
                else if (step % 10 == 0 && sink.Blocks.Count > 0)
                {
                    committed.AddRange(sink.Values("a"));
                    sink.Blocks.Clear();
                    decoder.Committed("7e7d7e7d", committed.Count, sink);
                }
            }

            Assert.Equal(Enumerable.Range(0, rows).Select(row => (double)row), committed);
            Assert.Equal(0, node.UnacknowledgedRows);
        }
    }

    [Theory]
    [InlineData("C")]
    [InlineData("C#")]
    public void Rows_that_overflow_the_buffer_are_a_visible_gap_and_the_rest_keep_their_times(string language)
    {
        using var node = new NodeSetup(1, 50, SampleEncoding.Int32, 2, 20, "a,b").Start(language);
        var start = DateTimeOffset.UnixEpoch.AddYears(56);
        for (var row = 0; row < 90; row += 10)
        {
            node.Add(Rows(row, 10), start.AddMilliseconds(20 * row));
            node.Send();
        }

        var sink = Talk(node);
        Assert.Equal(Enumerable.Range(70, 20).Select(row => (double)row), sink.Values("a"));
        Assert.Equal((70, start.AddMilliseconds(1400)), (sink.Blocks[0].Sequence, sink.Blocks[0].Time));
    }

    [Theory]
    [InlineData("C")]
    [InlineData("C#")]
    public void A_backlog_is_cut_into_frames_within_the_limit(string language)
    {
        using var node = new NodeSetup(1, 50, SampleEncoding.Float64, 2, 5000, "a,b").Start(language);
        node.Add(Rows(0, 3000));
        var sink = Talk(node);
        Assert.Equal(Enumerable.Range(0, 3000).Select(row => -0.0 - row), sink.Values("b"));
        Assert.Equal((3, 0), (sink.Blocks.Count, sink.Rejections.Count));
    }

    [Theory]
    [InlineData(2u, 1, 0)]
    [InlineData(1u, 0, 1)]
    public void A_restarted_node_counts_only_under_a_new_boot_number(uint boot, int blocks, int rejections)
    {
        using var node = new NodeSetup(boot, 50, SampleEncoding.Int16, 2, 100, "a,b").Start("C#");
        node.Add(Rows(0, 5));
        var (decoder, sink) = (Format.CreateDecoder(), new CollectingSink());
        decoder.Committed("00000001", 1000, sink);
        decoder.DecodeStream(node.Send(), sink);
        Assert.Equal((blocks, rejections), (sink.Blocks.Count, sink.Rejections.Count));
    }

    private static double[][] Rows(int first, int count) => [.. Enumerable.Range(first, count).Select(row => new double[] { row, -row })];

    private static CollectingSink Talk(ITestNode node)
    {
        var (decoder, sink) = (Format.CreateDecoder(), new CollectingSink());
        for (var frame = 0; frame < 10; frame++)
        {
            decoder.DecodeStream(node.Send(), sink);
            sink.Replies.ForEach(reply => node.Receive(reply.Bytes));
            sink.Replies.Clear();
        }

        return sink;
    }

    private static byte[] Noisy(byte[] frame, Random random)
    {
        var place = random.Next(frame.Length);
        return random.Next(20) switch
        {
            0 => [],
            1 => frame[..place],
            2 => [.. frame[..place], (byte)random.Next(256), .. frame[(place + 1)..]],
            _ => frame,
        };
    }
}

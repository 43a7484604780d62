using System.Text;
using FatigueMonitor.Signals.Wire;

namespace FatigueMonitor.Signals.Tests.Wire;

public sealed class EveryFormatTests
{
    public static TheoryData<string> Formats => [.. WireFormats.All.Select(kind => kind.Name)];

    [Theory]
    [MemberData(nameof(Formats))]
    public void The_example_decodes_the_same_wherever_reads_fall(string name)
    {
        var (example, format) = Example(name);
        for (var cut = 1; cut <= Math.Max(1, example.Capture.Stream.Length); cut++)
        {
            Assert.Equal(example.Expected, WireContract.DecodeWholeAndCut(format, example.Capture, cut).Values("a"));
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Damaged_input_never_breaks_the_contract(string name)
    {
        var (example, format) = Example(name);
        var random = new Random(1);
        var changed = 0;
        for (var trial = 0; trial < 300; trial++)
        {
            var capture = example.Capture.Messages.Count == 0
                ? WireCapture.OfStream(Damaged(example.Capture.Stream.ToArray(), random))
                : WireCapture.OfMessages([.. example.Capture.Messages.Select(message => (message.Topic, Damaged(message.Payload, random)))]);
            var sink = WireContract.DecodeWholeAndCut(format, capture, 1 + random.Next(20));
            changed += sink.Values("a").SequenceEqual(example.Expected) ? 0 : 1;
            WireProbe.Recognise(capture)?.Decoded.Blocks.ForEach(WireContract.Check);
        }

        Assert.InRange(changed, 30, 300);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_payload_over_the_limit_is_refused_once(string name) =>
        Assert.Single(WireContract.Decode(Example(name).Format, WireCapture.OfMessages([("spBv1.0/g/NDATA/n", new byte[WireLimits.PayloadBytes + 1])])).Rejections);

    [Theory]
    [InlineData("csv")]
    [InlineData("labelled")]
    [InlineData("nmea")]
    [InlineData("nortek")]
    [InlineData("gill")]
    [InlineData("influx")]
    [InlineData("framed")]
    public void An_endless_line_is_refused_once_and_holds_no_memory(string name)
    {
        var (example, format) = Example(name);
        var (decoder, sink, noise) = (format.CreateDecoder(), new CollectingSink(), Encoding.ASCII.GetBytes(new string('1', 4096)));
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var read = 0; read < 1000; read++)
        {
            decoder.DecodeStream(noise, sink);
        }

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 100_000);
        Assert.Contains("over", Assert.Single(sink.Rejections), StringComparison.Ordinal);
        decoder.DecodeStream(name == "framed" ? [] : "\n"u8, sink);
        example.Capture.Play(decoder, sink);
        Assert.Equal(example.Expected, sink.Values("a"));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void The_manual_has_a_section_for_it(string name) => Assert.Contains($"\n## {name}\n", File.ReadAllText(Repository.PathOf("docs/sources.md")), StringComparison.Ordinal);

    private static (WireExample Example, WireFormat Format) Example(string name)
    {
        var example = Assert.Single(WireExample.All, example => example.Name == name);
        return (example, WireExample.Format(name, example.Keys));
    }

    private static byte[] Damaged(byte[] bytes, Random random)
    {
        List<byte> damaged = [.. bytes];
        damaged[random.Next(damaged.Count)] = (byte)random.Next(256);
        damaged.RemoveAt(random.Next(damaged.Count));
        damaged.Insert(random.Next(damaged.Count), bytes[random.Next(bytes.Length)]);
        return [.. damaged];
    }
}

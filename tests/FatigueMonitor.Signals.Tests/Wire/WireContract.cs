using FatigueMonitor.Signals.Wire;

namespace FatigueMonitor.Signals.Tests.Wire;

/// <summary>What every decoder promises for any input. A broken promise throws.</summary>
internal static class WireContract
{
    /// <summary>Decodes a capture, with a port's bytes cut every <paramref name="cutEvery"/>, and checks each block.</summary>
    public static CollectingSink Decode(WireFormat format, WireCapture capture, int cutEvery = int.MaxValue)
    {
        var (decoder, sink) = (format.CreateDecoder(), new CollectingSink());
        decoder.Poll(TimeSpan.Zero, sink);
        for (var rest = capture.Stream.Span; !rest.IsEmpty; rest = rest[Math.Min(cutEvery, rest.Length)..])
        {
            decoder.DecodeStream(rest[..Math.Min(cutEvery, rest.Length)], sink);
        }

        foreach (var (topic, payload) in capture.Messages)
        {
            decoder.DecodeMessage(topic, payload, sink);
        }

        decoder.Finish(sink);
        sink.Blocks.ForEach(Check);
        return sink;
    }

    /// <summary>Checks too that the samples do not depend on where reads fall.</summary>
    public static CollectingSink DecodeWholeAndCut(WireFormat format, WireCapture capture, int cutEvery)
    {
        var (whole, cut) = (Decode(format, capture), Decode(format, capture, cutEvery));
        Require(whole.ChannelNames.SequenceEqual(cut.ChannelNames), "the channels do not depend on the reads");
        Require(whole.ChannelNames.All(name => whole.Values(name).SequenceEqual(cut.Values(name))), "the samples do not depend on the reads");
        return whole;
    }

    public static void Check(SampleBlock block)
    {
        CheckSamples(block);
        Require(block.Channels.Count <= WireLimits.Channels && (long)block.Length * block.Channels.Count <= WireLimits.BlockSamples, "a block is within the limits");
        Require(block.Channels.DistinctBy(channel => channel.Name).Count() == block.Channels.Count, "a block names each channel once");
        Require(block.RateHz is not { } rateHz || WireLimits.IsRate(rateHz), "a rate is within the limits");
        Require(block.Sequence is null or (>= 0 and <= WireLimits.MaxSequence), "a sequence is within the limits");
    }

    public static void CheckSamples(SampleBlock block)
    {
        Require(block.Length > 0 && block.Channels.All(channel => channel.Values.Length == block.Length), "a block's channels have one length, above zero");
        Require(!block.Channels.Any(channel => channel.Values.Span.ContainsAny(double.PositiveInfinity, double.NegativeInfinity)), "no sample is infinite");
    }

    public static void Require(bool holds, string promise)
    {
        if (!holds)
        {
            throw new InvalidOperationException($"Broken promise: {promise}.");
        }
    }
}

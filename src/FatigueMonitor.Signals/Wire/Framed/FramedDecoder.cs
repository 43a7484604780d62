using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Signals.Wire.Framed;

/// <summary>
/// The agent's side of the framed protocol (docs/framed-protocol.md). It delivers each row once and in order: after a lost frame it
/// holds the later ones and asks for a resend, and it passes a gap on only when the node no longer has the rows.
/// </summary>
internal sealed class FramedDecoder(string[] columns, double? configuredRateHz) : IWireDecoder
{
    private static readonly TimeSpan AskAgainAfter = TimeSpan.FromMilliseconds(500);
    private readonly FrameReader _reader = new();
    private readonly SortedList<long, SampleFrame> _held = [];
    private (string Text, string[] Names) _sentNames = ("", []);
    private uint? _boot;
    private long _expected;
    private long _lastHeard;
    private (long Sequence, TimeSpan At)? _asked;
    private ControlFrame? _acknowledgement;
    private TimeSpan _now;

    public static WireKind Kind { get; } = new("framed", Read, Suggest);

    public void DecodeStream(ReadOnlySpan<byte> bytes, IWireSink sink)
    {
        while (_reader.TryRead(ref bytes, out var body))
        {
            if (body.IsEmpty)
            {
                sink.Reject($"a frame fails its checksum or is over {WireLimits.FrameBytes} bytes");
            }
            else if (SampleFrame.Parse(body) is { } frame)
            {
                Take(frame, sink);
            }
            else if (ControlFrame.Parse(body) is null)
            {
                // Two-wire adapters echo the agent's own control frames, which are no fault.
                sink.Reject("a frame has a good checksum but an unknown type or a bad header");
            }
        }
    }

    public void DecodeMessage(string topic, ReadOnlySpan<byte> payload, IWireSink sink) => sink.Reject("the framed format needs a serial port");

    public void Poll(TimeSpan now, IWireSink sink) => _now = now;

    public void Committed(string boot, long nextSequence, IWireSink sink)
    {
        if (!uint.TryParse(boot, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var number))
        {
            return;
        }

        _acknowledgement = new(ControlKind.Acknowledge, number, nextSequence);
        sink.Reply(null, _acknowledgement.Value.Encode());
        if (_boot is null)
        {
            // The node is asked on its next frame: only that shows whether anything is missing.
            (_boot, _expected) = (number, nextSequence);
        }
    }

    public void Finish(IWireSink sink) => Release(long.MaxValue, sink);

    private static WireFormat Read(Section source)
    {
        WireSettings.NotOver(source, "mqtt", "Use a serial port, or the format \"json\".");
        var columns = source.Texts("columns", "The channels' names, in the node's order. Left out, the node's own names are used.");
        var rateHz = WireSettings.Rate(source);
        if (columns.Length > 0)
        {
            WireSettings.CheckNames(source, "columns", columns);
        }

        return new(() => new FramedDecoder(columns, rateHz)) { RateHz = rateHz, Channels = columns.Length > 0 ? columns : null, Resends = true };
    }

    private static JsonObject? Suggest(WireCapture capture)
    {
        var reader = new FrameReader();
        for (var bytes = capture.Stream.Span; reader.TryRead(ref bytes, out var body);)
        {
            if (SampleFrame.Parse(body) is { } frame)
            {
                var names = Enumerable.Range(1, frame.ChannelCount).Select(number => JsonValue.Create($"channel{number}"));
                return frame.Names.Length > 0 ? [] : new() { ["columns"] = new JsonArray([.. names]) };
            }
        }

        return null;
    }

    private void Take(SampleFrame frame, IWireSink sink)
    {
        if (NamesOf(frame).Length != frame.ChannelCount)
        {
            sink.Reject("a frame's channels do not match \"columns\", or it does not name each of them once");
            return;
        }

        if (frame.Boot != _boot)
        {
            Finish(sink);
            (_boot, _expected, _asked) = (frame.Boot, 0, null);
        }

        if (frame.End + frame.Queued < _expected)
        {
            sink.Reject("the node's sequence went back without a new boot number");
            return;
        }

        Order(frame, sink);
        if (frame.Length == 0 && _acknowledgement is { } acknowledgement && acknowledgement.Boot == frame.Boot && frame.Oldest < acknowledgement.Sequence)
        {
            // An idle node may be waiting for an acknowledgement that was lost, and no new commit would repeat it.
            sink.Reply(null, acknowledgement.Encode());
        }
    }

    private void Order(SampleFrame frame, IWireSink sink)
    {
        if (frame.Length > 0 && frame.End > _expected)
        {
            _held[frame.Sequence] = frame;
        }

        Release(frame.Oldest, sink);
        if (_held.Count > WireLimits.HeldFrames)
        {
            _held.RemoveAt(_held.Count - 1);
        }

        // Frames already on their way keep coming after a request. A node that went back and still left the hole lost its resend.
        var missing = Math.Max(_expected, frame.Oldest);
        var answerPending = _asked is { } asked && asked.Sequence >= _expected && _now - asked.At < AskAgainAfter && frame.Sequence >= _lastHeard;
        _lastHeard = frame.Sequence;
        if (frame.Sequence > missing && !answerPending)
        {
            _asked = (missing, _now);
            sink.Reply(null, new ControlFrame(ControlKind.Resend, frame.Boot, missing).Encode());
        }
    }

    /// <summary>Delivers held frames that come next, or that follow only rows older than the node's <paramref name="oldest"/>.</summary>
    private void Release(long oldest, IWireSink sink)
    {
        while (_held.Count > 0 && _held.GetValueAtIndex(0) is var frame && frame.Sequence <= Math.Max(_expected, oldest))
        {
            _held.RemoveAt(0);
            if (frame.End > _expected)
            {
                sink.Accept(ToBlock(frame, (int)Math.Max(0, _expected - frame.Sequence)));
                _expected = frame.End;
            }
        }
    }

    private SampleBlock ToBlock(SampleFrame frame, int firstRow)
    {
        // By way of decimal, the single nearest to 0.1 becomes the double nearest to it.
        var rateHz = frame.RateHz > 0 ? (double)(decimal)frame.RateHz : configuredRateHz;
        var skippedMicroseconds = (long)Math.Round(firstRow * 1e6 / rateHz ?? 0);
        return new([.. NamesOf(frame).Select((name, channel) => new ChannelSamples(name, frame.Samples(channel, firstRow)))])
        {
            Boot = frame.Boot.ToString("x8", CultureInfo.InvariantCulture),
            Sequence = frame.Sequence + firstRow,
            Time = frame.TimeMicroseconds == 0 ? null : WireText.UnixTime(frame.TimeMicroseconds + skippedMicroseconds, 1000),
            RateHz = rateHz,
        };
    }

    private string[] NamesOf(SampleFrame frame)
    {
        if (columns.Length == 0 && frame.Names != _sentNames.Text)
        {
            var names = frame.Names.Split(',', StringSplitOptions.TrimEntries);
            var usable = names.All(name => Encoding.UTF8.GetByteCount(name) is > 0 and <= WireLimits.NameBytes) && names.Distinct().Count() == names.Length;
            _sentNames = (frame.Names, usable ? names : []);
        }

        return columns.Length > 0 ? columns : _sentNames.Names;
    }
}

using System.Buffers;

namespace FatigueMonitor.Signals.Wire;

/// <summary>Cuts a stream or a message into lines, ended by CR, LF or both, for the formats that are text.</summary>
internal abstract class LineDecoder(int maxLineBytes = WireLimits.LineBytes) : IWireDecoder
{
    private const int QuietPolls = 3;
    private static readonly TimeSpan QuietTime = TimeSpan.FromMilliseconds(100);
    private readonly ArrayBufferWriter<byte> _unfinished = new();
    private bool _atKnownStart;
    private bool _heard;
    private bool _overlong;
    private TimeSpan? _openedAt;
    private int _quietPolls;

    /// <summary>Whether the tail of a line can never pass for a whole one, thanks to a start mark or a checksum.</summary>
    protected virtual bool LinesProveThemselves => false;

    public void DecodeStream(ReadOnlySpan<byte> bytes, IWireSink sink)
    {
        _heard |= !bytes.IsEmpty;
        for (int end; (end = bytes.IndexOfAny((byte)'\r', (byte)'\n')) >= 0; bytes = bytes[(end + 1)..])
        {
            EndLine(bytes[..end], sink);
        }

        Keep(bytes, sink);
        Flush(sink);
    }

    public virtual void DecodeMessage(string topic, ReadOnlySpan<byte> payload, IWireSink sink)
    {
        if (payload.Length > WireLimits.PayloadBytes)
        {
            sink.Reject($"a payload is over {WireLimits.PayloadBytes} bytes");
            return;
        }

        if (Math.Max(payload.Count((byte)'\n'), payload.Count((byte)'\r')) > WireLimits.MessageRecords)
        {
            sink.Reject($"a message has over {WireLimits.MessageRecords} lines");
            return;
        }

        foreach (var line in payload.SplitAny("\r\n"u8))
        {
            Offer(payload[line], sink);
        }

        Flush(sink);
    }

    /// <summary>A port that stays quiet after opening was not opened inside a line, so its first line can be trusted.</summary>
    public void Poll(TimeSpan now, IWireSink sink)
    {
        // Several polls are needed, since one late poll may come before a read that has bytes waiting.
        _openedAt ??= now;
        if (!_heard && !_atKnownStart && now - _openedAt >= QuietTime)
        {
            _atKnownStart = ++_quietPolls >= QuietPolls;
        }
    }

    /// <summary>Takes one line that is not blank, without its ending.</summary>
    protected abstract void DecodeLine(ReadOnlySpan<byte> line, IWireSink sink);

    /// <summary>Called after the last whole line of a read or a message.</summary>
    protected virtual void Flush(IWireSink sink)
    {
    }

    private void EndLine(ReadOnlySpan<byte> line, IWireSink sink)
    {
        if (_unfinished.WrittenCount > 0)
        {
            Keep(line, sink);
            line = _unfinished.WrittenSpan;
        }

        if (!_overlong && (_atKnownStart || LinesProveThemselves))
        {
            Offer(line, sink);
        }
        else if (!_overlong && !line.IsEmpty)
        {
            sink.Reject("the first line after opening the port may be cut short");
        }

        _unfinished.ResetWrittenCount();
        (_atKnownStart, _overlong) = (true, false);
    }

    private void Keep(ReadOnlySpan<byte> part, IWireSink sink)
    {
        if (!_overlong && _unfinished.WrittenCount + part.Length > maxLineBytes)
        {
            _overlong = true;
            RejectOverlong(sink);
        }

        if (!_overlong)
        {
            _unfinished.Write(part);
        }
    }

    private void Offer(ReadOnlySpan<byte> line, IWireSink sink)
    {
        if (line.Length > maxLineBytes)
        {
            RejectOverlong(sink);
        }
        else if (!WireText.Trim(line).IsEmpty)
        {
            DecodeLine(line.StartsWith("\uFEFF"u8) ? line[3..] : line, sink);
        }
    }

    private void RejectOverlong(IWireSink sink) => sink.Reject($"a line is over {maxLineBytes} bytes");
}

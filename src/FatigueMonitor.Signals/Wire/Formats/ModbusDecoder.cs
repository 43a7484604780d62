using System.Buffers.Binary;
using System.Runtime.InteropServices;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Signals.Wire.Formats;

/// <summary>Polls one Modbus RTU device with one read. Every poll gives one row: after an exception or a time-out, a missing one.</summary>
internal sealed class ModbusDecoder(ModbusRead read) : IWireDecoder
{
    private const int MaxReceivedBytes = 1024;
    private const int ExceptionBytes = 5;

    /// <summary>Frames are parted by 3.5 characters of silence, which is this at 9600 baud.</summary>
    private static readonly TimeSpan FrameGap = TimeSpan.FromMilliseconds(4);
    private readonly List<byte> _received = [];
    private TimeSpan? _askedAt;
    private TimeSpan? _dueAt;
    private TimeSpan _now;

    // A device says nothing until it is asked, so a capture never shows it.
    public static WireKind Kind { get; } = new("modbus", Read, _ => null);

    /// <summary>CRC-16 with start 0xFFFF and the reflected polynomial 0xA001. Over a frame with its own CRC, it is zero.</summary>
    public static ushort Crc(ReadOnlySpan<byte> bytes)
    {
        var crc = 0xFFFF;
        foreach (var next in bytes)
        {
            crc ^= next;
            for (var bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ ((crc & 1) * 0xA001);
            }
        }

        return (ushort)crc;
    }

    public void Poll(TimeSpan now, IWireSink sink)
    {
        _now = now;
        if (now - _askedAt >= read.Timeout)
        {
            Fail(_received.Count == 0 ? "the Modbus device does not answer: check \"device\", the baud rate and the parity" : "a Modbus reply is damaged", sink);
        }

        if (_askedAt is null && !(now < _dueAt))
        {
            // Polls keep to their grid, but those missed are not made up for.
            (_askedAt, _dueAt) = (now, _dueAt + read.Period > now ? _dueAt + read.Period : now + read.Period);
            _received.Clear();
            sink.Reply(null, Request());
        }
    }

    public void DecodeStream(ReadOnlySpan<byte> bytes, IWireSink sink)
    {
        if (_askedAt is null)
        {
            return;
        }

        // The reply is searched for, since an adapter may put noise or the request's echo before it. The first to end counts, however the reads fall.
        var searched = _received.Count;
        _received.AddRange(bytes[..Math.Min(bytes.Length, MaxReceivedBytes - _received.Count)]);
        for (var end = searched + 1; end <= _received.Count && _askedAt is not null; end++)
        {
            if (FrameEndingAt(end, [read.Device, read.Function, (byte)(2 * read.Count)], 5 + (2 * read.Count)) is { } reply)
            {
                Answer(read.Values(reply.AsSpan(3..^2)), sink);
            }
            else if (FrameEndingAt(end, [read.Device, (byte)(read.Function | 0x80)], ExceptionBytes) is { } refusal)
            {
                Fail($"the Modbus device answers with exception {refusal[2]}{Advice(refusal[2])}", sink);
            }
        }
    }

    public void DecodeMessage(string topic, ReadOnlySpan<byte> payload, IWireSink sink) => sink.Reject("Modbus RTU needs a serial port");

    private static WireFormat Read(Section source)
    {
        WireSettings.NotOver(source, "mqtt", "Use a serial port.");
        var read = ModbusRead.Read(source);
        return new(() => new ModbusDecoder(read)) { Channels = [.. read.Fields.Select(entry => entry.Channel)] };
    }

    private static string Advice(byte code) => code switch
    {
        1 => " (illegal function): check \"registers\"",
        2 => " (illegal address): register 40001 is \"address\" 0",
        3 => " (illegal value): it may allow fewer registers in one read",
        _ => "",
    };

    private byte[] Request()
    {
        byte[] request = [read.Device, read.Function, (byte)(read.First >> 8), (byte)read.First, 0, (byte)read.Count, 0, 0];
        BinaryPrimitives.WriteUInt16LittleEndian(request.AsSpan(6), Crc(request.AsSpan(0, 6)));
        return request;
    }

    private byte[]? FrameEndingAt(int end, ReadOnlySpan<byte> head, int length)
    {
        var frame = CollectionsMarshal.AsSpan(_received)[Math.Max(0, end - length)..end];
        return frame.Length == length && frame.StartsWith(head) && Crc(frame) == 0 ? frame.ToArray() : null;
    }

    private void Fail(string reason, IWireSink sink)
    {
        sink.Reject(reason);
        Answer([.. read.Fields.Select(_ => double.NaN)], sink);
    }

    private void Answer(double[] values, IWireSink sink)
    {
        (_askedAt, _dueAt) = (null, _dueAt > _now + FrameGap ? _dueAt : _now + FrameGap);
        sink.Accept(new([.. read.Fields.Zip(values, (entry, value) => ChannelSamples.One(entry.Channel, value))]));
    }
}

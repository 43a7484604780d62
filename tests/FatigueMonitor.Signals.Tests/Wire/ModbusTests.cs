using FatigueMonitor.Signals.Wire;
using FatigueMonitor.Signals.Wire.Formats;
using static FatigueMonitor.Signals.Tests.Wire.Decoding;

namespace FatigueMonitor.Signals.Tests.Wire;

public sealed class ModbusTests
{
    private const string Weight = """ "fields": { "a": { "address": 0, "type": "int32" } } """;
    private readonly CollectingSink _sink = new();

    [Fact]
    public void The_request_and_reply_are_those_of_the_Flintec_manual()
    {
        Asking(Weight).DecodeStream(Convert.FromHexString("01030400002710E00F"), _sink);
        Assert.Equal("010300000002C40B", Convert.ToHexString(Assert.Single(_sink.Replies).Bytes));
        Assert.Equal([10000], _sink.Values("a"));
    }

    [Theory]
    [InlineData("float32", "ABCD", "C2F6E900", -123.455078125)]
    [InlineData("float32", "CDAB", "E900C2F6", -123.455078125)]
    [InlineData("float32", "BADC", "F6C200E9", -123.455078125)]
    [InlineData("float32", "DCBA", "00E9F6C2", -123.455078125)]
    [InlineData("float32", "ABCD", "7F800000", Missing)]
    [InlineData("int32", "CDAB", "1DC0FFFE", -123456)]
    [InlineData("uint32", "ABCD", "FFFFFFFF", 4294967295)]
    [InlineData("int16", "ABCD", "FF85", -123)]
    [InlineData("int16", "CDAB", "FF85", -123)]
    [InlineData("uint16", "BADC", "85FF", 65413)]
    public void Every_type_and_word_order_is_read(string type, string order, string registers, double expected)
    {
        Asking($$""" "fields": { "a": { "address": 7, "type": "{{type}}", "word_order": "{{order}}" } } """).DecodeStream(Frame($"0103{registers.Length / 2:X2}{registers}"), _sink);
        Assert.Equal([expected], _sink.Values("a"));
    }

    [Theory]
    [InlineData("0000", 50)]
    [InlineData("0080", -50)]
    [InlineData("0082", Missing)]
    public void The_status_register_gives_the_sign_and_faults(string status, double expected)
    {
        Asking(""" "status": { "address": 6, "fault_mask": 3 }, "fields": { "a": { "address": 7, "type": "uint16", "scale": 0.5, "negative_mask": 128 } } """)
            .DecodeStream(Frame($"010304{status}0064"), _sink);
        Assert.Equal([expected], _sink.Values("a"));
    }

    [Fact]
    public void An_exception_is_a_missing_sample_with_advice()
    {
        Asking(Weight).DecodeStream(Frame("018302"), _sink);
        Assert.Equal([Missing], _sink.Values("a"));
        Assert.Contains("illegal address", Assert.Single(_sink.Rejections), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(100)]
    public void Of_an_exception_and_a_reply_the_first_counts_however_the_reads_fall(int bytesInARead)
    {
        var decoder = Asking(Weight);
        Convert.FromHexString("01837F00D07F010303FFEF2710837F01030400002710E00F").Chunk(bytesInARead).ToList().ForEach(bytes => decoder.DecodeStream(bytes, _sink));
        Assert.Equal([Missing], _sink.Values("a"));
    }

    [Theory]
    [InlineData("", "does not answer")]
    [InlineData("01030400002711E00F", "damaged")]
    public void A_time_out_is_a_missing_sample_and_polling_goes_on(string received, string reason)
    {
        var decoder = Asking(Weight);
        decoder.DecodeStream(Convert.FromHexString(received), _sink);
        RunUntil(decoder, 520);
        decoder.DecodeStream(Frame("01030400000007"), _sink);
        Assert.Equal([Missing, 7], _sink.Values("a"));
        Assert.Contains(reason, Assert.Single(_sink.Rejections), StringComparison.Ordinal);
    }

    [Fact]
    public void Echo_noise_and_other_devices_are_passed_over()
    {
        var decoder = Asking(Weight);
        decoder.DecodeStream([0, .. _sink.Replies[0].Bytes, .. Frame("02030400000009"), .. Frame("01030400000007")], _sink);
        decoder.DecodeStream(Frame("01030400000008"), _sink);
        Assert.Equal([7], _sink.Values("a"));
    }

    [Fact]
    public void Polls_keep_their_rate_though_the_calls_come_unevenly()
    {
        var decoder = Asking(Weight);
        for (var milliseconds = 7; milliseconds < 10_000; milliseconds += 7)
        {
            decoder.DecodeStream(Frame("01030400000007"), _sink);
            decoder.Poll(TimeSpan.FromMilliseconds(milliseconds), _sink);
        }

        Assert.Equal(100, _sink.Values("a").Length);
    }

    [Theory]
    [InlineData(""" "fields": { "a": { "address": 0, "type": "int16" }, "b": { "address": 124, "type": "int32" } } """, "at most 125")]
    [InlineData(""" "fields": { "a": { "address": 65535, "type": "int32" } } """, "65535")]
    [InlineData(""" "fields": { "a": { "address": 0, "type": "int16", "negative_mask": 1 } } """, "Add \"status\"")]
    [InlineData(""" "mqtt": {} """, "serial port")]
    public void An_impossible_read_is_refused_in_the_configuration(string keys, string mend) => Assert.Contains(mend, ConfigurationError("modbus", keys), StringComparison.Ordinal);

    private static byte[] Frame(string hex)
    {
        var body = Convert.FromHexString(hex);
        return [.. body, (byte)ModbusDecoder.Crc(body), (byte)(ModbusDecoder.Crc(body) >> 8)];
    }

    private IWireDecoder Asking(string keys)
    {
        var decoder = WireExample.Format("modbus", keys).CreateDecoder();
        decoder.Poll(TimeSpan.Zero, _sink);
        return decoder;
    }

    private void RunUntil(IWireDecoder decoder, int milliseconds)
    {
        for (var now = 10; now <= milliseconds; now += 10)
        {
            decoder.Poll(TimeSpan.FromMilliseconds(now), _sink);
        }
    }
}

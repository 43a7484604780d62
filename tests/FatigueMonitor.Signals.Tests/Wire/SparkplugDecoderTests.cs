using FatigueMonitor.Signals.Wire;
using FatigueMonitor.Signals.Wire.Sparkplug;
using static FatigueMonitor.Signals.Tests.Wire.Decoding;

namespace FatigueMonitor.Signals.Tests.Wire;

public sealed class SparkplugDecoderTests
{
    private readonly IWireDecoder _decoder = WireExample.Format("sparkplug", """ "group": "g", "edge_node": "n", "device": "d", "fields": { "a": "strain" } """).CreateDecoder();
    private readonly CollectingSink _sink = new();
    private ulong _sequence;
    private ulong _timeMs = 1000;

    [Theory]
    [InlineData((int)SparkplugType.FloatArray, "A4709D3F98AEB242", new double[] { 1.23f, 89.341f })]
    [InlineData((int)SparkplugType.DoubleArray, "000000000000F8BF000000000000F07F", new[] { -1.5, Missing })]
    [InlineData((int)SparkplugType.Int8Array, "E97B", new double[] { -23, 123 })]
    [InlineData((int)SparkplugType.Int16Array, "D08A3075", new double[] { -30000, 30000 })]
    [InlineData((int)SparkplugType.Int32Array, "FFFFFFFF", new double[] { -1 })]
    [InlineData((int)SparkplugType.Int64Array, "FEFFFFFFFFFFFFFF", new double[] { -2 })]
    [InlineData((int)SparkplugType.UInt8Array, "17FA", new double[] { 23, 250 })]
    [InlineData((int)SparkplugType.UInt32Array, "FFFFFFFF", new double[] { 4294967295 })]
    [InlineData((int)SparkplugType.BooleanArray, "03000000A0", new double[] { 1, 0, 1 })]
    public void An_array_counts_once_though_its_birth_repeats_it(int type, string bytes, double[] expected)
    {
        var array = new SparkplugMetric("strain", (SparkplugType)type) { Value = ProtobufField.Delimited(16, Convert.FromHexString(bytes)) };
        Birth(array);
        Send("DDATA", Aliased(array));
        Birth(array);
        Assert.Equal(expected, _sink.Values("a"));
    }

    [Theory]
    [InlineData((int)SparkplugType.Int8, 0xE9ul, -23)]
    [InlineData((int)SparkplugType.Int16, 0xFFFFFFE9ul, -23)]
    [InlineData((int)SparkplugType.Int32, 0xFFFFFFFFFFFFFFE9ul, -23)]
    [InlineData((int)SparkplugType.UInt32, 0xFFFFFFE9ul, 4294967273)]
    public void An_integer_is_cut_to_the_width_that_its_birth_declared(int type, ulong bits, double expected)
    {
        Birth(new("strain", (SparkplugType)type));
        Send("DDATA", Aliased(Strain(0) with { Value = ProtobufField.Varint(10, bits) }));
        Assert.Equal([Missing, expected], _sink.Values("a"));
    }

    [Fact]
    public void Joining_late_asks_for_a_rebirth_but_not_at_every_message()
    {
        Send("DDATA", Aliased(Strain(1)));
        Send("DDATA", Aliased(Strain(2)));
        var (topic, payload) = Assert.Single(_sink.Replies);
        Assert.Equal("spBv1.0/g/NCMD/n", topic);
        Assert.True(Assert.Single(SparkplugPayload.Parse(payload)!.Metrics) is { Name: "Node Control/Rebirth", IsTrue: true });

        _decoder.Poll(TimeSpan.FromSeconds(5), _sink);
        Send("DDATA", Aliased(Strain(3)));
        Birth(Strain(4));
        Assert.Equal(2, _sink.Replies.Count);
        Assert.Equal([4], _sink.Values("a"));
    }

    [Fact]
    public void The_counter_wraps_and_is_shared_with_the_node()
    {
        Birth(Strain(0));
        for (var value = 1; value < 300; value++)
        {
            Send("NDATA", Strain(-1));
            Send("DDATA", Aliased(Strain(value)));
        }

        Assert.Equal(Enumerable.Range(0, 300).Select(value => (double)value), _sink.Values("a"));
        Assert.Empty(_sink.Rejections);
    }

    [Fact]
    public void A_repeated_message_is_dropped_and_a_lost_one_is_counted()
    {
        Birth(Strain(0));
        Send("DDATA", Strain(1));
        (_sequence, _timeMs) = (_sequence - 1, _timeMs - 1);
        Send("DDATA", Strain(1));
        _sequence++;
        Send("DDATA", Strain(3));
        Assert.Equal([0, 1, 3], _sink.Values("a"));
        Assert.Equal((1, 1), (_sink.Rejections.Count, _sink.Replies.Count));
    }

    [Fact]
    public void Only_the_death_of_the_present_session_ends_it()
    {
        Birth(Strain(1));
        _decoder.DecodeMessage("spBv1.0/g/NDEATH/n", new SparkplugPayload(null, null, [SparkplugMetric.Of("bdSeq", 6L)]).Encode(), _sink);
        Send("DDATA", Aliased(Strain(2)));
        _decoder.DecodeMessage("spBv1.0/g/NDEATH/n", new SparkplugPayload(null, null, [SparkplugMetric.Of("bdSeq", 7L)]).Encode(), _sink);
        Send("DDATA", Aliased(Strain(3)));
        Assert.Equal([1, 2, Missing], _sink.Values("a"));
    }

    [Fact]
    public void History_older_than_what_was_counted_is_refused()
    {
        Birth(Strain(1));
        Send("DDATA", Strain(2) with { IsHistorical = true, TimestampMs = 5 }, Strain(3) with { IsHistorical = true, TimestampMs = 5000 });
        Assert.Equal([1, 3], _sink.Values("a"));
        Assert.Single(_sink.Rejections);
    }

    [Fact]
    public void Text_and_a_broken_array_are_refused()
    {
        Birth(SparkplugMetric.Of("strain", "12"));
        Send("DDATA", new SparkplugMetric("strain", SparkplugType.FloatArray) { Value = ProtobufField.Delimited(16, [1, 2, 3]) });
        Assert.Equal((0, 2), (_sink.Blocks.Count, _sink.Rejections.Count));
    }

    private static SparkplugMetric Strain(double value) => SparkplugMetric.Of("strain", value);

    private static SparkplugMetric Aliased(SparkplugMetric metric) => metric with { Name = null, Type = SparkplugType.Unknown, Alias = 9 };

    private void Birth(SparkplugMetric metric)
    {
        _sequence = 0;
        Send("NBIRTH", SparkplugMetric.Of("bdSeq", 7L));
        Send("DBIRTH", metric with { Alias = 9 });
    }

    private void Send(string verb, params SparkplugMetric[] metrics) =>
        _decoder.DecodeMessage($"spBv1.0/g/{verb}/n{(verb[0] == 'D' ? "/d" : "")}", new SparkplugPayload(_timeMs++, _sequence++ % 256, metrics).Encode(), _sink);
}

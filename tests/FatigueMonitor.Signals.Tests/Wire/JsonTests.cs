using FatigueMonitor.Signals.Wire;
using static FatigueMonitor.Signals.Tests.Wire.Decoding;

namespace FatigueMonitor.Signals.Tests.Wire;

public sealed class JsonTests
{
    private static readonly WireFormat Json = WireExample.Format("json", "");

    [Fact]
    public void A_block_keeps_its_position_time_and_rate()
    {
        var sink = Json.Messages("""
            { "boot": "7f3a", "seq": 1200, "time": "2026-12-20T07:00:24+01:00", "rate_hz": 50,
              "channels": { "blade1": [412.5, 415.1, null], "wind": [11.2] } }
            """);
        var block = Assert.Single(sink.Blocks);
        Assert.Equal(("7f3a", 1200, new DateTimeOffset(2026, 12, 20, 6, 0, 24, TimeSpan.Zero), 50), (block.Boot, block.Sequence, block.Time, block.RateHz));
        Assert.Equal([412.5, 415.1, Missing], sink.Values("blade1"));
        Assert.Equal([11.2, Missing, Missing], sink.Values("wind"));
    }

    [Fact]
    public void Channels_may_change_their_order_and_number_between_blocks()
    {
        var sink = Json.Messages(
            """{"channels":{"a":1,"b":2}}""", """{"channels":{"b":4,"a":3,"c":9}}""", """{"channels":{"a":0,"a":0}}""", """{"channels":{"\u0061":5,"b":6}}""");
        Assert.Equal([1, 3, 5], sink.Values("a"));
        Assert.Equal([2, 4, 6], sink.Values("b"));
        Assert.Single(sink.Rejections);
    }

    [Theory]
    [InlineData("[1,null,3]")]
    [InlineData("[\n  1.0,\n  null,\n  0.3e1\n]")]
    [InlineData("[1, null, 3, ]")]
    [InlineData("[true, \"\", \"3\"]")]
    public void A_list_reads_the_same_however_it_is_laid_out(string list)
    {
        var sink = Json.Messages($$"""{"channels":{"a":{{list}},"b":[],"c":{{list}}},"seq":7}""");
        Assert.Equal([1, Missing, 3, 1, Missing, 3], [.. sink.Values("a"), .. sink.Values("c")]);
        Assert.Equal(7, sink.Blocks[0].Sequence);
    }

    [Fact]
    public void The_NaN_that_Python_writes_costs_only_its_own_sample() =>
        Assert.Equal([1, Missing, Missing, 250], Json.Messages("""{"channels":{"NaN":[1,NaN,-Infinity,250]}}""").Values("NaN"));

    [Theory]
    [InlineData("""{"channels":{"a":[1,2""", "not valid JSON")]
    [InlineData("""{"channels":{"a":[1]}} x""", "not valid JSON")]
    [InlineData("""{"channels":{"\ud800":[1]}}""", "not valid JSON")]
    [InlineData("""{"x":[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]],"channels":{"a":1}}""", "nested over 16")]
    [InlineData("""{"channels":{"a":[1,,2]}}""", "not valid JSON")]
    [InlineData("""{"channels":{"a":[1 2]}}""", "not valid JSON")]
    [InlineData("""{"channels":{"a":[1,2]"b":[3]}}""", "not valid JSON")]
    [InlineData("""{"channels":{"a":[[1]]}}""", "not a number")]
    [InlineData("""{"channels":{"a":["high"]}}""", "not a number")]
    [InlineData("""{"channels":[1]}""", "not an object")]
    [InlineData("""{"seq":-1,"channels":{"a":1}}""", "\"seq\"")]
    [InlineData("""{"seq":1.5,"channels":{"a":1}}""", "\"seq\"")]
    [InlineData("""{"seq":9007199254740993,"channels":{"a":1}}""", "\"seq\"")]
    [InlineData("""{"rate_hz":0,"channels":{"a":1}}""", "\"rate_hz\"")]
    [InlineData("""{"rate_hz":1000001,"channels":{"a":1}}""", "\"rate_hz\"")]
    [InlineData("""{"time":"noon","channels":{"a":1}}""", "RFC 3339")]
    [InlineData("""{"strain":1}""", "json_fields")]
    [InlineData("11.2", "add \"channel\"")]
    public void A_bad_block_is_refused_whole(string payload, string reason) => Json.Messages(payload).AssertRefused(reason);

    [Fact]
    public void The_limit_on_channels_is_exact()
    {
        static string Block(int channels) => $"{{\"channels\":{{{string.Join(',', Enumerable.Range(0, channels).Select(index => $"\"c{index}\":1"))}}}}}";
        Assert.Equal(WireLimits.Channels, Json.Messages(Block(WireLimits.Channels)).ChannelNames.Count());
        Json.Messages(Block(WireLimits.Channels + 1)).AssertRefused("256 channels");
    }

    [Fact]
    public void Padding_cannot_blow_a_small_payload_up()
    {
        var shortOnes = string.Concat(Enumerable.Range(0, 200).Select(index => $"\"c{index}\":1,"));
        Json.Messages($"{{\"channels\":{{{shortOnes}\"long\":[{string.Join(',', Enumerable.Repeat(1, 10_000))}]}}}}").AssertRefused("samples");
    }

    [Theory]
    [InlineData("data.gauges[1].v", """{"data":{"gauges":[{"v":1},{"v":2}]}}""", new double[] { 2 })]
    [InlineData("$.v", """[{"v":1},{"v":"2.5"}]""", new[] { 1, 2.5 })]
    [InlineData("/a.b/c~1d", """{"a.b":{"c/d":[3,null]}}""", new[] { 3, Missing })]
    [InlineData("[1]", "[[1700000000,4],[1700000001,5]]", new double[] { 4, 5 })]
    public void A_path_finds_samples_in_any_shape(string path, string payload, double[] expected) => Assert.Equal(expected, Fields(path).Messages(payload).Values("a"));

    [Fact]
    public void A_path_that_matches_nothing_is_reported() => Fields("strian").Messages("""{"strain":1}""").AssertRefused("none of the configured fields");

    [Fact]
    public void Records_beyond_the_limit_are_refused() =>
        Fields("v").Messages($"[{string.Join(',', Enumerable.Repeat("{\"v\":1}", WireLimits.MessageRecords + 1))}]").AssertRefused("records");

    [Fact]
    public void Telegraf_gives_the_chosen_measurement_with_its_time()
    {
        var sink = WireExample.Format("telegraf", """ "measurement": "blade", "fields": { "a": "root.strain" } """).Messages("""
            {"metrics":[{"name":"cpu","fields":{"root.strain":9}},{"fields":{"root.strain":-145.4},"name":"blade","tags":{},"timestamp":1700000000123456789}]}
            """);
        Assert.Equal([-145.4], sink.Values("a"));
        Assert.Equal(DateTimeOffset.FromUnixTimeSeconds(1_700_000_000).AddTicks(1_234_567), sink.Blocks[0].Time);
    }

    private static WireFormat Fields(string path) => WireExample.Format("json_fields", $$""" "fields": { "a": "{{path}}" } """);
}

using System.Globalization;
using FatigueMonitor.Signals.Wire;
using static FatigueMonitor.Signals.Tests.Wire.Decoding;

namespace FatigueMonitor.Signals.Tests.Wire;

public sealed class TextLineTests
{
    private static readonly WireFormat Csv = WireExample.Format("csv", """ "columns": ["a", "b"], "rate_hz": 50 """);
    private static readonly WireFormat Influx = WireExample.Format("influx", """ "measurement": "blade root", "fields": { "a": "strain, axial" } """);

    [Fact]
    public void Numbers_read_to_the_same_bits_as_the_framework_gives()
    {
        var random = new Random(2);
        for (var trial = 0; trial < 100_000; trial++)
        {
            var digits = random.GetString("0123456789", random.Next(1, 19));
            var text = (random.Next(2) == 0 ? "-" : "") + (random.Next(5) == 0 ? digits : digits.Insert(random.Next(digits.Length + 1), "."));
            Assert.True(WireText.TryReadSample(text, out var value), text);
            Assert.Equal(BitConverter.DoubleToInt64Bits(double.Parse(text, CultureInfo.InvariantCulture)), BitConverter.DoubleToInt64Bits(value));
        }
    }

    [Theory]
    [InlineData("-")]
    [InlineData(".")]
    [InlineData("-.")]
    [InlineData("1.2.3")]
    [InlineData("--1")]
    [InlineData("1-2")]
    [InlineData("0x1F")]
    [InlineData("1e")]
    public void A_broken_number_is_not_read_in_part(string text) => Assert.False(WireText.TryReadSample(text, out _));

    [Fact]
    public void The_tail_of_a_line_that_the_port_was_opened_in_is_not_a_sample() => Assert.Equal([412.5], Csv.Port("2.5,1\n412.5,1\n41").Values("a"));

    [Fact]
    public void The_first_line_counts_when_the_port_was_quiet_before_it()
    {
        var (decoder, sink) = (Csv.CreateDecoder(), new CollectingSink());
        for (var milliseconds = 0; milliseconds < 200; milliseconds += 10)
        {
            decoder.Poll(TimeSpan.FromMilliseconds(milliseconds), sink);
        }

        decoder.DecodeStream("412.5,1\n"u8, sink);
        Assert.Equal([412.5], sink.Values("a"));
        Assert.Equal(50, sink.Blocks[0].RateHz);
    }

    [Theory]
    [InlineData("1", "columns")]
    [InlineData("1,2,3", "columns")]
    [InlineData("1,5\t2,5", "text")]
    [InlineData("HX711 ready", "text")]
    public void A_csv_line_of_another_shape_is_refused(string line, string reason) => Csv.Messages(line).AssertRefused(reason);

    [Theory]
    [InlineData("1,", 1, Missing)]
    [InlineData("1,2,", 1, 2)]
    [InlineData("\uFEFF 1 , +2 ", 1, 2)]
    [InlineData("1e999,-inf", Missing, Missing)]
    public void A_csv_field_without_a_finite_number_is_missing(string line, double a, double b) =>
        Assert.Equal([a, b], Csv.Messages(line).Blocks.Single().Channels.Select(channel => channel.Values.Span[0]));

    [Theory]
    [InlineData("HX711 reading", "HX711 reading: 8412", 8412)]
    [InlineData("Load_cell output val:", "Load_cell output val: -0.25", -0.25)]
    [InlineData("average", "one reading:\t1.5\t| average:\t1.4", 1.4)]
    [InlineData("b", "a=1 kg b=2.5kg", 2.5)]
    [InlineData("b", "a:1,b:2", 2)]
    [InlineData("weight", "Weight: ovf", Missing)]
    public void A_labelled_sample_is_the_number_after_its_label(string label, string line, double expected) => Assert.Equal([expected], Labelled(label).Messages(line).Values("a"));

    [Theory]
    [InlineData("HX711 not found.")]
    [InlineData("max reading: 5")]
    [InlineData("reading: 0x1F")]
    [InlineData("reading: 12,5")]
    [InlineData("reading: 10:30")]
    [InlineData("reading: 1.2.3")]
    public void A_labelled_line_never_gives_a_number_that_only_looks_right(string line) => Labelled("reading").Messages(line).AssertRefused("no configured label");

    [Fact]
    public void A_label_that_misses_its_turn_is_missing_in_that_row()
    {
        var sink = WireExample.Format("labelled", """ "fields": { "a": "a", "b": "b" } """).Messages("a: 1", "a: 2", "b: 3");
        Assert.Equal([1, 2], sink.Values("a"));
        Assert.Equal([Missing, 3], sink.Values("b"));
    }

    [Theory]
    [InlineData("1700000000123456700", 1234567)]
    [InlineData("1700000000123456", 1234560)]
    [InlineData("1700000000123", 1230000)]
    [InlineData("1700000000", 0)]
    public void An_influx_time_keeps_its_digits_at_any_precision(string stamp, long ticks)
    {
        var sink = Influx.Messages($@"blade\ root strain\,\ axial=-7i {stamp}");
        Assert.Equal([-7], sink.Values("a"));
        Assert.Equal(DateTimeOffset.FromUnixTimeSeconds(1_700_000_000).AddTicks(ticks), sink.Blocks[0].Time);
    }

    [Theory]
    [InlineData(@"blade\ root", "not in the Influx")]
    [InlineData(@"blade\ root strain\,\ axial=1 99999999999999999999", "not in the Influx")]
    [InlineData("blade\\ root strain\\,\\ axial=\"12\"", "not a number")]
    public void A_bad_influx_line_is_refused(string line, string reason) => Influx.Messages(line).AssertRefused(reason);

    [Fact]
    public void The_limit_on_lines_in_a_message_is_exact()
    {
        var lines = string.Concat(Enumerable.Repeat("1,2\r\n", WireLimits.MessageRecords));
        Assert.Equal(WireLimits.MessageRecords, Csv.Messages(lines).Values("a").Length);
        Csv.Messages(lines + "1,2\r\n").AssertRefused("10000 lines");
    }

    [Theory]
    [InlineData("csv", "", "add \"columns\"")]
    [InlineData("csv", """ "columns": ["a", "a"] """, "twice")]
    [InlineData("csv", """ "columns": ["a"], "rate_hz": 2e6 """, "out of range")]
    [InlineData("labelled", """ "fields": { "a": "x", "b": "X:" } """, "same label")]
    [InlineData("nmae", "", "nmea")]
    public void A_bad_source_says_how_to_mend_it(string format, string keys, string mend) => Assert.Contains(mend, ConfigurationError(format, keys), StringComparison.Ordinal);

    private static WireFormat Labelled(string label) => WireExample.Format("labelled", $$""" "fields": { "a": "{{label}}" } """);
}

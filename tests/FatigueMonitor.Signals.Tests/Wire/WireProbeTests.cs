using System.Text;
using FatigueMonitor.Signals.Wire;

namespace FatigueMonitor.Signals.Tests.Wire;

public sealed class WireProbeTests
{
    // A Modbus device says nothing unasked.
    public static TheoryData<string> Formats => [.. WireFormats.All.Select(kind => kind.Name).Where(name => name != "modbus")];

    [Theory]
    [MemberData(nameof(Formats))]
    public void Each_format_is_told_from_the_others(string name) =>
        Assert.Equal(name, WireProbe.Recognise(WireExample.All.First(example => example.Name == name).Capture)?.Format.Name);

    [Theory]
    [InlineData("HX711 reading: 84\n", """{"format":"labelled","fields":{"hx711_reading":"HX711 reading"}}""")]
    [InlineData("one reading:\t1.5\t| average:\t1.4\n", """{"format":"labelled","fields":{"one_reading":"one reading","average":"average"}}""")]
    [InlineData("5210,0.45,kg,21.5,\n", """{"format":"csv","columns":["channel1","channel2","-","channel4"]}""")]
    [InlineData("-17.5\r\n", """{"format":"csv","columns":["channel1"]}""")]
    [InlineData("{\"ts\":1700000000,\"d\":{\"s\":[1,2]},\"id\":\"x\"}\n", """{"format":"json_fields","fields":{"d_s":"d.s"},"time":"ts"}""")]
    [InlineData("m,t=1 a=1\nm,t=2 a=2\n", """{"format":"influx","measurement":"m","tags":{"t":"1"},"fields":{"a":"a"}}""")]
    public void The_suggested_keys_fit_the_lines(string line, string settings) =>
        Assert.Equal(settings, Recognise("Scale v2 starting\n" + string.Concat(Enumerable.Repeat(line, 30)))?.Settings.ToJsonString());

    [Fact]
    public void A_bare_number_takes_its_name_from_the_topic() => Assert.Equal(
        """{"format":"json","channel":"wind"}""",
        WireProbe.Recognise(WireCapture.OfMessages([("mast/wind", "11.2"u8.ToArray())]))?.Settings.ToJsonString());

    [Fact]
    public void A_boat_log_offers_only_the_sentences_that_hold_values() => Assert.Equal(
        """{"format":"nmea","fields":{"water":"VHW","wind":"MWV/R","true_wind":"MWV/T"}}""",
        Recognise(File.ReadAllText(Needs.Data("signalk/plaka.log"))[..20_000])?.Settings.ToJsonString());

    [Fact]
    public void Noise_from_a_wrong_baud_rate_is_no_format()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var noise = new byte[200 + (seed * 10)];
            new Random(seed).NextBytes(noise);
            Assert.Null(WireProbe.Recognise(WireCapture.OfStream(noise))?.Settings.ToJsonString());
        }
    }

    private static WireGuess? Recognise(string text) => WireProbe.Recognise(WireCapture.OfStream(Encoding.UTF8.GetBytes(text)));
}

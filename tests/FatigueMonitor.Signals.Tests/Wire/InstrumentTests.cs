using FatigueMonitor.Signals.Wire;
using static FatigueMonitor.Signals.Tests.Wire.Decoding;
using static FatigueMonitor.Signals.Tests.Wire.WireExample;

namespace FatigueMonitor.Signals.Tests.Wire;

public sealed class InstrumentTests
{
    private const double Knot = 1852.0 / 3600;
    private static readonly WireFormat Gill = Format("gill", "");
    private static readonly WireFormat Nortek = Format("nortek", """ "cell": 4 """);

    // The counts and sums were taken from the log with awk.
    [Theory]
    [InlineData("MWV/R", 3617, 8, 36006.71)]
    [InlineData("MWV/T", 3618, 7, 23249.67)]
    [InlineData("VHW", 7250, 0, 34061.82)]
    [InlineData("VDR", 0, 7250, 0)]
    public void A_boat_log_gives_every_reading_and_its_void_ones_are_missing(string sentence, int valid, int missing, double sumKnots)
    {
        var sink = Nmea(sentence).Port(File.ReadAllText(Needs.Data("signalk/plaka.log")) + "\n");
        var speeds = sink.Values("a").ToLookup(double.IsNaN);
        Assert.Equal((valid, missing, 0), (speeds[false].Count(), speeds[true].Count(), sink.Rejections.Count));
        Assert.Equal(sumKnots * Knot, speeds[false].Sum(), 1e-6);
    }

    [Theory]
    [InlineData("MWV/R", "WIMWV,1,R,36,K,A", 10)]
    [InlineData("MWV/R", "WIMWV,1,R,10,S,A", 4.4704)]
    [InlineData("MWV/R", "WIMWV,1,R,99,M,V", Missing)]
    [InlineData("MWV/R", "WIMWV,1,R,,M,A", Missing)]
    [InlineData("VHW", "IIVHW,,T,,M,,N,7.2,K", 2)]
    [InlineData("VHW", "IIVHW,,T,,M,-2,N,,K", 2 * Knot)]
    [InlineData("vdr", "IIVDR,180,T,,M,3,N", 3 * Knot)]
    [InlineData("XDR/LOAD", "YXXDR,A,1,D,ROLL,N,-512.5,N,LOAD", -512.5)]
    [InlineData("XDR/LOAD", "YXXDR,N,,N,LOAD", Missing)]
    public void A_sentence_gives_its_reading_in_metres_a_second(string sentence, string body, double expected) =>
        Assert.Equal(expected, Assert.Single(Nmea(sentence).Port(Sentences(body)).Values("a")), 12);

    [Theory]
    [InlineData("$IIMWV,338,R,93.41,N,A*2C\r\n")]
    [InlineData("$IIMWV,338,R,13.41,N,A\r\n")]
    [InlineData("3.41,N,A*2C\r\n")]
    public void A_sentence_without_its_checksum_is_refused(string line) => Nmea("MWV/R").Port(line).AssertRefused("checksum");

    [Theory]
    [InlineData("XDR/ROLL", "IIXDR,A,-+1.5,D,ROLL", "bad number")]
    [InlineData("MWV/R", "IIMWV,1,R,5,X,A", "unknown unit")]
    public void A_good_checksum_does_not_excuse_bad_content(string sentence, string body, string reason) => Nmea(sentence).Port(Sentences(body)).AssertRefused(reason);

    [Fact]
    public void A_sentence_is_found_behind_a_stamp_or_a_cut_one() =>
        Assert.Equal([13.41 * Knot, 13.41 * Knot], Nmea("MWV/R").Port("12:00:01 $IIMWV,338,R,13.41,N,A*2c\n$IIVH$IIMWV,338,R,13.41,N,A*2C\r").Values("a"));

    [Fact]
    public void The_wind_reference_must_be_chosen() => Assert.Contains("\"MWV/R\" or \"MWV/T\"", ConfigurationError("nmea", """ "fields": { "a": "MWV" } """), StringComparison.Ordinal);

    [Fact]
    public void A_profiler_out_of_water_reads_as_missing_not_as_46_metres_a_second()
    {
        var sink = Nortek.Port(string.Concat("ISC".Select(kind => File.ReadAllText(Needs.Data($"nortek/PNOR{kind}_20260116.nmea")))));
        Assert.Equal(Enumerable.Repeat(Missing, 597), sink.Values("current"));
        Assert.Empty(sink.Rejections);
    }

    [Fact]
    public void The_example_of_the_Nortek_guide_gives_its_speed() =>
        Assert.Equal([0.98], Nortek.Port("$PNORC,102115,090715,4,0.56,-0.80,-1.99,-1.33,0.98,305.2,C,80,88,67,78,13,17,10,18*22\r\n").Values("current"));

    [Theory]
    [InlineData("PNORC,102115,090715,4,-9.00,-9.00,-9.00,-9.00,12.73,225.0,C", Missing)]
    [InlineData("PNORC,102115,090715,4,0.5,-32.77,0,0,32.77,180,C", Missing)]
    [InlineData("PNORC,102115,090715,4,,,,,1.5,,C", Missing)]
    [InlineData("PNORC1,083013,132455,4,11.0,-1.5,-2.0,0.1", 2.5)]
    [InlineData("PNORC1,083013,132455,4,11.0,-32.767,-32.767,-32.767", Missing)]
    public void A_cell_counts_by_its_speed_unless_a_component_is_a_marker(string body, double expected) => Assert.Equal([expected], Nortek.Port(Sentences(body)).Values("current"));

    [Fact]
    public void An_error_code_voids_the_cells_until_it_clears()
    {
        const string Cell = "PNORC,102115,090715,4,1,0,0,0,1.00,90,C";
        Assert.Equal([Missing, 1], Nortek.Port(Sentences("PNORS,1,1,00000100,0", Cell, "PNORS,1,1,00000000,0", Cell)).Values("current"));
    }

    [Fact]
    public void Velocities_along_the_beams_are_not_a_current() =>
        Nortek.Port(Sentences("PNORI,4,S,4,9,0.2,1.0,2", "PNORC,102115,090715,4,1,0,0,0,1.00,90,C")).AssertRefused("ENU or XYZ");

    [Theory]
    [InlineData("Q,156,000.05,M,00,", "19", 0.05)]
    [InlineData("Q,,000.04,M,00,", "2A", 0.04)]
    [InlineData("A,157,000.08,M,+019.83,00,", "1F", 0.08)]
    [InlineData("Q,999,999.99,M,04,", "1A", Missing)]
    public void Gill_messages_from_the_manuals_decode(string body, string checksum, double expected) =>
        Assert.Equal([expected], Gill.Port($"\u0002{body}\u0003{checksum}\r").Values("wind"));

    [Theory]
    [InlineData("Q,229,010.00,N,00,", 10 * Knot)]
    [InlineData("Q,229,036.00,K,60,", 10)]
    [InlineData("Q,229,010.00,P,00,", 4.4704)]
    [InlineData("Q,229,1000.0,F,00,", 5.08)]
    [InlineData("Q,-003.00,+004.00,M,00,", 5)]
    [InlineData("Q,229,012.00,M,08,", Missing)]
    [InlineData("Q,999,999.99,M,00,", Missing)]
    public void Gill_units_and_status_are_honoured(string body, double expected) =>
        Assert.Equal(expected, Assert.Single(Gill.Port($"\u0002{body}\u0003{Xor(body)}\r\n").Values("wind")), 12);

    [Fact]
    public void A_Gill_message_with_a_wrong_checksum_is_refused() => Gill.Port("\u0002Q,229,092.74,M,00,\u000316\r\n").AssertRefused("checksum");

    private static WireFormat Nmea(string sentence) => Format("nmea", $$""" "fields": { "a": "{{sentence}}" } """);
}

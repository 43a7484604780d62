using FatigueMonitor.Settings;
using FatigueMonitor.Studies.Loads;

namespace FatigueMonitor.Studies.Tests.Loads;

public class RecordingSetTests
{
    [Theory]
    [InlineData(600, 1)]
    [InlineData(70, 8)]
    [InlineData(5000, 1)]
    public void Records_hold_the_whole_count_of_a_file_however_it_is_cut(int recordSeconds, int expectedRecords)
    {
        var file = Needs.Data("pcrunch/Test2.outb");
        var set = SettingsFile.Parse($$"""{ "files": ["{{file}}"], "column": "RootMyc1", "record_s": {{recordSeconds}} }""").Read(RecordingSet.Read);

        var records = set.Records(_ => { }, []).ToList();

        Assert.Equal(("kN*m", expectedRecords), (set.Unit!.Symbol, records.Count));
        Assert.Equal(600.1, records.Sum(record => record.Seconds), 0.001);
        Near.Relative(6058.79662, Math.Pow(DamagingRanges.PowerSum(records.SelectMany(record => record.Cycles), 10) / 600, 0.1), 1e-4);
    }

    [Fact]
    public void A_reversing_flow_is_binned_by_its_size_in_metres_a_second()
    {
        using var folder = new TempFolder();
        folder.Write("tide.csv", "time,load,current\n0,1,-100\n1,5,-300\n2,,100\n3,2,300\n");

        var record = SettingsFile.Parse("""{ "files": ["*.csv"], "column": "load", "flow_column": "current", "flow_unit": "cm/s" }""", folder: folder.Root)
            .Read(RecordingSet.Read).Records(_ => { }, []).Single();

        Assert.Equal((3, 2), (record.Seconds, record.FlowMetresPerSecond));
        Near.Relative(Math.Sqrt(4.0 / 3) / 2, record.Turbulence!.Value, 1e-12);
    }

    [Theory]
    [InlineData(""" "files": ["none*.csv"] """, "no file matches")]
    [InlineData(""" "files": ["a.csv", "b.csv"] """, "is in N*m, where the study has kN*m")]
    [InlineData(""" "files": ["c.csv"] """, "Add \"rate_hz\"")]
    public void Recordings_that_cannot_be_used_say_why(string keys, string cause)
    {
        using var folder = new TempFolder();
        folder.Write("a.csv", "time,load (kN*m)\n0,1\n1,5\n");
        folder.Write("b.csv", "time,load (N*m)\n0,1\n1,5\n");
        folder.Write("c.csv", "load\n1\n5\n");

        var error = Assert.Throws<InputException>(() => SettingsFile.Parse($"{{ {keys} }}", folder: folder.Root).Read(RecordingSet.Read).Records(_ => { }, []).ToList());

        Assert.Contains(cause, error.Message);
    }
}

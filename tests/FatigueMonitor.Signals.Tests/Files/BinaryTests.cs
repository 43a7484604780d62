using System.Runtime.InteropServices;
using System.Text;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Signals.Tests.Files;

public class BinaryTests
{
    [Fact]
    public void A_run_saved_as_text_and_as_binary_agrees_in_every_channel()
    {
        var (text, binary) = (File.ReadAllBytes(Needs.Data("pcrunch/AOC_WSt.out")), File.ReadAllBytes(Needs.Data("pcrunch/AOC_WSt.outb")));
        var columns = Saved.Read(binary, "2").Columns;
        Assert.Equal(columns, Saved.Read(text, "2").Columns);
        foreach (var column in columns.Skip(1))
        {
            var (printed, packed) = (Saved.Read(text, column.Name), Saved.Read(binary, column.Name));
            var rounding = 6e-4 * printed.Values.Max(Math.Abs);
            Assert.Equal(printed.Values, packed.Values, (a, b) => Math.Abs(a - b) <= rounding);
            Assert.Equal(printed.First.RateHz!.Value, packed.First.RateHz!.Value, 1e-6);
        }
    }

    [Theory]
    [InlineData("openfast_toolbox/FASTOutBin.outb")]
    [InlineData("openfast_toolbox/FASTOutBin_ID4.outb")]
    public void A_binary_file_is_read_to_its_last_byte_or_refused(string name)
    {
        var bytes = File.ReadAllBytes(Needs.Data(name));
        Assert.Equal(new("Time", "s", false), Saved.Read(bytes, "2").Columns[0]);
        Assert.Contains("ends after", Assert.Throws<InputException>(() => Saved.Read(bytes[..^1], "2")).Message);
        Assert.Contains("more follows", Assert.Throws<InputException>(() => Saved.Read([.. bytes, 0], "2")).Message);
    }

    [Fact]
    public void The_layout_with_packed_times_is_unpacked()
    {
        var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write((short)1);
        writer.Write(MemoryMarshal.AsBytes<int>([1, 3]));
        writer.Write(MemoryMarshal.AsBytes<double>([1000, -500]));
        writer.Write(MemoryMarshal.AsBytes<float>([4, 10]));
        writer.Write(0);
        writer.Write(Encoding.Latin1.GetBytes("Time      Moment    (s)       (kN·m)    "));
        writer.Write(MemoryMarshal.AsBytes<int>([1500, 1750, 2000]));
        writer.Write(MemoryMarshal.AsBytes<short>([10, 14, -30]));

        var saved = Saved.Read(bytes.ToArray());
        Assert.Equal([0, 1, -10], saved.Values);
        Assert.Equal((2.0, 4.0, "kN·m"), (saved.First.ElapsedSeconds, saved.First.RateHz, saved.Columns[1].Unit));
    }

    [Fact]
    public void Raw_doubles_are_read_exactly_and_infinity_is_missing()
    {
        var values = Enumerable.Range(0, 40_003).Select(index => Math.Sin(index)).ToArray();
        (values[5], values[^1]) = (double.PositiveInfinity, double.NegativeInfinity);
        var bytes = MemoryMarshal.AsBytes(values.AsSpan()).ToArray();
        Assert.Equal(values.Select(value => double.IsFinite(value) ? value : double.NaN), Saved.Read(bytes, name: "a.F64").Values);
        Assert.Contains("multiple of 8", Assert.Throws<InputException>(() => Saved.Read(bytes[..^3], name: "a.f64")).Message);
        Assert.Contains("not text", Assert.Throws<InputException>(() => Saved.Read(bytes, name: "a.bin")).Message);
    }
}

namespace FatigueMonitor.Fatigue.Tests;

/// <summary>Ledgers hold these bytes for decades. A later format gets a new number and new rows here; these rows never change.</summary>
public class StoredFormatTests
{
    // Format, gate 0.5, 9 samples, 1 missing, no overflows, then the three points 0, 4 and 1.
    private const string Counter = "01" + "000000000000E03F" + "0900000000000000" + "0100000000000000" + "0000000000000000"
        + "03000000" + "0000000000000000" + "0000000000001040" + "000000000000F03F";

    // Format, 2 cycles, largest range 4, one compacted cycle (range 4, mean -1, count 2), no table.
    private const string Compacted = "01" + "0000000000000040" + "0000000000001040" + "01000000" + "00008040" + "000080BF" + "00000040" + "00";

    // The same cycles as a table: floor 2^-100, one cell, its key, then the sums of r, m, r², m², r³, m³, 1 and r·m.
    private const string Table = "01" + "0000000000000040" + "0000000000001040" + "00000000" + "01" + "000000000000B039" + "01000000" + "22C01040"
        + "0000000000002040" + "00000000000000C0" + "0000000000004040" + "0000000000000040" + "0000000000006040" + "00000000000000C0" + "0000000000000040" + "00000000000020C0";

    [Fact]
    public void ACounterInFormatOneIsRead()
    {
        var counter = TestSignals.Restore(Convert.FromHexString(Counter), RainflowCounter.Read);
        Assert.Equal((0.5, 9, 1, 0), (counter.Gate, counter.Samples, counter.MissingSamples, counter.Overflows));
        Assert.Equal([0, 4, 1], counter.GetResidue());
        Assert.Equal(Counter, Convert.ToHexString(TestSignals.Bytes(counter.Write)));
    }

    [Theory]
    [InlineData(Compacted), InlineData(Table)]
    public void ASpectrumInFormatOneIsRead(string hex)
    {
        var spectrum = TestSignals.Restore(Convert.FromHexString(hex), LoadSpectrum.Read);
        Assert.Equal([new(4, -1, 2)], spectrum.ToCycles());
        Assert.Equal(hex, Convert.ToHexString(TestSignals.Bytes(spectrum.Write)));
    }

    [Theory]
    [InlineData(Counter), InlineData(Compacted), InlineData(Table)]
    public void BytesCutShortOrFromALaterVersionAreRefused(string hex)
    {
        var bytes = Convert.FromHexString(hex);
        Func<BinaryReader, object> read = hex == Counter ? RainflowCounter.Read : LoadSpectrum.Read;
        Assert.All(Enumerable.Range(0, bytes.Length), length => Assert.Throws<InvalidDataException>(() => TestSignals.Restore(bytes[..length], read)));
        Assert.Contains("has format 2", Assert.Throws<InvalidDataException>(() => TestSignals.Restore([2, .. bytes[1..]], read)).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Counter, "000000000000F03F", "0000000000002040")] // 0, 4, 8 does not turn
    [InlineData(Counter, "000000000000F03F", "000000000000F87F")] // NaN
    [InlineData(Counter, "03000000", "FFFFFF7F")] // two billion points
    [InlineData(Compacted, "00008040", "000080C0")] // a negative range
    [InlineData(Compacted, "BF00000040", "BF00008040")] // counts that miss the total
    [InlineData(Table, "22C01040", "00000000")] // a key that names no cell
    [InlineData(Table, "B039", "B139")] // a floor that is no power of two
    public void ImpossibleValuesAreRefused(string hex, string good, string bad) => Assert.Throws<InvalidDataException>(() => TestSignals.Restore<object>(
        Convert.FromHexString(hex.Replace(good, bad, StringComparison.Ordinal)), hex == Counter ? RainflowCounter.Read : LoadSpectrum.Read));
}

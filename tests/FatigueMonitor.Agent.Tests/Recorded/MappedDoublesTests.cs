using System.IO.Compression;
using System.Runtime.InteropServices;
using FatigueMonitor.Agent.Recorded;

namespace FatigueMonitor.Agent.Tests.Recorded;

public sealed class MappedDoublesTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task AMappedFileCountsAsAStreamedOneDoesAcrossWindows()
    {
        double[] samples = [.. Enumerable.Range(0, 2_200_003).Select(i => i % 99_991 == 5 ? double.NegativeInfinity : (i % 101) + (i % 7919))];
        File.WriteAllBytes(_folder.PathOf("a.f64"), MemoryMarshal.AsBytes(samples.AsSpan()));
        using (var packed = new GZipStream(File.Create(_folder.PathOf("a.f64.gz")), CompressionLevel.NoCompression))
        {
            packed.Write(MemoryMarshal.AsBytes(samples.AsSpan()));
        }

        var (mapped, streamed) = (await Invocation.Json("count", _folder.PathOf("a.f64")), await Invocation.Json("count", _folder.PathOf("a.f64.gz")));
        Assert.Equal(23, (int)mapped["missing_samples"]!);
        Assert.Equal(streamed.ToJsonString(), mapped.ToJsonString());
    }

    [Fact]
    public void AFileThatShrinksIsAnErrorAndNotACrash()
    {
        using var file = new FileStream(_folder.PathOf("a.f64"), FileMode.Create, FileAccess.ReadWrite);
        file.SetLength(40 << 20);
        Assert.Contains("became shorter", Assert.Throws<IOException>(() => MappedDoubles.TryRead(file, _ => file.SetLength(8))).Message, StringComparison.Ordinal);
    }
}

using System.Globalization;

namespace FatigueMonitor.Benchmarks.Device;

/// <summary>What Linux has counted for a process so far. Own memory leaves out mapped files. Written bytes are whole pages, as they go to the disk.</summary>
internal sealed record Usage(double CpuSeconds, double ResidentMegabytes, double PeakMegabytes, double OwnMegabytes, long WrittenBytes)
{
    private const double TicksPerSecond = 100;

    public static Usage Of(int process)
    {
        long Field(string file, string name) =>
            long.Parse(File.ReadLines($"/proc/{process}/{file}").First(line => line.StartsWith($"{name}:", StringComparison.Ordinal)).Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)[1], CultureInfo.InvariantCulture);
        var ticks = File.ReadAllText($"/proc/{process}/stat").Split(") ")[1].Split(' ')[11..13].Sum(field => long.Parse(field, CultureInfo.InvariantCulture));
        return new(ticks / TicksPerSecond, Field("status", "VmRSS") * 1024 / 1e6, Field("status", "VmHWM") * 1024 / 1e6, Field("status", "RssAnon") * 1024 / 1e6, Field("io", "write_bytes"));
    }
}

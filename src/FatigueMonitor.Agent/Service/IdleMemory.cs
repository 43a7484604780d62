using System.Globalization;
using FatigueMonitor.Agent.Native;

namespace FatigueMonitor.Agent.Service;

/// <summary>Gives back what the sample path does not need: the garbage of a start or an assessment, and the pages of the program that only they use.</summary>
internal sealed class IdleMemory
{
    // Left alone, the collector lets the heap double, and keeps what it then frees.
    private const double ToleratedGrowth = 1.15;
    private const long ToleratedBytes = 3 << 20;

    private long _keptBytes;

    public void ReleaseIfGrown()
    {
        if (GC.GetGCMemoryInfo().TotalCommittedBytes > (ToleratedGrowth * _keptBytes) + ToleratedBytes)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            _keptBytes = GC.GetGCMemoryInfo().TotalCommittedBytes;
            UnmapProgram();
        }
    }

    private static void UnmapProgram()
    {
        if (!OperatingSystem.IsLinux() || !File.Exists("/proc/self/smaps"))
        {
            return;
        }

        // Only read-only mappings that still equal the file are dropped. The kernel maps a page again when it is next used.
        string? addresses = null;
        foreach (var line in File.ReadAllLines("/proc/self/smaps"))
        {
            switch (line.Split(' ', 6, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
            {
                case [var range, "r-xp" or "r--p", _, _, _, var file] when file == Environment.ProcessPath:
                    addresses = range;
                    break;
                case ["Anonymous:", var changed, ..]:
                    if (changed == "0" && addresses?.Split('-') is [var from, var to])
                    {
                        _ = Libc.Advise(Address(from), Address(to) - Address(from), Libc.DoNotNeed);
                    }

                    addresses = null;
                    break;
            }
        }
    }

    private static nuint Address(string hex) => nuint.Parse(hex, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
}

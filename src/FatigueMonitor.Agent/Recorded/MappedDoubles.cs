using System.IO.MemoryMappedFiles;

namespace FatigueMonitor.Agent.Recorded;

/// <summary>Lends out a file of raw doubles where it lies in the page cache. Copying it out would take as long as counting a smooth signal.</summary>
internal static class MappedDoubles
{
    // Mapped pages count as the process's memory, so only a window is mapped at a time.
    private const int WindowBytes = 16 << 20;

    /// <summary>Returns false, having read nothing, if the file cannot be mapped or does not hold a whole number of doubles.</summary>
    public static unsafe bool TryRead(FileStream file, Action<ReadOnlySpan<double>> take)
    {
        var length = file.Length;
        using var map = length % sizeof(double) == 0 ? TryMap(file) : null;
        for (long start = 0; map is not null && start < length; start += WindowBytes)
        {
            // Touching a page past the end would kill the process, so a file that is being cut down is given up early.
            var bytes = file.Length >= length ? (int)Math.Min(WindowBytes, length - start) : throw new IOException($"{file.Name} became shorter while it was read.");
            using var window = map.CreateViewAccessor(start, bytes, MemoryMappedFileAccess.Read);
            file.Position = start + bytes;
            take(new((byte*)window.SafeMemoryMappedViewHandle.DangerousGetHandle() + window.PointerOffset, bytes / sizeof(double)));
        }

        return map is not null;
    }

    private static MemoryMappedFile? TryMap(FileStream file)
    {
        MemoryMappedFile? map = null;
        try
        {
            // A file system that cannot map says so only when a view is asked for.
            map = MemoryMappedFile.CreateFromFile(file, null, 0, MemoryMappedFileAccess.Read, HandleInheritability.None, leaveOpen: true);
            map.CreateViewAccessor(0, sizeof(double), MemoryMappedFileAccess.Read).Dispose();
            return map;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            map?.Dispose();
            return null;
        }
    }
}

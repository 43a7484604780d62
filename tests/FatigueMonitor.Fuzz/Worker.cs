namespace FatigueMonitor.Fuzz;

/// <summary>The process that afl-fuzz starts and feeds.</summary>
internal static class Worker
{
    // Processor time, because on a busy machine the time that passes says nothing about the input.
    private static readonly TimeSpan CpuLimit = TimeSpan.FromSeconds(3);

    public static void Serve(Lazy<FuzzTarget> target) => SharpFuzz.Fuzzer.Run(stream =>
    {
        var input = new MemoryStream();
        stream.CopyTo(input);
        var started = Environment.CpuUsage.TotalTime;
        target.Value.Run(input.ToArray());
        if (Environment.CpuUsage.TotalTime - started > CpuLimit)
        {
            throw new TimeoutException("One input took too long.");
        }
    });
}

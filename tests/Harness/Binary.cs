namespace FatigueMonitor.TestSupport;

/// <summary>The real fatigue-monitor: the published one that FATIGUE_MONITOR_BINARY names, else the one built beside the tests.</summary>
internal static class Binary
{
    public static string Path { get; } = Environment.GetEnvironmentVariable("FATIGUE_MONITOR_BINARY") ?? System.IO.Path.Combine(AppContext.BaseDirectory, "fatigue-monitor");

    public static ChildProcess Start(params IEnumerable<string> arguments) => new(Path, arguments);

    public static Task<Outcome> RunAsync(params IEnumerable<string> arguments) => ChildProcess.RunAsync(Path, arguments);
}

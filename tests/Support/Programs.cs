namespace FatigueMonitor.TestSupport;

internal static class Programs
{
    /// <summary>The full path of a program on PATH; null when it is not installed.</summary>
    public static string? Find(string name) =>
        $"{Environment.GetEnvironmentVariable("PATH")}:/usr/sbin".Split(':').Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
}

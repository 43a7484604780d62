namespace FatigueMonitor.TestSupport;

/// <summary>Where a test would skip, a benchmark stops.</summary>
internal static class Needs
{
    public static string Tool(string name) => Programs.Find(name) ?? throw new FileNotFoundException($"This benchmark needs the program {name}.");
}

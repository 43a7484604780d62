namespace FatigueMonitor.TestSupport;

/// <summary>What a test needs from outside the checkout. Without it the test skips, except in CI, where it fails.</summary>
internal static class Needs
{
    /// <summary>The full path of a public data file, such as <c>pcrunch/Test2.outb</c>.</summary>
    public static string Data(string relativePath)
    {
        var folder = Environment.GetEnvironmentVariable("FATIGUE_MONITOR_DATA") ?? Repository.PathOf("../shared/data");
        var path = Path.Combine(folder, relativePath);
        That(File.Exists(path), $"the public data file {relativePath}");
        return path;
    }

    /// <summary>The full path of a program on PATH.</summary>
    public static string Tool(string name)
    {
        var path = Programs.Find(name);
        That(path is not null, $"the program {name}");
        return path!;
    }

    public static void That(bool present, string what)
    {
        Assert.True(present || Environment.GetEnvironmentVariable("CI") != "true", $"CI needs {what}.");
        Assert.SkipUnless(present, $"Needs {what}.");
    }
}

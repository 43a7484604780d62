namespace FatigueMonitor.Agent.Mqtt;

internal static class Topics
{
    /// <summary>The full topic of something that a turbine's agent publishes.</summary>
    public static string Of(string turbine, string below) => $"fatigue/{Level(turbine)}/{below}";

    public static string Records(string detail) => $"records/{Level(detail)}";

    public static string Alarm(string name) => $"alarms/{Level(name)}";

    /// <summary>A user's name as one level: the characters that MQTT gives a meaning are percent-encoded.</summary>
    public static string Level(string name) => string.Concat(name.Select(letter => letter is '/' or '+' or '#' or '%' ? $"%{(int)letter:X2}" : $"{letter}"));
}

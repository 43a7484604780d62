using FatigueMonitor.Monitoring.Configuration;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Agent.Configuration;

/// <summary>Mistakes between sources that would count samples twice, mix two signals, or leave a channel unfed.</summary>
internal static class SourceRules
{
    public static void Check(Section root, IReadOnlyList<SourceSettings> sources, MonitorSettings monitor)
    {
        Names.RequireDistinct(root, "sources", sources.Select(source => source.Name));
        foreach (var (first, second) in sources.Index().SelectMany(one => sources.Skip(one.Index + 1).Select(other => (one.Item, other))))
        {
            if (Conflict(first, second, monitor) is { } conflict)
            {
                throw root.Error("sources", $"\"{first.Name}\" and \"{second.Name}\" {conflict}");
            }
        }

        List<string> offered = [.. sources.SelectMany(source => source.Format.Channels ?? [])];
        if (sources.Count > 0 && sources.All(source => source.Format.Channels is not null) && monitor.ChannelNames.Except(offered).FirstOrDefault() is { } unfed)
        {
            throw root.Error("sources", $"no source gives the channel \"{unfed}\". {Spelling.Hint(unfed, offered)}");
        }
    }

    private static string? Conflict(SourceSettings first, SourceSettings second, MonitorSettings monitor)
    {
        if (first.Serial is { } serial && serial.Port == second.Serial?.Port)
        {
            return $"both read {serial.Port}. Make them one source.";
        }

        if (first.Topic is { } topic && second.Topic is { } other && Overlap(topic.Split('/'), other.Split('/'))
            && (topic != other || first.Format.Channels is null || second.Format.Channels is null))
        {
            return "can match the same message, which would then count twice. Give each its own topic.";
        }

        return first.Format.Channels?.Intersect(second.Format.Channels ?? []).Intersect(monitor.ChannelNames).FirstOrDefault() is { } shared
            ? $"both give the channel \"{shared}\". Rename one."
            : null;
    }

    private static bool Overlap(ReadOnlySpan<string> left, ReadOnlySpan<string> right) =>
        left is ["#"] || right is ["#"] || (left.IsEmpty || right.IsEmpty
            ? left.IsEmpty && right.IsEmpty
            : (left[0] == right[0] || left[0] == "+" || right[0] == "+") && Overlap(left[1..], right[1..]));
}

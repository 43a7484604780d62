using FatigueMonitor.Reports;

namespace FatigueMonitor.Agent.Demo;

/// <summary>For a log or a pipe: a line every few seconds, and one with its reasons whenever the decision changes.</summary>
internal sealed class LineView(TextWriter output)
{
    private const double SpacingSeconds = 5;

    private string? _gist;
    private string? _clock;
    private double _due;

    public void Show(DemoFrame frame)
    {
        var (status, gist) = (frame.Status, frame.Status.Decision.Gist());
        if (gist == _gist && frame.Seconds < _due && !(frame.IsLast && frame.Clock != _clock))
        {
            return;
        }

        var damage = string.Join(", ", status.Details.Select(detail => $"{detail.Name} {Numbers.Format(detail.Damage.Total, 3)} (measured {detail.Damage.Measured:0.0000e0})"));
        output.WriteLine($"{frame.Clock} {frame.State,-7} flow {frame.Flow,9}  pf next year {Numbers.Format(status.Risk?.PfNextYear, 2)}  damage {damage}");
        foreach (var reason in gist == _gist ? [] : status.Decision.Reasons)
        {
            output.WriteLine($"      {reason.Code}: {reason.Message}");
        }

        (_gist, _clock, _due) = (gist, frame.Clock, (Math.Floor(frame.Seconds / SpacingSeconds) + 1) * SpacingSeconds);
    }
}

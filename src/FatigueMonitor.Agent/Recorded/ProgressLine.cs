using FatigueMonitor.Reports;
using FatigueMonitor.Signals.Files;

namespace FatigueMonitor.Agent.Recorded;

/// <summary>Shows how far a long file has been read: one line that rewrites itself on a terminal, and a line now and then in a log.</summary>
internal sealed class ProgressLine(TextWriter error, bool isTerminal, TimeProvider clock) : IDisposable
{
    private const string EraseLine = "\r\e[K";

    private readonly long _started = clock.GetTimestamp();
    private double _dueSeconds = isTerminal ? 1 : 2;
    private bool _shown;

    public ProgressLine(TextWriter error)
        : this(error, error == Console.Error && !Console.IsErrorRedirected, TimeProvider.System)
    {
    }

    public void Show(IRecording recording, long samples) =>
        Show(() => $"{Path.GetFileName(recording.Name)}: {(recording.Progress is { } share ? $"{100 * share:0}% read, " : "")}{Numbers.Count(samples)} samples");

    /// <summary>Asks for the text only when it is time to show it.</summary>
    public void Show(Func<string> describe)
    {
        var seconds = clock.GetElapsedTime(_started).TotalSeconds;
        if (seconds >= _dueSeconds)
        {
            var text = describe();
            error.Write(isTerminal ? EraseLine + text : text + Environment.NewLine);
            (_dueSeconds, _shown) = (seconds + (isTerminal ? 0.2 : 10), true);
        }
    }

    public void Dispose() => error.Write(_shown && isTerminal ? EraseLine : "");
}

using System.Threading.Channels;

namespace FatigueMonitor.Agent.Service;

/// <summary>Wakes one loop. Any number of signals before it looks count as one, and signalling never blocks.</summary>
internal sealed class Wakeup
{
    private readonly Channel<bool> _signal = Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });

    public void Signal() => _signal.Writer.TryWrite(true);

    /// <summary>Returns whether it was signalled before the time ran out.</summary>
    public async Task<bool> WaitAsync(double seconds, CancellationToken cancellation)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(TimeSpan.FromSeconds(Math.Max(0, seconds)));
        await ((Task)_signal.Reader.WaitToReadAsync(limit.Token).AsTask()).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancellation.ThrowIfCancellationRequested();
        return _signal.Reader.TryRead(out _);
    }
}

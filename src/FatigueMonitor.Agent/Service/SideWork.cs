namespace FatigueMonitor.Agent.Service;

/// <summary>
/// Runs jobs that block or compute, one at a time and off the thread pool. Samples and decisions travel on the pool, which on a
/// small machine has so few threads that two jobs waiting for a slow disk would hold them up.
/// </summary>
internal sealed class SideWork
{
    private const int MostWaiting = 32;

    private readonly Lock _gate = new();
    private Task _last = Task.CompletedTask;
    private int _waiting;

    /// <summary>Null when too many jobs wait already.</summary>
    public Task<T>? TryRun<T>(Func<T> job)
    {
        lock (_gate)
        {
            if (_waiting >= MostWaiting)
            {
                return null;
            }

            _waiting++;
            var next = _last.ContinueWith(_ => Run(job), CancellationToken.None, TaskContinuationOptions.LongRunning, TaskScheduler.Default);
            _last = next;
            return next;
        }
    }

    private T Run<T>(Func<T> job)
    {
        try
        {
            return job();
        }
        finally
        {
            lock (_gate)
            {
                _waiting--;
            }
        }
    }
}

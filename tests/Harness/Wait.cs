using System.Diagnostics;

namespace FatigueMonitor.TestSupport;

/// <summary>Waits on another process. The deadline only ends a test that has already failed.</summary>
internal static class Wait
{
    public static readonly TimeSpan Deadline = TimeSpan.FromSeconds(120);

    public static async Task<T> ForAsync<T>(Func<Task<T>> read, Func<T, bool> isDone, Func<string> what)
    {
        var watch = Stopwatch.StartNew();
        for (var pause = 10; ; pause = Math.Min(200, 2 * pause))
        {
            var value = await read();
            if (isDone(value))
            {
                return value;
            }

            await Task.Delay(watch.Elapsed < Deadline ? pause : throw new TimeoutException($"Gave up waiting for {what()}\nLast seen: {value}"));
        }
    }

    public static Task UntilAsync(Func<bool> isDone, string what) => ForAsync(() => Task.FromResult(isDone()), done => done, () => what);
}

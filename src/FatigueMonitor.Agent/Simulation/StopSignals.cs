using System.Runtime.InteropServices;

namespace FatigueMonitor.Agent.Simulation;

/// <summary>Turns Ctrl-C, SIGTERM and a closed terminal into a cancellation, so that a command can tidy up.</summary>
internal sealed class StopSignals : IDisposable
{
    private readonly CancellationTokenSource _source;
    private readonly PosixSignalRegistration[] _registrations;

    public StopSignals(CancellationToken outer)
    {
        _source = CancellationTokenSource.CreateLinkedTokenSource(outer);
        _registrations = [.. new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP }.Select(signal => PosixSignalRegistration.Create(signal, context =>
        {
            context.Cancel = true;
            Stop();
        }))];
    }

    public CancellationToken Token => _source.Token;

    public void Stop() => _ = _source.CancelAsync();

    public void Dispose()
    {
        Array.ForEach(_registrations, registration => registration.Dispose());
        _source.Dispose();
    }
}

using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Service;
using FatigueMonitor.Monitoring;
using FatigueMonitor.Monitoring.Timing;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Agent.Storage;

/// <summary>The ledger as of its last commit, for commands that only read. It works whether or not the service runs, and changes nothing.</summary>
internal sealed class LedgerSnapshot : IDisposable
{
    private LedgerSnapshot(AgentSettings settings, LedgerReader reader) =>
        (Settings, Reader, Monitor) = (settings, reader, new TurbineMonitor(settings.Monitor, reader, Now, "stored"));

    public AgentSettings Settings { get; }

    /// <summary>Records, the audit trail and waveforms, all from the same commit as <see cref="Monitor"/>.</summary>
    public LedgerReader Reader { get; }

    /// <summary>On the configuration as it is now. Call <c>AssessNow(Now)</c> for probabilities.</summary>
    public TurbineMonitor Monitor { get; }

    public Instant Now { get; } = new Clock(TimeProvider.System).Now;

    public static LedgerSnapshot Open(string configPath) => Open(AgentSettings.Load(configPath));

    public static LedgerSnapshot Open(AgentSettings settings)
    {
        var path = Existing(new(settings.Storage.Folder));
        LedgerReader? reader = null;
        try
        {
            return new(settings, reader = LedgerReader.Open(path));
        }
        catch (Exception failure) when (Database.IsStorageFailure(failure))
        {
            reader?.Dispose();
            throw Unreadable(path, failure);
        }
    }

    public static string Existing(StateFolder folder) => File.Exists(folder.Ledger)
        ? folder.Ledger
        : throw new InputException($"There is no ledger in {folder.Root} that this user can see. Start the agent with run, seed it with replay --state-dir, or check the folder's permissions.");

    public static InputException Unreadable(string path, Exception failure) => new(
        Database.IsDamage(failure)
            ? $"{path} is damaged: {failure.Message} Start the agent, which restores its last automatic backup, or use restore."
            : $"{path} cannot be read: {failure.Message} Check its permissions and its disk.",
        failure);

    public void Dispose() => Reader.Dispose();
}

using System.CommandLine;
using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Control;
using FatigueMonitor.Agent.Service;
using FatigueMonitor.Agent.Storage;
using FatigueMonitor.Monitoring.Alarms;
using FatigueMonitor.Reports;

namespace FatigueMonitor.Agent.Commands;

internal static class BackupCommands
{
    public static IEnumerable<Command> All => [Backup(), Restore()];

    private static Command Backup()
    {
        var (file, config) = (new Argument<string>("FILE") { Description = "The new file to write." }, CommonOptions.Config());
        var command = new Command("backup", "Copy the whole ledger to one file. The service may be running.") { file, config };
        command.SetAction(async (parsed, _) =>
        {
            var folder = AgentSettings.Load(parsed.GetRequiredValue(config)).Storage.Folder;

            // Asking for the status makes a running agent commit.
            await ControlSocket.AskAsync(folder, new(ControlSocket.StatusRequest, Environment.UserName));
            var mark = ManualBackups.Create(new(folder), parsed.GetRequiredValue(file));
            await parsed.InvocationConfiguration.Output.WriteLineAsync($"Wrote and verified {parsed.GetValue(file)}: the ledger as of {Numbers.Time(mark.Time)}.");
        });
        return command;
    }

    private static Command Restore()
    {
        var (file, config) = (new Argument<string>("FILE") { Description = "A file that backup wrote." }, CommonOptions.Config());
        var command = new Command("restore", "Put a backup in place, with the service stopped. The ledger that it replaces is set aside.") { file, config };
        command.SetAction(parsed =>
        {
            var settings = AgentSettings.Load(parsed.GetRequiredValue(config));
            var (mark, aside) = ManualBackups.Restore(new(settings.Storage.Folder), parsed.GetRequiredValue(file), TimeProvider.System.GetUtcNow());
            var message = $"Restored the ledger as of {Numbers.Time(mark.Time)}. The time since is estimated as an outage.{(aside is null ? "" : $" What it replaced is in {aside}.")}";
            using var logs = Logs.ToStandardError(LogLevel.Warning);
            using var core = AgentCore.Open(settings, logs.CreateLogger("agent"));
            core.Pipeline.Use((monitor, now) => monitor.Logbook.Record(new AuditEvent(now.Utc, "restore", null, message, Environment.UserName)));
            core.CommitOrThrow(backUp: true);
            parsed.InvocationConfiguration.Output.WriteLine(message);
        });
        return command;
    }
}

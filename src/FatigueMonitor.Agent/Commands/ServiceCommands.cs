using System.CommandLine;
using System.Runtime.InteropServices;
using System.Text.Json;
using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Control;
using FatigueMonitor.Agent.Service;
using FatigueMonitor.Agent.Storage;
using FatigueMonitor.Monitoring.Status;
using FatigueMonitor.Reports;
using FatigueMonitor.Settings;
using FatigueMonitor.Studies;

namespace FatigueMonitor.Agent.Commands;

internal static class ServiceCommands
{
    public static IEnumerable<Command> All => [Run(), Check(), Status()];

    private static Command Run()
    {
        var config = CommonOptions.Config();
        var command = new Command("run", "Run the service. SIGTERM stops it cleanly, and SIGHUP reloads the configuration.") { config };
        command.SetAction((parsed, _) => RunAsync(AgentSettings.Load(parsed.GetRequiredValue(config))));
        return command;
    }

    private static Command Check()
    {
        var (config, json) = (CommonOptions.Config(), CommonOptions.Json());
        var command = new Command("check", "Validate a configuration, and print it as understood, with its defaults.") { config, json };
        command.SetAction(parsed =>
        {
            var (settings, output) = (AgentSettings.Load(parsed.GetRequiredValue(config)), parsed.InvocationConfiguration.Output);
            output.WriteLine(parsed.GetValue(json) ? Json.ToText(settings.Understood) : $"{TextRenderer.Render(SettingsReport.Of(settings))}\n{Json.ToText(settings.Understood)}");
        });
        return command;
    }

    private static Command Status()
    {
        var (config, json) = (CommonOptions.Config(), CommonOptions.Json());
        var command = new Command("status", "Print the decision, damage and probabilities, whether or not the service runs.") { config, json };
        command.SetAction(async (parsed, _) =>
            StatusReport.Print(await StatusAsync(AgentSettings.Load(parsed.GetRequiredValue(config))), parsed.GetValue(json), parsed.InvocationConfiguration.Output));
        return command;
    }

    private static async Task<TurbineStatus> StatusAsync(AgentSettings settings)
    {
        if (await ControlSocket.AskAsync(settings.Storage.Folder, new(ControlSocket.StatusRequest, Environment.UserName)) is { Status: { } live })
        {
            return JsonSerializer.Deserialize(live, PublishedJson.Default.TurbineStatus)!;
        }

        using var stored = LedgerSnapshot.Open(settings);
        stored.Monitor.AssessNow(stored.Now);
        return stored.Monitor.Status(stored.Now);
    }

    private static async Task<int> RunAsync(AgentSettings settings)
    {
        if (settings.Sources.Count == 0)
        {
            throw new InputException($"{settings.FileName}: run needs \"sources\". The probe command prints one to paste.");
        }

        using var stop = new CancellationTokenSource();
        var reload = new Wakeup();
        using var terminate = On(PosixSignal.SIGTERM, () => _ = stop.CancelAsync());
        using var interrupt = On(PosixSignal.SIGINT, () => _ = stop.CancelAsync());
        using var hangUp = On(PosixSignal.SIGHUP, reload.Signal);
        using var logs = Logs.ToStandardError();
        await using var agent = await RunningAgent.StartAsync(settings, logs);
        while (!stop.IsCancellationRequested && !agent.Failed.IsCancellationRequested)
        {
            using var either = CancellationTokenSource.CreateLinkedTokenSource(stop.Token, agent.Failed);
            var waiting = reload.WaitAsync(TimeSpan.FromDays(1).TotalSeconds, either.Token);
            await ((Task)waiting).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (waiting is { IsCompletedSuccessfully: true, Result: true })
            {
                await agent.ReloadAsync();
            }
        }

        return stop.IsCancellationRequested ? 0 : 1;
    }

    private static PosixSignalRegistration On(PosixSignal signal, Action act) => PosixSignalRegistration.Create(signal, context =>
    {
        context.Cancel = true;
        act();
    });
}

using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Control;
using FatigueMonitor.Agent.Mqtt;
using FatigueMonitor.Agent.Service;
using FatigueMonitor.Agent.Simulation;
using FatigueMonitor.FirmwareSim.Node;
using FatigueMonitor.Reports;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Agent.Demo;

/// <summary>The real service and a simulated node in one process. They meet only at the broker, as they would in the field.</summary>
internal sealed class DemoRun(DemoPlan plan, TextWriter output, TextWriter error)
{
    private const double AssessmentSpacingSeconds = 10;
    private static readonly TimeSpan FrameInterval = TimeSpan.FromMilliseconds(250);

    public async Task<int> RunAsync(StopSignals signals)
    {
        using var folder = new DemoFolder();
        using var logs = Logs.ToStandardError(LogLevel.Error);
        var settings = folder.Configure(plan, DateTimeOffset.UtcNow);
        try
        {
            await error.WriteLineAsync($"Simulating {Numbers.Format(plan.HistorySeconds / 3600, 3)} hours of history...");
            await DemoHistory.FillAsync(settings, plan, logs.CreateLogger("history"), signals.Token);
            await using var agent = await RunningAgent.StartAsync(settings, logs);
            agent.Core.Assessments.SpacingSeconds = AssessmentSpacingSeconds;
            while (!agent.Core.Links.BrokerIsUp)
            {
                await Task.Delay(FrameInterval / 10, signals.Token);
            }

            Introduce(agent, folder);
            using var failure = agent.Failed.Register(signals.Stop);
            await WatchAsync(agent, signals);
            return agent.Failed.IsCancellationRequested ? 1 : 0;
        }
        catch (OperationCanceledException) when (signals.Token.IsCancellationRequested)
        {
            return 0;
        }
    }

    private void Introduce(RunningAgent agent, DemoFolder folder)
    {
        var settings = agent.Core.Settings;
        output.WriteLine($"Dashboard: {agent.Url}/");
        output.WriteLine($"Command token: {folder.Token}");
        output.WriteLine($"  To acknowledge and reset there, open {agent.Url}/#token={folder.Token}");
        output.WriteLine($"Broker: {settings.Broker!.Listen}, topics {Topics.Of(settings.Monitor.Turbine, "#")}");
        output.WriteLine($"Commands: fatigue-monitor status --config {folder.ConfigurationPath}");
        output.WriteLine();
        output.WriteLine($"A simulated {plan.Node.Scenario.Description}, {DemoFolder.AgeYears} years old. Ctrl-C ends it.");
        output.WriteLine(plan.Story is null ? "" : $"{plan.Story}\n");
    }

    private async Task WatchAsync(RunningAgent agent, StopSignals signals)
    {
        var simulation = new SimulationRun(plan.Node, ConfiguredLink.Of(agent.Core.Settings, sourceName: null), plan.Speed);
        var running = simulation.RunAsync(TextWriter.Null, TextWriter.Null, signals.Token);
        async Task ShowAsync(Action<DemoFrame> show)
        {
            for (var last = false; !last;)
            {
                await Task.WhenAny(running, Task.Delay(FrameInterval));
                last = running.IsCompleted;
                var status = agent.Core.Status();
                if (last || status.Sources[0].Blocks > 0)
                {
                    show(new(simulation.Runner.ElapsedSeconds, status, last));
                }
            }
        }

        try
        {
            await (LiveView.Suits(output) ? new LiveView(key => Act(key, agent, simulation.Runner, signals)).RunAsync(ShowAsync) : ShowAsync(new LineView(output).Show));
        }
        finally
        {
            signals.Stop();
            await running;
        }
    }

    /// <summary>Does what a key asks, and says what that was. Null for a key that means nothing.</summary>
    private static string? Act(char key, RunningAgent agent, NodeRunner turbine, StopSignals signals)
    {
        switch (char.ToLowerInvariant(key))
        {
            case 's':
                turbine.Provoke(EventKind.Storm, DemoPlan.StormSeconds);
                return "A storm is rising.";
            case 'o':
                turbine.Provoke(EventKind.Overload, 1);
                return "Something struck the blade.";
            case 'a':
                return Command(agent, "acknowledge");
            case 'r':
                return Command(agent, "reset");
            case 'q':
                signals.Stop();
                return "Stopping.";
            default:
                return null;
        }
    }

    private static string Command(RunningAgent agent, string command)
    {
        try
        {
            return new CommandExecutor(agent.Core).Execute(new(command, Environment.UserName) { Why = "A key in the demo." });
        }
        catch (InputException refusal)
        {
            return refusal.Message;
        }
    }
}

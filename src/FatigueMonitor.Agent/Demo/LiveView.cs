using FatigueMonitor.Monitoring.Decisions;
using FatigueMonitor.Monitoring.Status;
using FatigueMonitor.Reports;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace FatigueMonitor.Agent.Demo;

/// <summary>For a terminal: one panel, redrawn in place, that also takes keys.</summary>
/// <param name="act">Takes a key, and says what it did.</param>
internal sealed class LiveView(Func<char, string?> act)
{
    private const string Bars = "▁▂▃▄▅▆▇█";
    private const int TraceLength = 40;

    /// <summary>The flow that fills a bar, in cut-out speeds.</summary>
    private const double FullScale = 1.4;

    private readonly Queue<char> _trace = [];
    private long _tracedSecond = -1;
    private string _lastAct = "";

    public static bool Suits(TextWriter output) => output == Console.Out && !Console.IsOutputRedirected && AnsiConsole.Profile.Capabilities.Ansi;

    /// <param name="frames">Sends each frame to the action that it is given, and ends with the demo.</param>
    public Task RunAsync(Func<Action<DemoFrame>, Task> frames) => AnsiConsole.Live(Text.Empty).StartAsync(screen => frames(frame =>
    {
        while (!Console.IsInputRedirected && Console.KeyAvailable)
        {
            _lastAct = act(Console.ReadKey(intercept: true).KeyChar) ?? _lastAct;
        }

        Trace(frame);
        screen.UpdateTarget(Draw(frame));
    }));

    private static Table Details(TurbineStatus status)
    {
        var table = new Table().NoBorder().AddColumn("[dim]Detail[/]");
        foreach (var header in (string[])["Stress", "Measured damage", "Life used", "Pf next year"])
        {
            table.AddColumn(new TableColumn($"[dim]  {header}[/]").RightAligned());
        }

        foreach (var detail in status.Details)
        {
            table.AddRow(
                Markup.Escape(detail.Name),
                detail.StressMpa is { } stress ? $"{stress,7:0.0} MPa" : Numbers.Unknown,
                $"{detail.Damage.Measured:0.00000e0}",
                Numbers.Percent(detail.Damage.Total),
                Numbers.Format(detail.Fatigue.PfNextYear, 2));
        }

        return table;
    }

    private void Trace(DemoFrame frame)
    {
        if ((long)frame.Seconds > _tracedSecond)
        {
            _tracedSecond = (long)frame.Seconds;
            var share = frame.Status.Flow?.SpeedMetresPerSecond / (FullScale * frame.Status.Decision.CutOutSpeedMetresPerSecond);
            _trace.Enqueue(share is { } known ? Bars[Math.Clamp((int)(known * Bars.Length), 0, Bars.Length - 1)] : ' ');
            _ = _trace.Count > TraceLength ? _trace.Dequeue() : default;
        }
    }

    private Panel Draw(DemoFrame frame)
    {
        var (status, decision) = (frame.Status, frame.Status.Decision);
        var colour = decision.State switch
        {
            DecisionState.Run => Color.Green,
            DecisionState.CutOut => Color.Red,
            _ => Color.Yellow,
        };
        var why = decision.Reasons is [var first, ..] ? first.Message : "Within every limit.";
        var facts = new Grid().AddColumn(new GridColumn().NoWrap()).AddColumn()
            .AddRow($"[bold invert {colour}] {frame.State.Replace('_', ' ').ToUpperInvariant(),-7} [/]", Markup.Escape(why))
            .AddRow("[dim]Flow[/]", $"{frame.Flow,9} [blue]{string.Concat(_trace)}[/]")
            .AddRow("[dim]Cut-out[/]", $"{Numbers.WithUnit(decision.CutOutSpeedMetresPerSecond, "m/s", 3),9}")
            .AddRow("[dim]Risk[/]", $"{Numbers.Format(status.Risk?.PfNextYear, 2),9} next year, against a target of {Numbers.Format(status.Risk?.CutOut.TargetAnnualPf, 2)}")
            .AddRow("[dim]Alarms[/]", status.Alarms.Count == 0 ? "none" : Markup.Escape(string.Join(", ", status.Alarms.Select(alarm => alarm.Active ? alarm.Name : $"{alarm.Name} (over)"))));
        IRenderable[] keys = Console.IsInputRedirected ? [] :
            [new Markup("\n[bold]s[/] storm   [bold]o[/] overload   [bold]a[/] acknowledge   [bold]r[/] reset   [bold]q[/] quit"), new Text(_lastAct, new Style(decoration: Decoration.Italic))];
        return new Panel(new Rows([facts, new Text(" "), Details(status), .. keys])).Header($" {Markup.Escape(status.Turbine)}  {frame.Clock} ").RoundedBorder().BorderColor(colour).Expand();
    }
}

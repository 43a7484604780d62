using FatigueMonitor.Monitoring.Assessment;
using FatigueMonitor.Settings;
using FatigueMonitor.Signals;

namespace FatigueMonitor.Monitoring.Configuration;

/// <summary>The turbine operates while its channel is above the threshold.</summary>
internal sealed record OperatingSettings(ChannelSettings Channel, double Above);

/// <summary>The overspeed guard. With no margin given, it is a tenth of the cut-out speed in force.</summary>
internal sealed record OverspeedSettings(double AverageSeconds, double? RestartMarginMetresPerSecond, double RestartDelaySeconds);

internal sealed record AlarmSettings(double DamageWarning, double DamageCritical, double LoadRatio, double OnDelaySeconds, double OffDelaySeconds);

/// <summary>The part of the configuration that the core needs: what is watched, and against which limits.</summary>
internal sealed record MonitorSettings
{
    private const int MaxDetails = 256;

    // Above any wind measured at a turbine, and below the 999.99 that anemometers send on a fault.
    private const double FastestFlowMetresPerSecond = 120;

    public required string Turbine { get; init; }

    public required ChannelSettings? Flow { get; init; }

    public required OperatingSettings? Operating { get; init; }

    public required double RecordSeconds { get; init; }

    public required DateTimeOffset? Commissioned { get; init; }

    public required IReadOnlyList<DetailSettings> Details { get; init; }

    public required OverspeedSettings Overspeed { get; init; }

    public required TurbineDesign Design { get; init; }

    public required AlarmSettings Alarms { get; init; }

    /// <summary>The channels that are measured for their own sake.</summary>
    public IEnumerable<ChannelSettings> Channels => new[] { Flow, Operating?.Channel }.OfType<ChannelSettings>().Concat(Details.Select(detail => detail.Channel));

    /// <summary>Every channel read, with those that only correct another.</summary>
    public IEnumerable<string> ChannelNames => Channels
        .SelectMany(channel => channel.Sensor.CrossTalk.Append(channel.Sensor.Temperature).Select(term => term?.Channel).Prepend(channel.Name))
        .OfType<string>()
        .Distinct();

    public static MonitorSettings Read(Section root)
    {
        var turbine = Names.Read(root, "turbine", "The turbine's name, as in the topics fatigue/<turbine>/.");
        var details = ReadDetails(root);
        var (designYears, commissioned) = root.ChildOrDefaults("life", "The turbine's service life.", life => (
            life.Number("design_years", "The life that it was designed for.", new Bounds(0, 200, MinExcluded: true), 20),
            life.OptionalDate("commissioned", "When it entered service. Left out, the first sample's date.")));
        var (overspeed, design) = root.ChildOrDefaults(
            "cut_out", "The cut-out decision.", cutOut => (ReadOverspeed(cutOut), TurbineDesign.Read(root, cutOut, designYears)));
        if (overspeed.RestartMarginMetresPerSecond >= design.RatedSpeedMetresPerSecond)
        {
            throw root.Error("cut_out", "with restart_margin_m_s at or above rated_speed_m_s the turbine could never restart. Lower the margin.");
        }

        return new MonitorSettings
        {
            Turbine = turbine,
            Details = details,
            Commissioned = commissioned,
            Overspeed = overspeed,
            Design = design,
            Flow = root.OptionalChild("flow", "The wind or water speed. Without it there is no overspeed guard and no binning by flow.", ReadFlow),
            Operating = root.OptionalChild("operating", "Tells operating from parked. Left out: operating unless the decision is cut_out.", ReadOperating),
            RecordSeconds = root.Number("record_s", "The length of a record.", Bounds.Between(1, 86400), 600),
            Alarms = root.ChildOrDefaults("alarms", "Alarm limits and delays.", ReadAlarms),
        };
    }

    private static IReadOnlyList<DetailSettings> ReadDetails(Section root)
    {
        const string About = "The structural details watched.";
        var details = root.Children("details", About, DetailSettings.Read);
        Names.RequireDistinct(root, "details", details.Select(detail => detail.Name));
        return details.Count is >= 1 and <= MaxDetails ? details
            : root.Has("details") ? throw root.Error("details", $"list from 1 to {MaxDetails} details.")
            : throw root.Missing("details", About);
    }

    private static ChannelSettings ReadFlow(Section flow)
    {
        var channel = flow.Text("channel", "The channel that measures the flow. A reversing flow counts by its speed.");
        var unit = Unit.Read(flow, "unit", "The channel's unit, unless its format states one.", "m/s", Quantity.Speed);
        var sensor = SensorSettings.Read(flow, stuckSeconds: 0);
        var fastest = FastestFlowMetresPerSecond / unit.ToBase;
        return new(channel, unit, unit.ToBase, double.IsFinite(sensor.ValidMax) ? sensor : sensor with { ValidMin = -fastest, ValidMax = fastest });
    }

    private static OperatingSettings ReadOperating(Section operating) => new(
        new ChannelSettings(operating.Text("channel", "A channel such as rotor speed or power."), null, 1, SensorSettings.Read(operating, stuckSeconds: 0)),
        operating.Number("above", "The turbine operates while the channel is above this.", Bounds.Any));

    private static OverspeedSettings ReadOverspeed(Section cutOut) => new(
        cutOut.Number("average_s", "The flow is averaged over this time before it is compared with the cut-out speed.", Bounds.Between(0.01, 3600), 10),
        cutOut.OptionalNumber("restart_margin_m_s", "How far below the cut-out speed the flow must fall for a restart. Left out, a tenth of that speed.", Bounds.NotNegative),
        cutOut.Number("restart_delay_s", "How long it must stay there.", Bounds.NotNegative, 60));

    private static AlarmSettings ReadAlarms(Section alarms) => new(
        alarms.Number("damage_warning", "The total damage at which to plan an inspection.", Bounds.Positive, 0.5),
        alarms.Number("damage_critical", "The total damage at which to inspect now.", Bounds.Positive, 0.8),
        alarms.Number("load_ratio", "Alarm when three records running have this many times the usual equivalent load for their flow.", Bounds.AtLeast(1), 1.5),
        alarms.Number("on_delay_s", "How long a link must be down before it alarms.", Bounds.NotNegative, 5),
        alarms.Number("off_delay_s", "How long a sensor, link or storage fault must be gone before its alarm returns.", Bounds.NotNegative, 30));
}

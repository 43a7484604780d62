using System.Text.Json.Nodes;
using FatigueMonitor.Agent.Sparkplug;
using FatigueMonitor.Monitoring.Configuration;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Agent.Configuration;

/// <summary>The whole configuration file.</summary>
internal sealed record AgentSettings
{
    // A change to any other key leaves ports and connections open.
    private static readonly string[] LinkKeys = ["turbine", "mqtt", "broker", "http", "sources", "storage", "commands", "notify", "sparkplug"];

    /// <summary>The file's name, as the user gave it.</summary>
    public required string FileName { get; init; }

    /// <summary>Every setting as understood, with defaults filled in. It holds no secret.</summary>
    public required JsonObject Understood { get; init; }

    public required MonitorSettings Monitor { get; init; }

    public required StorageSettings Storage { get; init; }

    /// <summary>Null when the embedded broker is used.</summary>
    public required MqttSettings? Mqtt { get; init; }

    /// <summary>Null when an outside broker is used.</summary>
    public required BrokerSettings? Broker { get; init; }

    public required HttpSettings Http { get; init; }

    /// <summary>Null unless the status is also published as a Sparkplug edge node.</summary>
    public SparkplugSettings? Sparkplug { get; init; }

    public required CommandSettings Commands { get; init; }

    public required NotifySettings Notify { get; init; }

    public required IReadOnlyList<SourceSettings> Sources { get; init; }

    /// <summary>Who takes messages from the outbox.</summary>
    public IReadOnlyList<string> OutboxChannels => Notify.Webhook is null ? [Service.Outbox.MqttChannel] : [Service.Outbox.MqttChannel, Notifications.WebhookSender.Channel];

    public static AgentSettings Load(string path) => From(SettingsFile.Load(path));

    public static AgentSettings From(SettingsFile file) => file.Read(root => Read(root, file));

    public bool HasSameLinksAs(AgentSettings other) =>
        LinkKeys.All(key => JsonNode.DeepEquals(Understood[key], other.Understood[key])) && Secrets().SequenceEqual(other.Secrets());

    private static AgentSettings Read(Section root, SettingsFile file)
    {
        var monitor = MonitorSettings.Read(root);
        var mqtt = root.OptionalChild("mqtt", "The broker to use. Left out, the agent runs its own.", section => MqttSettings.Read(section, monitor.Turbine));
        const string AboutBroker = "The embedded broker, which runs when there is no mqtt section.";
        var settings = new AgentSettings
        {
            FileName = file.Name,
            Understood = file.Understood,
            Monitor = monitor,
            Storage = StorageSettings.Read(root),
            Mqtt = mqtt,
            Broker = mqtt is null ? root.ChildOrDefaults("broker", AboutBroker, BrokerSettings.Read) : root.OptionalChild("broker", AboutBroker, BrokerSettings.Read),
            Http = root.ChildOrDefaults("http", "The dashboard, the status and the metrics.", HttpSettings.Read),
            Sparkplug = SparkplugSettings.Read(root, monitor.Turbine),
            Commands = root.ChildOrDefaults("commands", "Acknowledge, shelve and reset from afar.", CommandSettings.Read),
            Notify = root.ChildOrDefaults("notify", "Who is told of alarms, besides MQTT's subscribers.", NotifySettings.Read),
            Sources = root.Children("sources", "Where samples come from. Replay needs none.", SourceSettings.Read),
        };
        root.RejectUnknownKeys();
        SourceRules.Check(root, settings.Sources, monitor);
        return settings is { Mqtt: not null, Broker: not null }
            ? throw root.Error("broker", "the embedded broker runs only when there is no \"mqtt\" section. Remove one of the two.")
            : settings;
    }

    private IEnumerable<string?> Secrets() => new[] { Mqtt?.Password, Broker?.Password, Http.Password, Commands.Token }.Concat(Notify.Secrets).Select(secret => secret?.Reveal());
}

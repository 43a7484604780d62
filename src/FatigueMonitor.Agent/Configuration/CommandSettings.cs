using FatigueMonitor.Settings;

namespace FatigueMonitor.Agent.Configuration;

/// <summary>Commands from afar. With no token, all are refused.</summary>
internal sealed record CommandSettings(Secret? Token, bool OverMqtt)
{
    // Whoever reads a signed command on the broker can try guesses against it at leisure.
    private const int ShortestToken = 16;

    public static CommandSettings Read(Section commands)
    {
        var settings = new CommandSettings(
            Secret.Read(commands, "token", "The credential for acknowledge, shelve and reset from the dashboard or MQTT."),
            commands.Flag("mqtt", "Also take signed commands from the topic fatigue/<turbine>/commands.", false));
        commands.RejectUnknownKeys();
        return settings switch
        {
            { Token: null, OverMqtt: true } => throw commands.Error("mqtt", "commands need a credential. Add \"token\": { \"file\": \"PATH\" }."),
            { Token: { } token } when token.Reveal() is var text && (text.Length < ShortestToken || text.AsSpan().ContainsAnyExceptInRange('!', '~')) =>
                throw commands.Error("token", $"use at least {ShortestToken} ASCII characters and no space. \"openssl rand -hex 16\" makes a good one."),
            _ => settings,
        };
    }
}

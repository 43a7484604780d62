using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Text.Json.Nodes;
using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Control;
using FatigueMonitor.Agent.Service;
using FatigueMonitor.Agent.Storage;
using FatigueMonitor.Settings;
using FatigueMonitor.Studies;

namespace FatigueMonitor.Agent.Commands;

/// <summary>Audited acts. Each goes to the running agent or, if none runs, straight to its store.</summary>
internal static class OperatorCommands
{
    private static readonly string[] TimeFormats = ["yyyy-MM-dd", "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd HH:mmK", "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", "yyyy-MM-dd HH:mm:ss.FFFFFFFK"];

    public static IEnumerable<Command> All => [Reset(), Acknowledge(), Shelve(), Rezero(), Replace(), Strike()];

    private static Command Reset()
    {
        var detail = Detail("Only this detail's.", required: false);
        return Audited(new("reset", "Clear latched overloads, after the part has been inspected.") { detail }, (parsed, command) => command with { Detail = parsed.GetValue(detail) });
    }

    private static Command Acknowledge()
    {
        var alarm = new Argument<string?>("ALARM") { Description = "Its name, as in the status. Left out, every alarm that waits.", Arity = ArgumentArity.ZeroOrOne };
        return Audited(new("acknowledge", "Say that an alarm has been seen. The decision is not affected.") { alarm }, (parsed, command) => command with { Alarm = parsed.GetValue(alarm) });
    }

    private static Command Shelve()
    {
        var alarm = new Argument<string>("ALARM") { Description = "Its name, as in the status." };
        var length = Duration("--for", "How long, such as 30m, 8h or 2d; at most 30d. 0 takes it off the shelf.", required: true);
        return Audited(
            new("shelve", "Silence an alarm's notifications for a time. The decision is not affected.") { alarm, length },
            (parsed, command) => command with { Alarm = parsed.GetValue(alarm), Seconds = parsed.GetValue(length) });
    }

    private static Command Rezero() => WithPause(new("rezero", "Record that a gauge is being zeroed, so that the step is no cycle."));

    private static Command Replace() => WithPause(new("replace", "Record that a part is new. Its damage starts from zero, and the old ledger is kept."));

    private static Command WithPause(Command command)
    {
        var (detail, pause) = (Detail("The detail.", required: true), Duration("--pause", "How much signal to leave uncounted while the work is done, such as 10m.", required: false));
        command.Add(detail);
        command.Add(pause);
        return Audited(command, (parsed, request) => request with { Detail = parsed.GetValue(detail), Seconds = parsed.GetValue(pause) });
    }

    private static Command Strike()
    {
        var (detail, from, to) = (Detail("The detail.", required: true), Time("--from", "The period's start"), Time("--to", "Its end"));
        return Audited(
            new("strike", "Strike out the records that touch a period when a gauge misread. Their damage is estimated instead.") { detail, from, to },
            (parsed, command) => command with { Detail = parsed.GetValue(detail), From = parsed.GetValue(from), To = parsed.GetValue(to) });
    }

    private static Command Audited(Command command, Func<ParseResult, OperatorCommand, OperatorCommand> complete)
    {
        var (config, json) = (CommonOptions.Config(), CommonOptions.Json());
        var who = new Option<string>("--who") { Description = "Your name in the audit trail. Left out, your login.", HelpName = "NAME" };
        var why = new Option<string>("--why") { Description = "The reason, for the audit trail.", HelpName = "TEXT" };
        Array.ForEach<Option>([config, who, why, json], command.Add);
        command.SetAction(async (parsed, _) =>
        {
            var name = parsed.GetValue(who) ?? Environment.GetEnvironmentVariable("SUDO_USER") ?? Environment.UserName;
            var done = await ExecuteAsync(AgentSettings.Load(parsed.GetRequiredValue(config)), complete(parsed, new(command.Name, name) { Why = parsed.GetValue(why) }));
            await parsed.InvocationConfiguration.Output.WriteLineAsync(parsed.GetValue(json) ? Json.ToText(new JsonObject { ["message"] = done }) : done);
        });
        return command;
    }

    private static async Task<string> ExecuteAsync(AgentSettings settings, OperatorCommand command)
    {
        if (await ControlSocket.AskAsync(settings.Storage.Folder, command) is { } reply)
        {
            return reply.Ok ? reply.Message : throw new InputException(reply.Message);
        }

        LedgerSnapshot.Existing(new(settings.Storage.Folder));
        using var logs = Logs.ToStandardError(LogLevel.Warning);
        using var core = AgentCore.Open(settings, logs.CreateLogger("agent"));
        var done = new CommandExecutor(core).Execute(command);
        core.CommitOrThrow();
        return done;
    }

    private static Option<string> Detail(string about, bool required) => new("--detail") { Description = about, HelpName = "NAME", Required = required };

    private static Option<double?> Duration(string name, string about, bool required) => new(name) { Description = about, HelpName = "TIME", Required = required, CustomParser = ParseDuration };

    private static Option<DateTimeOffset?> Time(string name, string about) => new(name)
    {
        Description = $"{about}, such as 2027-03-31T14:00Z. UTC unless it says otherwise.",
        HelpName = "TIME",
        Required = true,
        CustomParser = result => DateTimeOffset.TryParseExact(result.Tokens[0].Value, TimeFormats, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
            ? time.ToUniversalTime()
            : Refuse<DateTimeOffset>(result, "Write a time as 2027-03-31T14:00Z."),
    };

    private static double? ParseDuration(ArgumentResult result)
    {
        var text = result.Tokens[0].Value.Trim().ToLowerInvariant();
        var unitSeconds = text switch { "0" or [.., 's'] => 1, [.., 'm'] => 60, [.., 'h'] => 3600, [.., 'd'] => 86400, _ => 0 };
        return unitSeconds > 0 && double.TryParse(text == "0" ? text : text[..^1], NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var amount) && double.IsFinite(amount)
            ? amount * unitSeconds
            : Refuse<double>(result, "Write a number and a unit, such as 90s, 30m, 8h or 2d.");
    }

    private static T? Refuse<T>(ArgumentResult result, string mend)
        where T : struct
    {
        result.AddError($"\"{result.Tokens[0].Value}\" is not understood. {mend}");
        return null;
    }
}

using System.Globalization;
using FatigueMonitor.Agent.Service;
using FatigueMonitor.Reports;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Agent.Control;

/// <summary>The rules that HTTP and MQTT share, once each has checked the credential in its own way.</summary>
internal sealed class RemoteCommands(AgentCore core, CommandExecutor executor, ILogger log)
{
    public const string NoToken = "Commands are off, because no credential is set. Add \"commands\": { \"token\": { \"file\": \"PATH\" } } to the configuration, or use the command line.";
    public const string Busy = "Too many commands are waiting. Try again.";

    // Only the latest ids are remembered, so a command must expire before its id can be forgotten.
    private const double LongestValidMinutes = 10;
    private const double RefusalLogSeconds = 10;

    private static readonly string[] TimeFormats = ["yyyy-MM-dd'T'HH:mm:ss.FFFFFFF'Z'", "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFzzz"];

    private long _refused;
    private double _nextRefusalLog;

    /// <summary>Where <see cref="Execute"/> must run.</summary>
    public SideWork Work { get; } = new();

    public long Refused => Interlocked.Read(ref _refused);

    /// <param name="read">Gives the authenticated request, or throws <see cref="InputException"/>.</param>
    /// <param name="way">How it came, for the audit trail.</param>
    public CommandReply Execute(Func<CommandRequest> read, string way)
    {
        CommandRequest? request = null;
        try
        {
            request = read();
            Check(request);
            var command = new OperatorCommand(request.Command!, $"{request.Who!.Trim()} ({way})")
            {
                Id = request.Id,
                Why = request.Why,
                Alarm = request.Alarm,
                Detail = request.Detail,
                Seconds = request.Seconds,
            };
            return new(request.Id, true, executor.Execute(command));
        }
        catch (InputException refusal)
        {
            return Refuse(refusal.Message, way) with { Id = request?.Id };
        }
    }

    public CommandReply Refuse(string message, string way)
    {
        Interlocked.Increment(ref _refused);
        if (core.Pipeline.Clock.SteadySeconds >= _nextRefusalLog)
        {
            _nextRefusalLog = core.Pipeline.Clock.SteadySeconds + RefusalLogSeconds;
            log.LogWarning("Refused a command ({Way}): {Reason}", way, string.Concat(message.Where(letter => !char.IsControl(letter))));
        }

        return new(null, false, message);
    }

    private void Check(CommandRequest request)
    {
        var turbine = core.Settings.Monitor.Turbine;
        var problem = request switch
        {
            { Command: not ("acknowledge" or "shelve" or "reset") } => "\"command\" must be acknowledge, shelve or reset. The others are for the command line.",
            { Command: "reset", Alarm: not null } => "A reset names a \"detail\", not an alarm.",
            { Command: not "reset", Detail: not null } => $"To {request.Command}, name an \"alarm\", not a detail.",
            _ when string.IsNullOrWhiteSpace(request.Who) => "Say \"who\" you are, for the audit trail.",
            { Turbine: { } named } when named != turbine => $"The command is for another turbine. This is {turbine}.",
            { ExpiresAt: { } expiry } => ProblemWithExpiry(expiry, core.Pipeline.Clock.Now.Utc),
            _ => null,
        };
        if (problem is not null)
        {
            throw new InputException(problem);
        }
    }

    private static string? ProblemWithExpiry(string text, DateTimeOffset now) =>
        !DateTimeOffset.TryParseExact(text, TimeFormats, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var expiry)
            ? $"Write \"expires_at\" with its time zone, as {Numbers.Time(now)}."
            : expiry <= now ? $"The command expired at {Numbers.Time(expiry)}. The agent's clock says {Numbers.Time(now)}."
            : expiry > now.AddMinutes(LongestValidMinutes) ? $"A command may be valid for at most {LongestValidMinutes} minutes. The agent's clock says {Numbers.Time(now)}."
            : null;
}

using FatigueMonitor.Agent.Control;
using FatigueMonitor.Agent.Service;
using FatigueMonitor.Agent.Storage;
using FatigueMonitor.Monitoring.Status;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Agent.Web;

/// <summary>What each address gives.</summary>
internal sealed class Routes(AgentCore core, RemoteCommands commands)
{
    private const string CommandsPath = "/api/commands";

    private readonly DashboardData _data = new(core);

    // Apart, so that a slow disk holds up the charts but never the decision.
    private readonly SideWork _fromMemory = new();
    private readonly SideWork _fromDisk = new();

    public async Task<Answer> AnswerAsync(HttpContext context)
    {
        var request = context.Request;
        var (path, detail, capture) = (request.Path.Value ?? "/", request.Query["detail"].ToString(), request.Query["capture"].ToString());
        if (path == CommandsPath ? !HttpMethods.IsPost(request.Method) : !HttpMethods.IsGet(request.Method) && !HttpMethods.IsHead(request.Method))
        {
            var allowed = path == CommandsPath ? "POST" : "GET, HEAD";
            return Answer.Text(StatusCodes.Status405MethodNotAllowed, $"This address takes {allowed}.") with { Headers = [("Allow", allowed)] };
        }

        var answering = path switch
        {
            "/healthz" => Task.FromResult(Health()),
            "/metrics" => _fromMemory.TryRun(() => MetricsPage.RenderAsync(core, commands.Refused))?.Unwrap(),
            "/api/status" => _fromMemory.TryRun(() => Answer.Json(core.Status(), PublishedJson.Default.TurbineStatus)),
            "/api/live" => _fromMemory.TryRun(() => _data.Live(detail)),
            "/api/charts" => _fromDisk.TryRun(() => _data.Charts(detail)),
            "/api/log" => _fromDisk.TryRun(_data.Log),
            "/api/evidence" => _fromDisk.TryRun(() => _data.Evidence(capture)),
            "/api/evidence.csv" => _fromDisk.TryRun(() => _data.EvidenceCsv(capture)),
            CommandsPath => CommandAsync(context),
            _ => _fromMemory.TryRun(() => Assets.Find(path, request.Headers)),
        };
        try
        {
            return answering is null ? Answer.Text(StatusCodes.Status503ServiceUnavailable, "Too many requests are waiting. Try again.") : await answering;
        }
        catch (InputException unknown)
        {
            return Answer.Text(StatusCodes.Status404NotFound, unknown.Message);
        }
        catch (BadHttpRequestException bad)
        {
            return Answer.Text(bad.StatusCode, bad.Message);
        }
        catch (Exception failure) when (Database.IsStorageFailure(failure))
        {
            return Answer.Text(StatusCodes.Status503ServiceUnavailable, $"The ledger cannot be read: {failure.Message}");
        }
    }

    private static Answer Reply(CommandReply reply, int statusIfRefused) =>
        Answer.Json(reply, CommandJson.Default.CommandReply, reply.Ok ? StatusCodes.Status200OK : statusIfRefused);

    // It takes no lock, so that it still answers when the pipeline is stuck.
    private Answer Health()
    {
        var (quiet, limit) = (core.Pipeline.SecondsSinceSamples, core.Settings.Monitor.Channels.Min(channel => channel.Sensor.SilentSeconds));
        var fault = !core.Pipeline.IsAlive ? "The pipeline has stalled."
            : double.IsInfinity(quiet) ? "No sample has arrived since the start."
            : quiet > limit ? $"No sample has been processed for {quiet:0} s."
            : null;
        return fault is null ? Answer.Text(StatusCodes.Status200OK, "ok") : Answer.Text(StatusCodes.Status503ServiceUnavailable, fault);
    }

    // The token has a header of its own: no browser adds it unasked, and Authorization stays free for the login.
    private async Task<Answer> CommandAsync(HttpContext context)
    {
        var way = $"HTTP from {context.Connection.RemoteIpAddress}";
        if (core.Settings.Commands.Token is not { } token)
        {
            return Reply(commands.Refuse(RemoteCommands.NoToken, way), StatusCodes.Status403Forbidden);
        }

        if (!Credentials.Match(context.Request.Headers["Command-Token"].ToString(), token.Reveal()))
        {
            return Reply(commands.Refuse("The command token is missing or wrong.", way), StatusCodes.Status403Forbidden);
        }

        using var body = new MemoryStream();
        await context.Request.Body.CopyToAsync(body);
        return commands.Work.TryRun(() => commands.Execute(() => CommandRequest.Parse(body.ToArray()), way)) is { } executing
            ? Reply(await executing, StatusCodes.Status400BadRequest)
            : Reply(commands.Refuse(RemoteCommands.Busy, way), StatusCodes.Status503ServiceUnavailable);
    }
}

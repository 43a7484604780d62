namespace FatigueMonitor.Agent.Service;

internal static class Logs
{
    /// <summary>One line an entry on standard error. The journal gets priorities in place of stamps.</summary>
    public static ILoggerFactory ToStandardError(LogLevel least = LogLevel.Information) => LoggerFactory.Create(logging =>
    {
        logging.SetMinimumLevel(least).AddFilter("Microsoft", LogLevel.Error);
        if (Microsoft.Extensions.Hosting.Systemd.SystemdHelpers.IsSystemdService())
        {
            logging.AddSystemdConsole();
        }
        else
        {
            logging.AddSimpleConsole(format => (format.SingleLine, format.UseUtcTimestamp, format.TimestampFormat) = (true, true, "yyyy-MM-dd'T'HH:mm:ss'Z' "));
        }

        // A log that nobody reads must not block the thread that writes to it.
        logging.Services.Configure<Microsoft.Extensions.Logging.Console.ConsoleLoggerOptions>(console =>
            (console.LogToStandardErrorThreshold, console.QueueFullMode) = (LogLevel.Trace, Microsoft.Extensions.Logging.Console.ConsoleLoggerQueueFullMode.DropWrite));
    });
}

using System.CommandLine;
using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Recorded;
using FatigueMonitor.Agent.Replay;
using FatigueMonitor.Monitoring.Status;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Agent.Commands;

internal sealed class ReplayCommand
{
    private const int MostNotes = 30;

    private readonly Argument<string[]> _files = new("FILE") { Arity = ArgumentArity.OneOrMore, Description = "Recordings in any format that count reads, in any order. - is standard input." };
    private readonly Option<string> _config = CommonOptions.Config();
    private readonly Option<string> _stateFolder = RecordingFlags.Flag("--state-dir", "DIR", "Add to the ledger in this folder. Left out, a scratch ledger is used and nothing is kept.");
    private readonly Option<string[]> _columns = new("--column") { HelpName = "CHANNEL=COLUMN", Description = "Feed a channel from a column with another name, or by number. May be repeated." };
    private readonly Option<string> _threads = RecordingFlags.Flag("--threads", "N", "How many details to count at once. Left out, one for each core.");
    private readonly Option<bool> _json = CommonOptions.Json();
    private readonly RecordingFlags _flags = new();

    public Command Create()
    {
        var command = _flags.AddTo(new("replay", "Run recordings through the monitor, and print the status at their end.") { _files, _config, _stateFolder, _columns, _threads, _json });
        command.SetAction(parsed =>
        {
            List<string> notes = [];
            var (status, error) = (Play(parsed, notes), parsed.InvocationConfiguration.Error);
            notes = [.. notes.Distinct()];
            var shown = notes.Count <= MostNotes ? notes : [.. notes.Take(MostNotes / 2), $"{notes.Count - MostNotes} more notes are left out here.", .. notes.TakeLast(MostNotes / 2)];
            shown.ForEach(note => error.WriteLine($"note: {note}"));
            StatusReport.Print(status, parsed.GetValue(_json), parsed.InvocationConfiguration.Output);
        });
        return command;
    }

    private TurbineStatus Play(ParseResult parsed, List<string> notes)
    {
        var settings = AgentSettings.Load(parsed.GetRequiredValue(_config));
        var threads = parsed.GetValue(_threads) is { } text ? (int)RecordingFlags.Number(_threads.Name, text, "a whole number from 1 to 256", n => double.IsInteger(n) && n is >= 1 and <= 256) : Environment.ProcessorCount;
        var folder = parsed.GetValue(_stateFolder);
        if (folder is not null && (string.IsNullOrWhiteSpace(folder) || File.Exists(folder)))
        {
            throw new InputException($"--state-dir {folder}: name a folder.");
        }

        var matcher = new ColumnMatcher(settings, Renamed(parsed, [.. settings.Monitor.ChannelNames]), notes);
        using var inputs = new ReplayInputs(_flags.Read(parsed) with { NeedsCalendar = true });
        var files = parsed.GetRequiredValue(_files).Select(path => new ReplayFile(inputs.Opener(path), matcher)).ToList();
        using var ledger = new ReplayLedger(settings, folder);
        using var progress = new ProgressLine(parsed.InvocationConfiguration.Error);
        return new ReplayRun(ledger, notes, progress) { Threads = threads }.Play(files);
    }

    private Dictionary<string, string> Renamed(ParseResult parsed, string[] channels)
    {
        Dictionary<string, string> renamed = [];
        foreach (var pair in parsed.GetValue(_columns) ?? [])
        {
            if (pair.Split('=', 2) is not [var channel, { Length: > 0 } column])
            {
                throw new InputException($"--column {pair}: write the channel and its column, as in {channels[^1]}=RootMyc1.");
            }

            if (!channels.Contains(channel) || !renamed.TryAdd(channel, column))
            {
                throw new InputException($"--column {pair}: {(renamed.ContainsKey(channel) ? "that channel is given twice." : $"the configuration has no channel \"{channel}\". {Spelling.Hint(channel, channels)}")}");
            }
        }

        return renamed;
    }
}

using System.Text.Json.Nodes;
using FatigueMonitor.Agent.Recorded;
using FatigueMonitor.Reports;
using FatigueMonitor.Settings;
using FatigueMonitor.Signals;
using FatigueMonitor.Signals.Files;

namespace FatigueMonitor.Agent.Probing;

/// <summary>Reads a recording, or a saved capture of a wire format.</summary>
internal static class FileProbe
{
    // Any table fits these, and a recording's reader knows more of tables.
    private static readonly string[] VagueFormats = ["csv", "labelled"];

    public static Finding Read(string path, RecordingOptions options, TextWriter log)
    {
        using var source = path == "-" ? new ByteSource(Console.OpenStandardInput(), "standard input") : new ByteSource(ByteSource.OpenFile(path), path);
        source.Unpack();
        var (hearing, isWhole) = (new Hearing(), source.HeadIsAll);
        hearing.Add(null, null, isWhole ? source.Head.ToArray() : source.Head[..(source.Head.LastIndexOf((byte)'\n') is > 0 and var end ? end + 1 : ^0)].ToArray());
        var guess = options.Format is null ? hearing.Recognise() : null;
        if (guess is null || VagueFormats.Contains(guess.Format.Name))
        {
            try
            {
                using var recording = Recordings.Open(source, source.Name, options);
                return Describe(recording, source.IsPacked, log);
            }
            catch (InputException) when (guess?.Format.Name == "labelled")
            {
                // It is no table after all, so the guess stands.
            }
        }

        var finding = hearing.Describe(guess!, source.Name, new("serial", new JsonObject { ["port"] = "/dev/ttyUSB0", ["baud"] = 9600 }));
        return finding with { Notes = [$"This is a capture of a sensor's output{(isWhole ? "" : ", of which the start was read")}. The port and its speed below are examples.", .. finding.Notes] };
    }

    private static Finding Describe(IRecording recording, bool isPacked, TextWriter log)
    {
        List<int> columns = [.. recording.Columns.Index().Where(column => column.Item.HoldsSamples).Select(column => column.Index)];
        var channels = columns.ConvertAll(column => new ChannelSummary(recording.Columns[column].Name, recording.Columns[column].Unit));
        var (rows, seconds, from, to) = (0L, (double?)0, (DateTimeOffset?)null, (DateTimeOffset?)null);
        using var progress = new ProgressLine(log);
        foreach (var block in recording.Read(columns.Count > 0 ? columns : [recording.Column(null)]))
        {
            for (var index = 0; index < channels.Count; index++)
            {
                channels[index].Add(block.Channels[index].Values.Span);
            }

            (rows, seconds, from, to) = (rows + block.Length, seconds + (block.Length / block.RateHz), from ?? block.Time, block.Time?.AddSeconds(Math.Min(1e9, (block.Length - 1) / block.RateHz ?? 0)));
            progress.Show(recording, rows);
        }

        channels.ForEach(channel => channel.RateHz = rows / seconds is { } rate ? Numbers.Round(rate, 6) : null);
        var advice = $"Count one column with count --column NAME. To replay the file{(seconds is null ? ", give --rate HZ, and" : ",")} name its columns as channels in the configuration, for example:";
        return new(recording.Name, recording.Format + (isPacked ? ", gzip" : ""), channels, Example(channels), advice, recording.Notes) { Period = from is null ? null : (from.Value, to!.Value) };
    }

    private static JsonObject Example(List<ChannelSummary> channels)
    {
        var moving = channels.Where(channel => channel.Max > channel.Min).DefaultIfEmpty(channels[0]).Select(channel => (channel.Name, Unit: channel.Unit is null ? null : Unit.Find(channel.Unit))).ToList();
        var flow = moving.Find(channel => channel.Unit?.Quantity == Quantity.Speed || (channel.Unit is null && IsNamed(channel.Name, "wind", "flow", "current")));
        var gauge = moving.Where(channel => channel != flow && channel.Unit?.Quantity != Quantity.Speed)
            .OrderByDescending(channel => channel.Unit is not null).ThenByDescending(channel => IsNamed(channel.Name, "root", "blade", "tower", "strain", "stress")).FirstOrDefault();
        var example = new JsonObject();
        if (flow.Name is not null)
        {
            example["flow"] = new JsonObject { ["channel"] = flow.Name, ["unit"] = flow.Unit?.Symbol ?? "m/s" };
        }

        if (gauge.Name is not null)
        {
            // What the file cannot know stays a placeholder, which check refuses.
            example["details"] = new JsonArray(new JsonObject { ["name"] = "detail1", ["channel"] = gauge.Name, ["unit"] = gauge.Unit?.Symbol ?? "YOUR UNIT", ["curve"] = "YOUR CURVE" });
        }

        return example;
    }

    private static bool IsNamed(string name, params string[] words) => words.Any(word => name.Contains(word, StringComparison.OrdinalIgnoreCase));
}

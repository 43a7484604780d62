using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Settings;
using FatigueMonitor.Signals;
using FatigueMonitor.Signals.Files;

namespace FatigueMonitor.Agent.Replay;

/// <summary>A configured channel and the column that feeds it. The unit is set when the file's is to be converted.</summary>
internal sealed record MatchedColumn(string Channel, int Column, Unit? Unit);

/// <summary>Matches a recording's columns to the configured channels.</summary>
/// <param name="settings">The configuration.</param>
/// <param name="renamed">For each channel whose column has another name, that name or number.</param>
/// <param name="notes">Takes what was assumed.</param>
internal sealed class ColumnMatcher(AgentSettings settings, IReadOnlyDictionary<string, string> renamed, List<string> notes)
{
    private readonly string[] _channels = [.. settings.Monitor.ChannelNames];

    public List<MatchedColumn> Match(IRecording recording)
    {
        var found = _channels.Select(channel => (Channel: channel, Column: Find(recording, channel))).Where(match => match.Column is not null).ToList();
        List<MatchedColumn> matched = [.. found.Select(match => new MatchedColumn(match.Channel, match.Column!.Value, UnitOf(recording, match.Channel, match.Column.Value)))];
        if (matched.Count == 0)
        {
            throw new InputException(
                $"{recording.Name}: no column is named after a channel ({string.Join(", ", _channels)}). It has {ColumnNames.List(recording.Columns)}. "
                + $"Give --column {settings.Monitor.Details[0].Channel.Name}=NAME for each channel that it holds.");
        }

        foreach (var channel in settings.Monitor.Channels.Where(channel => matched.Exists(match => match.Channel == channel.Name)))
        {
            if (channel.Sensor.CrossTalk.FirstOrDefault(term => !matched.Exists(match => match.Channel == term.Channel)) is { } absent)
            {
                throw new InputException($"{recording.Name}: the cross_talk of \"{channel.Name}\" needs \"{absent.Channel}\" in the same file. Give --column {absent.Channel}=NAME.");
            }
        }

        return matched;
    }

    /// <summary>The rate of the source that gives these channels, for a file without times.</summary>
    public double? ConfiguredRate(List<MatchedColumn> columns) =>
        settings.Sources.Where(source => source.Format.Channels is not { } offered || columns.TrueForAll(column => offered.Contains(column.Channel)))
            .Select(source => source.Format.RateHz).Distinct().ToList() is [var only] ? only : null;

    private int? Find(IRecording recording, string channel)
    {
        if (renamed.TryGetValue(channel, out var column))
        {
            return ColumnNames.FindOrNumber(recording.Columns, recording.Name, column) ?? ColumnNames.Find(recording.Columns, recording.Name, channel);
        }

        if (ColumnNames.Find(recording.Columns, recording.Name, channel) is { } named)
        {
            return named;
        }

        // Without names, one column can only be the one gauge, and several can only be what a source sends.
        var samples = recording.Columns.Index().Where(entry => entry.Item.HoldsSamples).Select(entry => entry.Index).ToList();
        if (renamed.Count > 0 || samples.Exists(index => recording.Columns[index].Name != $"{index + 1}"))
        {
            return null;
        }

        var layouts = settings.Sources.Select(source => source.Format.Channels?.ToList()).Where(offered => offered?.Count == samples.Count).ToList();
        var order = layouts is [{ } sent] ? sent : samples.Count == 1 ? [.. settings.Monitor.Details.Select(detail => detail.Channel.Name).Distinct()] : [];
        if (order.Count != samples.Count || order.IndexOf(channel) is not (>= 0 and var position))
        {
            return null;
        }

        notes.Add($"{recording.Name}: the columns have no names, and column {samples[position] + 1} was taken for \"{channel}\". If it is not, give --column {channel}=NUMBER.");
        return samples[position];
    }

    private Unit? UnitOf(IRecording recording, string channel, int column)
    {
        var stated = recording.Columns[column].Unit is { } text ? Unit.Find(text) : null;
        if (stated is null || settings.Monitor.Channels.FirstOrDefault(known => known.Name == channel && known.Unit is not null && known.Unit != stated) is not { Unit: { } configured } differing)
        {
            return null;
        }

        var place = $"{recording.Name}: column \"{recording.Columns[column].Name}\" is in {stated.Symbol}";
        if (differing.Sensor.Gain != 1)
        {
            notes.Add($"{place}. Its configured gain was taken to turn that into {configured.Symbol}.");
            return null;
        }

        notes.Add($"{place}, and was converted to {configured.Symbol}.");
        return stated.Quantity == configured.Quantity ? stated
            : throw new InputException($"{place}, but the channel \"{channel}\" is configured in {configured.Symbol}. Mend its \"unit\", or choose another column with --column {channel}=NAME.");
    }
}

using FatigueMonitor.Monitoring.Timing;
using FatigueMonitor.Signals;

namespace FatigueMonitor.Agent.Replay;

/// <summary>
/// Says which files play together. All dated files share the calendar. Files with elapsed times share a round unless they give
/// one channel different values for the same seconds, as two simulations do. Files without times follow each other as given.
/// </summary>
internal static class Playlist
{
    public static IEnumerable<List<Track>> Rounds(IReadOnlyList<ReplayFile> files, Func<ReplayFile, IEnumerable<SampleBlock>> read)
    {
        List<List<Seat>> rounds = [[]];
        foreach (var file in files.Where(file => file.Timing == Timing.Elapsed && file.Fresh is not null))
        {
            var seat = new Seat(file, file.Fresh!.Value);
            if (rounds.Find(round => !round.Exists(seat.Clashes)) is not { } free)
            {
                rounds.Add(free = []);
            }

            free.Add(seat);
        }

        var origin = rounds[^1].Select(seat => seat.Period.From).DefaultIfEmpty(0).Min();
        foreach (var file in files.Where(file => file.Timing == Timing.None && file.Fresh is not null))
        {
            var from = rounds[^1].Where(seat => seat.SharesChannel(file)).Select(seat => seat.Period.To).DefaultIfEmpty(origin).Max();
            rounds[^1].Add(new(file, new(from, from + file.Fresh!.Value.To - file.Fresh.Value.From)));
        }

        foreach (var round in rounds)
        {
            yield return [.. round.Select(seat => new Track(seat.File, seat.Period.From, UndatedMemory.WithoutRepeats(seat.File, read(seat.File), seat.Period.From - seat.File.Fresh!.Value.From)))];
        }

        // The calendar comes last, so that the decision is as of its end.
        yield return [.. files.Where(file => file.Timing == Timing.Dated).OrderBy(file => file.Name, StringComparer.Ordinal).Select(file => new Track(file, file.StartSeconds, read(file)))];
    }

    private sealed record Seat(ReplayFile File, Period Period)
    {
        // Rounding, and a file's last interval, may reach a little way into the next file.
        private const double TouchingShare = 1e-3;

        public bool SharesChannel(ReplayFile other) => File.Channels.Intersect(other.Channels).Any();

        public bool Clashes(Seat other) =>
            Math.Min(Period.To, other.Period.To) - Math.Max(Period.From, other.Period.From) > TouchingShare * Math.Min(Period.To - Period.From, other.Period.To - other.Period.From)
            && SharesChannel(other.File);
    }
}

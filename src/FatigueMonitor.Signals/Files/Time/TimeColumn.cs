using System.Text.RegularExpressions;
using FatigueMonitor.Signals.Files.Text;

namespace FatigueMonitor.Signals.Files.Time;

/// <summary>Where a table keeps its time.</summary>
/// <param name="Column">Stamps, dates or numbers.</param>
/// <param name="ClockColumn">The time of day, when that stands apart from the date.</param>
/// <param name="IsNumeric">Whether it counts some unit, instead of spelling dates or times.</param>
internal sealed partial record TimeColumn(int Column, int? ClockColumn, bool IsNumeric)
{
    public static TimeColumn? Find(TextLayout layout)
    {
        var columns = Enumerable.Range(0, layout.Columns.Count).ToList();
        if (layout.Options.TimeColumn is { } stated)
        {
            return stated == RecordingOptions.NoTimeColumn ? null : At(ColumnNames.Require(layout.Columns, layout.Name, stated), layout);
        }

        // Of several, one that moves: a column may also repeat the date of the export on every row.
        var candidates = columns.Where(column => layout.Kind(column) == CellKind.Stamp).OrderByDescending(column => First(column, layout)?.HasDate)
            .Concat(columns.Where(column => layout.Kind(column) == CellKind.Number && CountsTime(column, layout)))
            .Select(column => At(column, layout)).ToList();
        var found = candidates is [var only] ? only
            : candidates.Find(time => time.Moves(layout) && (time.IsNumeric || time.ClockColumn is not null || First(time.Column, layout)?.HasClock == true))
                ?? candidates.Find(time => time.Moves(layout)) ?? candidates.FirstOrDefault();
        if (found is null && columns.FindIndex(column => layout.Kind(column) == CellKind.Text && IsNamedTime(layout.Columns[column].Name)) is >= 0 and var unread)
        {
            var row = layout.Head.Data[0];
            layout.Notes.Add("time", row.Line, $"{CellText.Quoted(row[unread])} is no known spelling of a time, so column \"{layout.Columns[unread].Name}\" was ignored.");
        }

        return found;
    }

    public string Text(TextRow row) => ClockColumn is { } clock ? $"{row[Column]} {row[clock]}".Trim() : row[Column];

    private static TimeColumn At(int column, TextLayout layout)
    {
        var first = First(column, layout);
        var name = layout.Columns[column].Name;
        if (layout.Kind(column) == CellKind.Number && (first is null || layout.Options.TimeUnit is not null || !(first.HasClock || name.Contains("date", StringComparison.OrdinalIgnoreCase))))
        {
            return new(column, null, IsNumeric: true);
        }

        var clock = Enumerable.Range(0, layout.Columns.Count).Cast<int?>()
            .FirstOrDefault(other => layout.Kind(other!.Value) == CellKind.Stamp && First(other.Value, layout) is { HasDate: false });
        var dateOnly = first is { HasDate: true } && layout.Head.Judged.All(row => Stamp.Parse(row[column], compact: true)?.HasClock != true);
        return new(column, dateOnly ? clock : null, IsNumeric: false);
    }

    private static Stamp? First(int column, TextLayout layout) =>
        layout.Head.Judged.Select(row => Stamp.Parse(row[column], compact: true)).FirstOrDefault(stamp => stamp is not null);

    private static bool IsNamedTime(string name) => TimeName().IsMatch(ColumnNames.SplitUnit(name).Stem);

    private static bool CountsTime(int column, TextLayout layout)
    {
        var reader = layout.Numbers(column);
        var values = Enumerable.Reverse(layout.Head.Judged).Select(row => reader.Read(row[column], out var value) is null ? value : double.NaN).Where(double.IsFinite).ToList();
        var steps = values.Zip(values.Skip(1), (earlier, later) => later - earlier).ToList();
        if (layout.Header.Names is null)
        {
            var isEven = column == 0 && layout.Columns.Count > 1 && steps.Count >= 4 && steps[0] is > 0 and < 1 && steps.All(step => Math.Abs(step - steps[0]) < 0.05 * steps[0]);
            if (isEven)
            {
                layout.Notes.Add("time", null, $"column 1 rises evenly, and was taken for time in seconds.{layout.Options.Mend(" If it is not, give --time none.", "")}");
            }

            return isEven;
        }

        // "T" may be a temperature and "s" a stress, so a short name must also behave like time.
        var name = layout.Columns[column].Name;
        var rises = steps.Count(step => step < 0) <= steps.Count / 30 && steps.Any(step => step > 0);
        return layout.Columns.Count > 1 && (IsNamedTime(name) || (rises && MaybeTimeName().IsMatch(ColumnNames.SplitUnit(name).Stem) && NumericTime.MayBeTime(layout.Columns[column].Unit)));
    }

    private bool Moves(TextLayout layout) => layout.Head.Data.Select(Text).Distinct().Skip(1).Any();

    [GeneratedRegex(@"^(time|zeit|temps|tiempo|tempo|tijd|tid|time[ _-]?stamp|date[ _-]?time|date|datum)([ _/-]*(s|secs?|seconds|ms|us|µs|ns|min|h|utc|unix))?$", RegexOptions.IgnoreCase)]
    private static partial Regex TimeName();

    [GeneratedRegex(@"^(t([ _/-]+(s|sec|ms|us|min|h))?|ts|secs?|seconds|ms|millis|milliseconds|micros|minutes|hours|epoch.*|unix.*|elapsed.*|x_value|.*time.*|.*zeit.*)$", RegexOptions.IgnoreCase)]
    private static partial Regex MaybeTimeName();
}

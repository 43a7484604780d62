using FatigueMonitor.Settings;
using FatigueMonitor.Signals.Files.Text;
using FatigueMonitor.Signals.Files.Time;

namespace FatigueMonitor.Signals.Files;

/// <summary>A user's table of coupon tests, polars or flow history, held in memory and read as tolerantly as a recording.</summary>
internal sealed class SmallTable
{
    private const int MaxCells = 8_000_000;

    private readonly TextLayout _layout;
    private readonly List<TextRow> _rows = [];

    private SmallTable(ByteSource source)
    {
        source.Unpack();
        _layout = TextLayout.Of(source, new RecordingOptions { NeedsCalendar = true });
        for (var rows = new DataRows(source, _layout); rows.Next();)
        {
            _rows.Add(new(rows.Line, [.. Enumerable.Range(0, Columns.Count).Select(column => CellText.Decode(rows[column]))]));
            if ((long)_rows.Count * Columns.Count > MaxCells)
            {
                throw new InputException($"{Name}: over {MaxCells / 1_000_000} million cells is too large for a table. Keep only the rows and columns needed.");
            }
        }
    }

    public string Name => _layout.Name;

    public IReadOnlyList<RecordingColumn> Columns => _layout.Columns;

    public int RowCount => _rows.Count;

    /// <summary>What was skipped or assumed.</summary>
    public IReadOnlyList<string> Notes => _layout.Notes.All;

    public static SmallTable Load(string path) => Read(ByteSource.OpenFile(path), path);

    public static SmallTable Read(Stream stream, string name)
    {
        using var source = new ByteSource(stream, name);
        return new(source);
    }

    /// <summary>The column with the first of these names (or numbers from 1) that the table has.</summary>
    public int? Find(params string[] names) => names.Select(name => ColumnNames.FindOrNumber(Columns, Name, name)).FirstOrDefault(found => found is not null);

    public int Require(params string[] names) => Find(names) ?? throw ColumnNames.Absent(Columns, Name, names[0]);

    public string[] Texts(int column) => [.. _rows.Select(row => row[column])];

    /// <summary>NaN where a cell is empty or says that it has no value.</summary>
    public double[] Numbers(int column)
    {
        var reader = new NumberReader(_layout.Options, _layout.Head.Marks, Columns[column].Name, _rows.Select(row => row[column]));
        return [.. _rows.Select((row, index) => reader.Read(row[column], out var value) is { } problem ? throw Error(index, problem.Explain(_layout.Options)) : value)];
    }

    public double[] FilledNumbers(int column)
    {
        var numbers = Numbers(column);
        var empty = Array.FindIndex(numbers, double.IsNaN);
        return empty < 0 ? numbers : throw Error(empty, $"column \"{Columns[column].Name}\" has no value. Fill it in, or delete the row.");
    }

    /// <summary>Each row's date and time, or null when no column holds dates.</summary>
    public DateTimeOffset[]? Dates()
    {
        if (_layout.Time is not { } time || new TimeReader(time, _layout, _rows) is not { IsDated: true } reader)
        {
            return null;
        }

        return [.. _rows.Select((row, index) => reader.Read(row, out var ticks) is { } problem ? throw Error(index, problem.Explain(_layout.Options)) : DateTimeOffset.UnixEpoch.AddTicks(ticks))];
    }

    /// <summary>An error that names the file and the line of <paramref name="row"/>, counted from 0.</summary>
    public InputException Error(int row, string problem) => _layout.Error(_rows[row].Line, problem);
}

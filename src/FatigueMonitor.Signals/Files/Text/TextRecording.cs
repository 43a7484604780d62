using FatigueMonitor.Signals.Files.Time;

namespace FatigueMonitor.Signals.Files.Text;

/// <summary>Delimited or aligned text, which takes in Campbell's TOA5 and OpenFAST's <c>.out</c>.</summary>
internal sealed class TextRecording(ByteSource source, RecordingOptions options) : IRecording
{
    private readonly TextLayout _layout = TextLayout.Of(source, options);

    public string Name => source.Name;

    public string Format =>
        $"{(_layout.Header.Toa5 ? "Campbell TOA5" : "text")}, {Separators.Describe(_layout.Head.Separator)}"
        + ((options.DecimalMark ?? _layout.Head.Marks.Proven) == ',' ? ", decimal commas" : "") + (source.IsPacked ? ", gzip" : "");

    public IReadOnlyList<RecordingColumn> Columns => _layout.Columns;

    public double? Progress => source.Progress;

    public IReadOnlyList<string> Notes => _layout.Notes.All;

    public IEnumerable<SampleBlock> Read(IReadOnlyList<int> columns)
    {
        NoteStatistics(columns);
        var clock = _layout.Time is { } time ? new TimeReader(time, _layout, _layout.Head.Data) : null;
        var timeline = clock is null || !options.NeedsTime ? null : new Timeline(_layout, clock.IsDated);
        var batch = new RowBatch(new DataRows(source, _layout), [.. columns], [.. columns.Select(_layout.Numbers)], clock, _layout.Head.Width);
        for (var ended = false; !ended;)
        {
            var kept = batch.Length;
            ended = !batch.Fill();
            if (ended && clock?.OnlyLastWasBlank == true)
            {
                _layout.Notes.Add("total", null, "the last row has no time, as a row of totals has, and was left out.");
                batch.Length--;
            }

            BlankMarkers(batch, columns, kept);

            // The last row waits for the next batch: its time says where this one ends.
            var ready = ended ? batch.Length : batch.Length - 1;
            for (var first = 0; first < ready;)
            {
                var run = timeline?.Next(batch.Ticks.AsSpan(first..batch.Length), ended) ?? new Run(ready, null, options.RateHz);
                yield return Block(batch, columns, first, run, clock?.IsDated == true);
                first += run.Length;
            }

            batch.KeepLast();
        }
    }

    public void Dispose() => source.Dispose();

    private SampleBlock Block(RowBatch batch, IReadOnlyList<int> columns, int first, Run run, bool dated) =>
        new([.. columns.Select((column, index) => new ChannelSamples(Columns[column].Name, batch.Values[index].AsMemory(first, run.Length)))])
        {
            Time = dated ? DateTimeOffset.UnixEpoch.AddTicks(run.StartTicks!.Value) : null,
            ElapsedSeconds = dated ? null : run.StartTicks / (double)TimeSpan.TicksPerSecond,
            RateHz = run.RateHz,
        };

    private void NoteStatistics(IReadOnlyList<int> columns)
    {
        foreach (var column in columns)
        {
            if (_layout.Header.Processing?[column] is { Length: > 0 } processing && !processing.Equals("Smp", StringComparison.OrdinalIgnoreCase))
            {
                _layout.Notes.Add("statistic", null, $"column \"{Columns[column].Name}\" holds a statistic ({processing}), not samples. Cycles within the logger's interval are lost.");
            }
        }
    }

    private void BlankMarkers(RowBatch batch, IReadOnlyList<int> columns, int from)
    {
        for (var index = 0; index < columns.Count && from < batch.Length; index++)
        {
            var values = batch.Values[index].AsSpan(from..batch.Length);
            var name = Columns[columns[index]].Name;
            MissingMarkers.Blank(values, options.MissingMarkers);
            if (_layout.Header.Toa5 && MissingMarkers.BlankCampbell(values))
            {
                _layout.Notes.Add("fault", null, $"column \"{name}\" holds a Campbell fault value (±7999 or the limit of a LONG), which was taken as missing.");
            }

            if (MissingMarkers.Suspect(values) is { } marker)
            {
                var mend = options.Mend($"give --missing {marker}", "empty those cells");
                _layout.Notes.Add("marker", null, $"column \"{name}\" holds {marker}, far from its other values, and it was taken as a sample. If it marks a missing one, {mend}.");
            }
        }
    }
}

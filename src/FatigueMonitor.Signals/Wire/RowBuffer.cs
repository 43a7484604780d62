namespace FatigueMonitor.Signals.Wire;

/// <summary>Gathers rows of the same channels into one block.</summary>
internal sealed class RowBuffer(IReadOnlyList<string> channels, double? rateHz)
{
    private readonly List<double> _values = [];

    public void Add(ReadOnlySpan<double> row, IWireSink sink)
    {
        if (_values.Count + row.Length > WireLimits.BlockSamples)
        {
            Flush(sink);
        }

        _values.AddRange(row);
    }

    public void Flush(IWireSink sink)
    {
        var length = _values.Count / channels.Count;
        if (length == 0)
        {
            return;
        }

        var columns = new ChannelSamples[channels.Count];
        for (var column = 0; column < columns.Length; column++)
        {
            var values = new double[length];
            for (var row = 0; row < length; row++)
            {
                values[row] = _values[(row * columns.Length) + column];
            }

            columns[column] = new(channels[column], values);
        }

        _values.Clear();
        sink.Accept(new(columns) { RateHz = rateHz });
    }
}

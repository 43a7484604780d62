using System.Globalization;
using System.Text;
using FatigueMonitor.Signals;

namespace FatigueMonitor.FirmwareSim.Node;

/// <summary>One line a sample. A missing sample is <c>nan</c>, and a silent channel's field is empty.</summary>
/// <param name="columns">The channel of each column.</param>
/// <param name="firstLine">A banner or header to send first, if any.</param>
/// <param name="timeText">Writes the time column, if there is one.</param>
internal sealed class CsvProtocol(IReadOnlyList<string> columns, string? firstLine, Func<DateTimeOffset, string>? timeText = null) : INodeProtocol
{
    private readonly StringBuilder _text = new(firstLine is null ? "" : firstLine + "\n");

    public void Add(SampleBlock block, IReadOnlyCollection<string> silent)
    {
        ReadOnlyMemory<double>[] values = [.. columns.Select(column => block.Channels.FirstOrDefault(channel => channel.Name == column).Values)];
        for (var row = 0; row < block.Length; row++)
        {
            if (timeText is not null)
            {
                _text.Append(timeText(block.Time!.Value.AddMicroseconds(Math.Round(1e6 * row / block.RateHz!.Value)))).Append(',');
            }

            for (var column = 0; column < values.Length; column++)
            {
                var value = values[column].IsEmpty ? 0 : values[column].Span[row];
                _ = double.IsNaN(value) ? _text.Append(silent.Contains(columns[column]) ? "" : "nan") : _text.Append(CultureInfo.InvariantCulture, $"{value}");
                _text.Append(column < values.Length - 1 ? ',' : '\n');
            }
        }
    }

    public byte[]? NextMessage()
    {
        var message = _text.Length == 0 ? null : Encoding.UTF8.GetBytes(_text.ToString());
        _text.Clear();
        return message;
    }
}

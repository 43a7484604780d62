using System.Buffers.Binary;
using System.Text;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Signals.Files;

/// <summary>OpenFAST's <c>.outb</c>, in its four layouts: a header, then one time step after another.</summary>
internal sealed class OpenFastBinaryRecording : IRecording
{
    private const int WithTimes = 1, Uncompressed = 3, WithNameWidth = 4;
    private const int MaxChannels = 16384, MaxTextBytes = 1 << 20, BatchBytes = 1 << 20;

    private readonly ByteSource _source;
    private readonly RecordingOptions _options;
    private readonly int _layout, _channels, _rows;
    private readonly double _firstSeconds, _stepSeconds;
    private readonly float[] _scales = [], _offsets = [];

    public OpenFastBinaryRecording(ByteSource source, RecordingOptions options)
    {
        (_source, _options) = (source, options);
        _layout = Within(BinaryPrimitives.ReadInt16LittleEndian(Take(2)), 1, 4, "layout number");
        var nameWidth = _layout == WithNameWidth ? Within(BinaryPrimitives.ReadInt16LittleEndian(Take(2)), 1, 256, "name width") : 10;
        _channels = Within(Int32(), 1, MaxChannels, "number of channels");
        _rows = Within(Int32(), 1, int.MaxValue, "number of time steps");
        (_firstSeconds, _stepSeconds) = (Double(), Double());
        if (_layout != Uncompressed)
        {
            (_scales, _offsets) = (Singles(), Singles());
        }

        Take(Within(Int32(), 0, MaxTextBytes, "length of the description"));
        var (names, units) = (Texts(nameWidth), Texts(nameWidth));
        Columns = [.. names.Select((name, index) => new RecordingColumn(name, units[index].Trim('(', ')'), HoldsSamples: index > 0))];
        if (_layout == WithTimes)
        {
            (_firstSeconds, _stepSeconds) = ReadPackedTimes(scale: _firstSeconds, offset: _stepSeconds);
        }

        if (!(Math.Abs(_firstSeconds) < 1e10 && _stepSeconds is > 1e-9 and < 1e9))
        {
            throw Damaged("its time step is not a positive number");
        }
    }

    public string Name => _source.Name;

    public string Format => $"OpenFAST binary output (layout {_layout})";

    public IReadOnlyList<RecordingColumn> Columns { get; }

    public double? Progress => _source.Progress;

    public IReadOnlyList<string> Notes => [];

    private int ValueBytes => _layout == Uncompressed ? sizeof(double) : sizeof(short);

    public static bool Recognises(ByteSource source) => source.HasExtension(".outb") || source.Head is [>= 1 and <= 4, 0, ..];

    public IEnumerable<SampleBlock> Read(IReadOnlyList<int> columns)
    {
        var rowBytes = _channels * ValueBytes;
        var batch = Math.Clamp(BatchBytes / rowBytes, 1, 8192);
        var bytes = new byte[batch * rowBytes];
        var values = columns.Select(_ => new double[batch]).ToArray();
        for (long first = 0; first < _rows; first += batch)
        {
            var length = (int)Math.Min(batch, _rows - first);
            if (_source.Fill(bytes.AsSpan(0, length * rowBytes)) is var read && read < length * rowBytes)
            {
                throw Damaged($"it ends after {first + (read / rowBytes)} of its {_rows} time steps");
            }

            for (var index = 0; index < columns.Count; index++)
            {
                Unpack(bytes, columns[index], first, values[index].AsSpan(0, length));
            }

            yield return new([.. columns.Select((column, index) => new ChannelSamples(Columns[column].Name, values[index].AsMemory(0, length)))])
            {
                ElapsedSeconds = _firstSeconds + (first * _stepSeconds),
                RateHz = _options.RateHz ?? 1 / _stepSeconds,
            };
        }

        if (_source.Fill(bytes) > 0)
        {
            throw Damaged($"more follows the {_rows} time steps that its header declares");
        }
    }

    public void Dispose() => _source.Dispose();

    private void Unpack(ReadOnlySpan<byte> bytes, int column, long firstRow, Span<double> values)
    {
        var channel = column - 1;
        for (var row = 0; row < values.Length; row++)
        {
            var at = ((row * _channels) + channel) * ValueBytes;
            var value = column == 0 ? _firstSeconds + ((firstRow + row) * _stepSeconds)
                : _layout == Uncompressed ? BinaryPrimitives.ReadDoubleLittleEndian(bytes[at..])
                : (BinaryPrimitives.ReadInt16LittleEndian(bytes[at..]) - (double)_offsets[channel]) / _scales[channel];
            values[row] = double.IsFinite(value) ? value : double.NaN;
        }

        MissingMarkers.Blank(values, _options.MissingMarkers);
    }

    // All times come before the first value. They are even in a fixed-step run, which lets them go unstored.
    private (double First, double Step) ReadPackedTimes(double scale, double offset)
    {
        long first = Int32(), last = first, firstStep = 0;
        for (var row = 1; row < _rows; row++)
        {
            var step = Int32() - last;
            (last, firstStep) = (last + step, row == 1 ? step : firstStep);
            if (Math.Abs(step - firstStep) > 2 + (0.01 * firstStep))
            {
                throw new InputException($"{Name}: the time step changes at row {row + 1}. Use the run's text output, which may have uneven steps.");
            }
        }

        return ((first - offset) / scale, _rows == 1 ? 1 : (last - first) / scale / (_rows - 1));
    }

    private int Int32() => BinaryPrimitives.ReadInt32LittleEndian(Take(4));

    private double Double() => BinaryPrimitives.ReadDoubleLittleEndian(Take(8));

    private float[] Singles() => [.. Enumerable.Range(0, _channels).Select(_ => BinaryPrimitives.ReadSingleLittleEndian(Take(4)))];

    private string[] Texts(int width) => [.. Enumerable.Range(0, _channels + 1).Select(_ => Encoding.Latin1.GetString(Take(width)).Trim(' ', '\0'))];

    private byte[] Take(int count)
    {
        var bytes = new byte[count];
        return _source.Fill(bytes) == count ? bytes : throw Damaged("it ends inside its header");
    }

    private int Within(int value, int least, int most, string what) => value >= least && value <= most ? value : throw Damaged($"its {what} is {value}");

    private InputException Damaged(string cause) => new($"{Name}: this is not a whole OpenFAST binary file: {cause}. Copy it again, or use the run's text output.");
}

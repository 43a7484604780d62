using System.IO.Compression;
using System.Text;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Signals.Files;

/// <summary>A file's bytes, read forwards only, with a look at how they start. Every failure to read is an input error.</summary>
internal sealed class ByteSource(Stream raw, string name) : Stream
{
    private const int HeadBytes = 256 << 10;
    private readonly Stream _raw = raw;
    private Stream _content = raw;
    private byte[]? _head;
    private int _headTaken;

    public string Name => name;

    public bool IsPacked { get; private set; }

    /// <summary>The file on disk, unless it is a pipe or its bytes are read through a filter.</summary>
    public FileStream? PlainFile => _content is FileStream { CanSeek: true } file ? file : null;

    public double? Progress => _raw.CanSeek && _raw.Length > 0 ? (double)_raw.Position / _raw.Length : null;

    /// <summary>The first bytes. Looking does not consume them.</summary>
    public ReadOnlySpan<byte> Head => _head ??= ReadHead();

    public bool HeadIsAll => Head.Length < HeadBytes;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public static FileStream OpenFile(string path)
    {
        try
        {
            // A logger may still be writing to it.
            return new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0, FileOptions.SequentialScan);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = Directory.Exists(path) ? "it is a folder. Name the files in it"
                : File.Exists(path) ? "it cannot be read. Check its permissions"
                : "there is no such file. Check the path";
            throw new InputException($"{path}: {cause}.", error);
        }
    }

    public bool HasExtension(string extension) =>
        name.EndsWith(extension, StringComparison.OrdinalIgnoreCase) || name.EndsWith(extension + ".gz", StringComparison.OrdinalIgnoreCase);

    /// <summary>Reads through gzip from here on, if that is what the bytes are.</summary>
    public void Unpack()
    {
        // Raw doubles can start with any bytes.
        if (Head is [0x1F, 0x8B, 0x08, ..] && !name.EndsWith(".f64", StringComparison.OrdinalIgnoreCase))
        {
            IsPacked = true;
            Filter(rest => new GZipStream(rest, CompressionMode.Decompress));
        }

        if (Head.IsEmpty)
        {
            throw new InputException($"{name}: the file is empty. Check that the export finished.");
        }
    }

    public void ConvertToUtf8(Encoding from) => Filter(rest => Encoding.CreateTranscodingStream(rest, from, Encoding.UTF8));

    /// <summary>Fills <paramref name="buffer"/> unless the file ends first, and returns the bytes read.</summary>
    public int Fill(Span<byte> buffer) => ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);

    public override int Read(Span<byte> buffer)
    {
        if (_head is not null && _headTaken < _head.Length)
        {
            var count = Math.Min(buffer.Length, _head.Length - _headTaken);
            _head.AsSpan(_headTaken, count).CopyTo(buffer);
            _headTaken += count;
            return count;
        }

        try
        {
            return _content.Read(buffer);
        }
        catch (InvalidDataException error)
        {
            throw new InputException($"{name}: the gzip data is damaged or cut short. Copy the file again.", error);
        }
        catch (IOException error)
        {
            throw new InputException($"{name}: it cannot be read. {error.Message}", error);
        }
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        _content.Dispose();
        base.Dispose(disposing);
    }

    private void Filter(Func<Stream, Stream> filter) => (_content, _head) = (filter(new ByteSource(_content, name) { _head = _head }), null);

    private byte[] ReadHead()
    {
        var head = new byte[HeadBytes];
        var length = Fill(head);
        return length == HeadBytes ? head : head[..length];
    }
}

using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;

namespace FatigueMonitor.Settings;

/// <summary>A configuration or study file: JSON with comments and trailing commas, in which an unknown key is an error.</summary>
internal sealed class SettingsFile
{
    private const int MaxBytes = 4 << 20;
    private readonly SettingValue _root;

    private SettingsFile(string json, string name, string folder) => (_root, Name, Folder) = (SettingValue.Parse(json, name), name, folder);

    public string Name { get; }

    /// <summary>Where relative paths start.</summary>
    public string Folder { get; }

    /// <summary>After <see cref="Read"/>: every setting as understood, with its default where it was left out.</summary>
    public JsonObject Understood { get; } = [];

    /// <summary>Set before <see cref="Read"/> to collect a JSON Schema of the keys that the readers ask for.</summary>
    public JsonObject? Schema { get; set; }

    public static SettingsFile Load(string path) => new(ReadText(path), path, Path.GetDirectoryName(Path.GetFullPath(path))!);

    public static SettingsFile Parse(string json, string name = "settings", string? folder = null) => new(json, name, folder ?? Environment.CurrentDirectory);

    public T Read<T>(Func<Section, T> read)
    {
        if (_root.Kind != JsonValueKind.Object)
        {
            throw new InputException($"{Name}, line {_root.Line}: the file must hold one object. Put the settings between {{ and }}.");
        }

        var root = new Section(this, _root, "", Understood, Schema);
        root.OptionalText("$schema", "The JSON Schema that an editor should use for this file.");
        return root.ReadWhole(read);
    }

    /// <summary>A small text file as editors save it: UTF-8, UTF-16 or a Western code page.</summary>
    public static string ReadText(string path)
    {
        var buffer = new MemoryStream();
        try
        {
            using var file = File.OpenRead(path);
            var chunk = new byte[4096];
            for (int count; buffer.Length <= MaxBytes && (count = file.Read(chunk)) > 0;)
            {
                buffer.Write(chunk, 0, count);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = Directory.Exists(path) ? "it is a folder. Name a file in it"
                : File.Exists(path) ? "it cannot be read. Check its permissions"
                : "there is no such file. Check the path";
            throw new InputException($"{path}: {cause}.", error);
        }

        if (buffer.Length > MaxBytes)
        {
            throw new InputException($"{path}: over {MaxBytes >> 20} MB is too large for a settings file. Check the path.");
        }

        var bytes = buffer.ToArray();
        var wide = bytes switch
        {
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };
        using var reader = new StreamReader(new MemoryStream(bytes), wide ?? Encoding.UTF8, detectEncodingFromByteOrderMarks: true);
        return wide is not null || Utf8.IsValid(bytes) ? reader.ReadToEnd() : DecodeWestern(bytes, path).TrimStart('\uFEFF');
    }

    // Letter by letter, since two editors may have left both UTF-8 and their code page in one file. Western words have no three
    // accented letters in a row, so such a run in a text value is another script, and would silently become another name.
    private static string DecodeWestern(ReadOnlySpan<byte> bytes, string path)
    {
        const int ForeignRun = 3;
        var (text, western) = (new StringBuilder(), CodePagesEncodingProvider.Instance.GetEncoding(1252)!);
        var (line, run, inQuotes, inComment) = (1, 0, false, false);
        while (!bytes.IsEmpty)
        {
            var isUtf8 = Rune.DecodeFromUtf8(bytes, out var letter, out var length) == OperationStatus.Done;
            run = bytes[0] < 0x80 ? 0 : run + (isUtf8 ? 0 : 1);
            inComment = bytes[0] != '\n' && (inComment || (!inQuotes && bytes is [(byte)'/', (byte)'/' or (byte)'*', ..]));
            inQuotes = bytes[0] != '\n' && !inComment && inQuotes != (bytes[0] == '"');
            line += bytes[0] == '\n' ? 1 : 0;
            if (inQuotes && run >= ForeignRun)
            {
                throw new InputException($"{path}, line {line}: this text is in a code page that cannot be told from the file. Save the file as UTF-8.");
            }

            text.Append(isUtf8 ? letter.ToString() : western.GetString(bytes[..1]));
            bytes = bytes[(isUtf8 ? length : 1)..];
        }

        return text.ToString();
    }
}

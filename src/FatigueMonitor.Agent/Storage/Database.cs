using Microsoft.Data.Sqlite;

namespace FatigueMonitor.Agent.Storage;

/// <summary>One SQLite connection, for one thread at a time. Parameters are written ?1, ?2 and so on.</summary>
internal sealed class Database : IDisposable
{
    private const int BusySeconds = 5;

    private static readonly string[] SignsOfBadSchema = ["no such table", "no such column", "unsupported file format"];

    private readonly SqliteConnection _connection;

    public Database(string source, SqliteOpenMode mode)
    {
        _connection = new(new SqliteConnectionStringBuilder { DataSource = source, Mode = mode, Pooling = false, DefaultTimeout = BusySeconds }.ToString());
        _connection.Open();
    }

    /// <summary>Whether a failure says that the file's content is bad, and not that the disk is full, read-only or busy.</summary>
    public static bool IsDamage(Exception failure) =>
        failure is InvalidDataException or EndOfStreamException or InvalidCastException
            or SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_CORRUPT or SQLitePCL.raw.SQLITE_NOTADB }
        || (failure is SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_ERROR } && SignsOfBadSchema.Any(failure.Message.Contains));

    public static bool IsStorageFailure(Exception failure) => failure is SqliteException or IOException or UnauthorizedAccessException || IsDamage(failure);

    public void Execute(string sql, params object?[] values)
    {
        using var command = Command(sql, values);
        command.ExecuteNonQuery();
    }

    /// <summary>The first column of the first row; zero when there is none.</summary>
    public long Integer(string sql, params object?[] values) => Rows(sql, row => row.IsDBNull(0) ? 0 : row.GetInt64(0), values).FirstOrDefault();

    public IEnumerable<T> Rows<T>(string sql, Func<SqliteDataReader, T> read, params object?[] values)
    {
        using var command = Command(sql, values);
        using var reader = command.ExecuteReader();
        while (reader.Read())
        {
            yield return read(reader);
        }
    }

    public void InTransaction(Action write)
    {
        Execute("BEGIN IMMEDIATE");
        try
        {
            write();
            Execute("COMMIT");
        }
        finally
        {
            // SQLite rolls back by itself after some errors and not after others.
            if (SQLitePCL.raw.sqlite3_get_autocommit(_connection.Handle) == 0)
            {
                Execute("ROLLBACK");
            }
        }
    }

    public void Dispose() => _connection.Dispose();

    private SqliteCommand Command(string sql, object?[] values)
    {
        var command = _connection.CreateCommand();
        command.CommandText = sql;
        for (var index = 0; index < values.Length; index++)
        {
            command.Parameters.AddWithValue($"?{index + 1}", values[index] ?? DBNull.Value);
        }

        return command;
    }
}

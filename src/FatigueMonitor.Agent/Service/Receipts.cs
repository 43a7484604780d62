namespace FatigueMonitor.Agent.Service;

/// <summary>The acknowledgement that a message is owed. <paramref name="Acknowledge"/> must not block.</summary>
internal readonly record struct Receipt(int Bytes, Action Acknowledge);

/// <summary>Acknowledgements that wait for a commit, in the order of arrival.</summary>
internal sealed class Receipts
{
    // Each waiting message keeps its payload in memory.
    private const long CommitAtBytes = 4 << 20;

    private readonly Queue<Receipt> _waiting = new();
    private long _added;
    private long _bytes;
    private (long Count, long Bytes) _sinceMark;

    /// <summary>How many the broker lets wait before it sends no more.</summary>
    public int Window { get; set; } = int.MaxValue;

    public bool WantsCommit => _sinceMark.Count >= Math.Max(1, Window / 2) || _sinceMark.Bytes >= CommitAtBytes;

    public void Add(Receipt receipt)
    {
        _waiting.Enqueue(receipt);
        (_added, _bytes, _sinceMark) = (_added + 1, _bytes + receipt.Bytes, (_sinceMark.Count + 1, _sinceMark.Bytes + receipt.Bytes));
    }

    /// <summary>Stands for all so far.</summary>
    public long Mark()
    {
        _sinceMark = default;
        return _added;
    }

    public void AcknowledgeThrough(long mark)
    {
        while (_added - _waiting.Count < mark)
        {
            AcknowledgeOldest();
        }
    }

    /// <summary>With no disk to wait for, gives up the oldest, since a full window would blind the guard.</summary>
    public void MakeRoom()
    {
        while (_waiting.Count > Window / 2 || _bytes > 2 * CommitAtBytes)
        {
            AcknowledgeOldest();
        }
    }

    private void AcknowledgeOldest()
    {
        var receipt = _waiting.Dequeue();
        _bytes -= receipt.Bytes;
        receipt.Acknowledge();
    }
}

namespace FatigueMonitor.FirmwareSim.Node;

/// <summary>
/// The way from the node to the agent. While a fault lasts it drops, repeats, delays or garbles each message, or holds it for the
/// end of an outage. It holds a bounded number of bytes; past that, new messages are lost.
/// </summary>
internal sealed class FaultyLink(Random random)
{
    private const int HeldBytesLimit = 16 << 20;
    private const double UsualDelaySeconds = 3;
    private const int NoiseBytes = 4;

    private readonly PriorityQueue<byte[], (double Due, long Order)> _held = new();
    private long _order;
    private int _heldBytes;

    /// <summary>Messages dropped by a fault, a reboot or the bound.</summary>
    public long Lost { get; private set; }

    public void Send(byte[] message, double seconds, IReadOnlyList<Injection> injections)
    {
        var (copies, due) = (1, seconds);
        foreach (var fault in injections.Where(fault => fault.Covers(seconds)))
        {
            switch (fault.Kind)
            {
                case EventKind.Drop:
                    Lost++;
                    return;
                case EventKind.Duplicate:
                    copies = 2;
                    break;
                case EventKind.Late:
                    due += fault.Size ?? UsualDelaySeconds;
                    break;
                case EventKind.Noise:
                    message = Garbled(message);
                    break;
            }
        }

        for (var copy = 0; copy < copies; copy++)
        {
            Hold(message, due);
        }
    }

    /// <summary>Moves what has arrived by now to <paramref name="arrived"/>.</summary>
    public void Deliver(double seconds, IReadOnlyList<Injection> injections, List<byte[]> arrived)
    {
        var outage = injections.Any(fault => fault.Kind == EventKind.Outage && fault.Covers(seconds));
        while (!outage && _held.TryPeek(out var message, out var when) && when.Due <= seconds)
        {
            arrived.Add(_held.Dequeue());
            _heldBytes -= message.Length;
        }
    }

    public void Clear()
    {
        Lost += _held.Count;
        _held.Clear();
        _heldBytes = 0;
    }

    private void Hold(byte[] message, double due)
    {
        if (_heldBytes + message.Length > HeldBytesLimit)
        {
            Lost++;
            return;
        }

        _heldBytes += message.Length;
        _held.Enqueue(message, (due, _order++));
    }

    /// <summary>Inserts a burst of bytes that are never valid UTF-8, so that a text line is spoilt rather than changed into another number.</summary>
    private byte[] Garbled(byte[] message)
    {
        var at = random.Next(1, Math.Max(1, message.Length - 1));
        return [.. message[..at], .. Enumerable.Range(0, NoiseBytes).Select(_ => (byte)random.Next(0xF8, 0x100)), .. message[at..]];
    }
}

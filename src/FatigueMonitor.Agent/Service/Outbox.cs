namespace FatigueMonitor.Agent.Service;

/// <param name="Id">Rises in the order of sending.</param>
/// <param name="Channel">Who is to deliver it.</param>
/// <param name="Topic">Below the turbine's own: "alerts" or "records/…".</param>
/// <param name="Payload">JSON.</param>
internal sealed record OutboxMessage(long Id, string Channel, string Topic, byte[] Payload);

internal sealed record OutboxChanges(bool ReplacesAll, IReadOnlyList<OutboxMessage> Added, IReadOnlyList<long> Removed)
{
    public bool IsEmpty => !ReplacesAll && Added.Count + Removed.Count == 0;
}

/// <summary>
/// Alerts and records on their way out, in order. They are served from memory, so that a bad disk does not stop them, and
/// mirrored to the store by each commit. When it is full the oldest record gives way, since the ledger still has it; alerts go last.
/// </summary>
internal sealed class Outbox
{
    public const string MqttChannel = "mqtt";
    public const string AlertsTopic = "alerts";

    private readonly Lock _gate = new();
    private readonly Dictionary<string, LinkedList<OutboxMessage>> _waiting = [];
    private List<OutboxMessage> _added = [];
    private List<long> _removed = [];
    private long _lastId;
    private long _releasedId;

    public Outbox(IEnumerable<OutboxMessage> stored)
    {
        foreach (var message in stored)
        {
            Queue(message.Channel).AddLast(message);
            _lastId = _releasedId = message.Id;
        }
    }

    /// <summary>Raised when more can be delivered.</summary>
    public event Action? Released;

    /// <summary>For each channel.</summary>
    public int Capacity { get; set; } = int.MaxValue;

    public long Dropped { get; private set; }

    public int Count
    {
        get
        {
            lock (_gate)
            {
                return _waiting.Values.Sum(queue => queue.Count);
            }
        }
    }

    /// <summary>The message is held until <see cref="Release"/>, so that nobody hears of what a crash could still undo.</summary>
    public void Add(string channel, string topic, byte[] payload)
    {
        lock (_gate)
        {
            var queue = Queue(channel);
            _added.Add(queue.AddLast(new OutboxMessage(++_lastId, channel, topic, payload)).Value);
            while (queue.Count > Capacity)
            {
                Remove(queue.FirstOrDefault(message => message.Topic != AlertsTopic) ?? queue.First!.Value);
                Dropped++;
            }
        }
    }

    public void Release()
    {
        lock (_gate)
        {
            _releasedId = _lastId;
        }

        Released?.Invoke();
    }

    /// <summary>The oldest message of a channel. It stays until it is <see cref="Delivered"/>.</summary>
    public OutboxMessage? Next(string channel)
    {
        lock (_gate)
        {
            return Queue(channel).First?.Value is { } first && first.Id <= _releasedId ? first : null;
        }
    }

    public void Delivered(OutboxMessage message)
    {
        lock (_gate)
        {
            Remove(message);
        }
    }

    /// <summary>Gives up what waits for a channel that is no longer configured.</summary>
    public void KeepOnly(IReadOnlyCollection<string> channels)
    {
        lock (_gate)
        {
            _waiting.Values.SelectMany(queue => queue).Where(message => !channels.Contains(message.Channel)).ToList().ForEach(Remove);
        }
    }

    public OutboxChanges TakeChanges(bool whole)
    {
        lock (_gate)
        {
            var changes = whole ? new OutboxChanges(true, [.. _waiting.Values.SelectMany(queue => queue)], []) : new(false, _added, _removed);
            (_added, _removed) = ([], []);
            return changes;
        }
    }

    private void Remove(OutboxMessage message)
    {
        if (Queue(message.Channel).Remove(message))
        {
            _removed.Add(message.Id);
        }
    }

    private LinkedList<OutboxMessage> Queue(string channel) => _waiting.TryGetValue(channel, out var queue) ? queue : _waiting[channel] = new();
}

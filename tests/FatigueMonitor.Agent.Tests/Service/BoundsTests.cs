using FatigueMonitor.Agent.Service;

namespace FatigueMonitor.Agent.Tests.Service;

public sealed class BoundsTests
{
    [Fact]
    public void A_full_outbox_gives_up_its_oldest_records_before_any_alert()
    {
        var outbox = new Outbox([]) { Capacity = 3 };
        foreach (var (index, topic) in new[] { "alerts", "records/a", "records/a", "alerts", "records/a" }.Index())
        {
            outbox.Add("mqtt", topic, [(byte)index]);
        }

        Assert.Null(outbox.Next("mqtt"));
        outbox.Release();
        List<byte> sent = [];
        for (; outbox.Next("mqtt") is { } message; outbox.Delivered(message))
        {
            sent.Add(message.Payload[0]);
        }

        Assert.Equal([0, 3, 4], sent);
        Assert.Equal(2, outbox.Dropped);
    }

    [Fact]
    public void Half_a_window_asks_for_a_commit_which_acknowledges_only_what_it_held()
    {
        var (receipts, acknowledged) = (new Receipts { Window = 20 }, new List<int>());
        void Add(int number) => receipts.Add(new(10, () => acknowledged.Add(number)));
        Enumerable.Range(1, 9).ToList().ForEach(Add);
        Assert.False(receipts.WantsCommit);

        Add(10);
        Assert.True(receipts.WantsCommit);
        var mark = receipts.Mark();
        Add(11);
        receipts.AcknowledgeThrough(mark);
        Assert.Equal(Enumerable.Range(1, 10), acknowledged);
    }

    [Fact]
    public void Without_a_disk_the_window_never_fills()
    {
        var (receipts, acknowledged) = (new Receipts { Window = 20 }, 0);
        for (var message = 0; message < 100; message++)
        {
            receipts.Add(new(10, () => acknowledged++));
            receipts.MakeRoom();
        }

        Assert.Equal(90, acknowledged);
    }
}

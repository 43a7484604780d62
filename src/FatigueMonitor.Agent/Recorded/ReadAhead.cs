using System.Buffers;
using System.Collections.Concurrent;
using FatigueMonitor.Signals;

namespace FatigueMonitor.Agent.Recorded;

internal static class ReadAhead
{
    private const int BlocksAhead = 8;

    public static IEnumerable<SampleBlock> Of(IEnumerable<SampleBlock> blocks) => Of(blocks.Select(block => (Tag: 0, block))).Select(read => read.Block);

    /// <summary>Reads on a second thread while the caller counts. As with any recording, a block's values last until the next is taken.</summary>
    public static IEnumerable<(T Tag, SampleBlock Block)> Of<T>(IEnumerable<(T Tag, SampleBlock Block)> blocks)
    {
        using var queue = new BlockingCollection<(T Tag, SampleBlock Block, double[] Rented)>(BlocksAhead);
        using var abandoned = new CancellationTokenSource();
        var reading = Task.Factory.StartNew(Read, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            foreach (var (tag, block, rented) in queue.GetConsumingEnumerable())
            {
                yield return (tag, block);
                ArrayPool<double>.Shared.Return(rented);
            }

            reading.GetAwaiter().GetResult();
        }
        finally
        {
            abandoned.Cancel();
            Task.WaitAny(reading);
        }

        void Read()
        {
            try
            {
                foreach (var (tag, block) in blocks)
                {
                    var rented = ArrayPool<double>.Shared.Rent(block.Length * block.Channels.Count);
                    queue.Add((tag, CopyInto(rented, block), rented), abandoned.Token);
                }
            }
            finally
            {
                queue.CompleteAdding();
            }
        }
    }

    private static SampleBlock CopyInto(double[] memory, SampleBlock block)
    {
        var channels = new ChannelSamples[block.Channels.Count];
        for (var index = 0; index < channels.Length; index++)
        {
            var copy = memory.AsMemory(index * block.Length, block.Length);
            block.Channels[index].Values.CopyTo(copy);
            channels[index] = block.Channels[index] with { Values = copy };
        }

        return block with { Channels = channels };
    }
}

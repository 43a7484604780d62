using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Service;

namespace FatigueMonitor.Agent.Serial;

/// <summary>Reads one serial port on its own thread. Any failure, and silence, is met by opening the port anew.</summary>
internal sealed class SerialService(AgentCore core, SourceSettings source) : BackgroundService
{
    private const int BufferBytes = 1 << 14;
    private const int BusyBytes = 2048;
    private const int RetryMilliseconds = 500;
    private const int MostDrainReads = 64;

    private readonly SerialSettings _serial = source.Serial!;

    // A device that must be asked needs prompt turns. For one that streams, each wake-up costs more than its few samples.
    private readonly int _pauseMilliseconds = source.Format.Name == "modbus" ? 10 : 40;

    private double Now => core.Pipeline.Clock.SteadySeconds;

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.Factory.StartNew(() => KeepReading(stoppingToken), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private void KeepReading(CancellationToken stopping)
    {
        do
        {
            var opened = false;
            try
            {
                using var port = new SerialLine(_serial);
                opened = true;
                core.Links.ReportPort(source, null);
                Read(port, stopping);
            }
            catch (Exception failure) when (SerialPorts.IsFailure(failure))
            {
                core.Links.ReportPort(source, opened ? $"The serial port {_serial.Port} has gone: {failure.Message}" : failure.Message);
                stopping.WaitHandle.WaitOne(RetryMilliseconds);
            }
        }
        while (!stopping.IsCancellationRequested);
    }

    private void Read(SerialLine port, CancellationToken stopping)
    {
        var (decoder, buffer) = (source.Format.CreateDecoder(), new byte[BufferBytes]);
        var delivery = new Delivery((_, bytes) => port.Write(bytes)) { Source = source };
        var (lastByte, nextLook, drainReads) = (Now, Now, 0);
        SourcePosition? told = null;

        while (Now - lastByte < _serial.SilentSeconds)
        {
            if (core.Pipeline.Committed.GetValueOrDefault(source.Name) is { } position && position != told)
            {
                decoder.Committed(position.Boot, position.NextSequence, delivery);
                told = position;
            }

            decoder.Poll(TimeSpan.FromSeconds(Now), delivery);
            var count = port.Read(buffer);
            if (count > 0)
            {
                lastByte = Now;
                decoder.DecodeStream(buffer.AsSpan(0, count), delivery);
            }

            if (!delivery.IsEmpty)
            {
                core.Links.Deliver(delivery);
            }

            if (stopping.IsCancellationRequested && (count == 0 || ++drainReads > MostDrainReads))
            {
                return;
            }

            if (count == 0 && Now >= nextLook)
            {
                nextLook = SerialPorts.Exists(_serial.Port) ? Now + 1 : throw new IOException("Its device no longer exists.");
            }

            Thread.Sleep(count >= BusyBytes ? 0 : _pauseMilliseconds);
        }
    }
}

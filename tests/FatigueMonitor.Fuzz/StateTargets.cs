using FatigueMonitor.Fatigue;
using FatigueMonitor.Monitoring.History;
using FatigueMonitor.Monitoring.Ledger;
using FatigueMonitor.Signals.Tests.Wire;

namespace FatigueMonitor.Fuzz;

/// <summary>The readers of stored state. What one accepts must be usable, and must be accepted again after it is written.</summary>
internal static class StateTargets
{
    private static readonly double[] Loads = [-2, 1, -3, 5, -1, 3, -4, 4, -2];

    public static IEnumerable<FuzzTarget> All()
    {
        var (counter, spectrum) = (new RainflowCounter(0.5), new LoadSpectrum());
        counter.Add(Loads, spectrum);
        counter.ReadResidue(ResidueRule.Half, spectrum);
        yield return Target("counter", [counter], RainflowCounter.Read, (state, writer) => state.Write(writer), Use);
        yield return Target("spectrum", [spectrum, spectrum.Compacted()], LoadSpectrum.Read, (state, writer) => state.Write(writer), Use);

        var record = new LoadRecord
        {
            DurationSeconds = 600,
            MeasuredSeconds = 600,
            State = OperatingState.Operating,
            Flow = new(12, 0.1, 600),
            Stress = new(-4, 5, 0, 3),
            Cycles = spectrum,
            SpanningCycles = spectrum,
        };
        var (loads, flows) = (new LoadHistory(), new FlowHistory());
        loads.Add(record);
        flows.Add(null, record.Flow);
        var ofLoads = Target("history", [loads], LoadHistory.Read, (state, writer) => state.Write(writer), state => state.Add(record));
        var ofFlows = Target("history", [flows], FlowHistory.Read, (state, writer) => state.Write(writer), state => state.Add(null, record.Flow));
        yield return new("history", [.. ofLoads.Seeds, .. ofFlows.Seeds], ofLoads.Run + ofFlows.Run);
    }

    private static void Use(RainflowCounter counter)
    {
        var spectrum = new LoadSpectrum();
        counter.Add(Loads, spectrum);
        counter.ReadResidue(ResidueRule.Repeat, spectrum);
        Use(spectrum);
    }

    private static void Use(LoadSpectrum spectrum)
    {
        var total = new LoadSpectrum();
        total.Add(spectrum);
        total.Add(spectrum.Compacted());
        WireContract.Require(total.RangePowerSum(3) >= 0, "a sum of powers of ranges is a number, and not negative");
    }

    private static FuzzTarget Target<T>(string name, T[] seeds, Func<BinaryReader, T> read, Action<T, BinaryWriter> write, Action<T> use)
    {
        byte[] Written(T state)
        {
            var bytes = new MemoryStream();
            write(state, new(bytes));
            return bytes.ToArray();
        }

        return new(name, [.. seeds.Select(Written)], input =>
        {
            T state;
            try
            {
                state = read(new(new MemoryStream(input)));
            }
            catch (Exception error) when (error is InvalidDataException or EndOfStreamException)
            {
                return;
            }

            use(read(new(new MemoryStream(Written(state)))));
        });
    }
}

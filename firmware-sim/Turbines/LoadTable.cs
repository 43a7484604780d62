using FatigueMonitor.Physics;
using FatigueMonitor.Physics.Rotors;

namespace FatigueMonitor.FirmwareSim.Turbines;

/// <summary>A load of the running rotor against flow: its steady value, and its answer to a gust that the controller has not yet met.</summary>
internal sealed class LoadCurve(double[] flows, double[] steady, double[] perGust, double parkedPerFlowSquared)
{
    /// <summary>Stall limits what a gust can add to about this share of the steady load's peak so far.</summary>
    private const double StallShare = 0.7;

    private readonly double[] _stall = [.. steady.Select((_, row) => StallShare * steady[..(Math.Max(row, 1) + 1)].Max())];

    public double Running(double settledFlow, double flow)
    {
        var (below, share) = Table.Locate(flows, settledFlow);
        double At(double[] column) => double.Lerp(column[below], column[below + 1], share);
        var stall = At(_stall);
        return At(steady) + (stall * Math.Tanh(At(perGust) * (flow - settledFlow) / stall));
    }

    public double Parked(double flow) => parkedPerFlowSquared * flow * flow;
}

/// <summary>The blade-element rotor, solved once over the range of flows so that each sample is a look-up.</summary>
internal sealed class LoadTable
{
    private const int Rows = 41;

    /// <summary>A feathered blade is never quite in line with the flow; it is given this share of its broadside load.</summary>
    private const double FeatheredShare = 0.2;

    private readonly double[] _flows;
    private readonly double[] _rotorSpeeds;

    public LoadTable(Rotor rotor, RotorControl control, double highestFlow)
    {
        _flows = [.. Enumerable.Range(0, Rows).Select(row => highestFlow * row / (Rows - 1))];
        var gust = highestFlow / 200;
        RotorLoads[] steady = [.. _flows.Select(flow => control.Operating(rotor, flow))];
        RotorLoads[] gusted = [.. steady.Select(loads => rotor.Solve(loads.Point with { FlowMetresPerSecond = loads.Point.FlowMetresPerSecond + gust }))];
        var broadside = rotor.Solve(new(1, 0, control.PitchDegrees));
        LoadCurve Curve(Func<RotorLoads, double> load) => new(
            _flows,
            [.. steady.Select(load)],
            [.. steady.Zip(gusted, (before, after) => (load(after) - load(before)) / gust)],
            load(broadside) * (control.RatedPowerWatts is null ? 1 : FeatheredShare));

        _rotorSpeeds = [.. steady.Select(loads => loads.Point.RotorRadiansPerSecond)];
        RootMoment = Curve(loads => loads.RootMomentNewtonMetres);
        Thrust = Curve(loads => loads.ThrustNewtons);
    }

    public LoadCurve RootMoment { get; }

    public LoadCurve Thrust { get; }

    public double RotorRadiansPerSecond(double settledFlow) => Table.Interpolate(_flows, _rotorSpeeds, settledFlow);
}

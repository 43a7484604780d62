using FatigueMonitor.Physics.Offshore;

namespace FatigueMonitor.FirmwareSim.Turbines;

/// <summary>What perfect sensors would read.</summary>
internal readonly record struct TurbineState(double BladeMicrostrain, double SupportMicrostrain, double FlowMetresPerSecond, double RotorRpm);

/// <summary>
/// A turbine in a flow, stepped through time. It runs between its cut-in and cut-out flows unless it is told to park.
/// Its own protection acts on a slow average, so the agent's advice comes first in a storm.
/// </summary>
internal sealed class SimulatedTurbine(Scenario scenario, double stepSeconds, Random random)
{
    private const double BrakingSeconds = 6;
    private const double ProtectionLagSeconds = 120;
    private const double RestartShare = 0.9;

    /// <summary>The flow's dip just in front of the support, as a share.</summary>
    private const double Shadow = 0.08;

    /// <summary>The thrust's swing at the rate at which blades pass, as a share of the flow.</summary>
    private const double PassingShare = 0.005;

    private readonly FlowField _field = new(scenario, stepSeconds, random);
    private readonly ModalOscillator _support = new(scenario.Support.Mode, stepSeconds);
    private readonly double _controlGain = 1 - Math.Exp(-stepSeconds / RotorThrust.LagSeconds);
    private readonly double _protectionGain = 1 - Math.Exp(-stepSeconds / ProtectionLagSeconds);
    private bool _started;
    private bool _protected;
    private double _settledFlow;
    private double _slowFlow;
    private double _azimuth;

    /// <summary>From 0, parked, to 1, running.</summary>
    private double _engagement;

    public bool ToldToPark { get; set; }

    public TurbineState Step(double meanFlow)
    {
        var flow = _field.Step(meanFlow);
        var speed = Math.Abs(flow.OverRotor);
        Control(Math.Abs(meanFlow), speed);

        var running = _engagement * _engagement * (3 - (2 * _engagement));
        var rotorSpeed = running * scenario.Loads.RotorRadiansPerSecond(_settledFlow);
        _azimuth = (_azimuth + (rotorSpeed * stepSeconds)) % (2 * Math.PI);
        var (sin, cos) = Math.SinCos(_azimuth);
        var atBlade = (speed * (1 + (scenario.Shear * cos) - (Shadow * Math.Exp(-30 * (1 + cos))))) + (flow.AcrossRotor * sin);
        var atRotor = speed * (1 + (PassingShare * Math.Cos(scenario.Rotor.Blades * _azimuth)));

        double Load(LoadCurve curve, double parkedFlow, double runningFlow) => double.Lerp(curve.Parked(parkedFlow), curve.Running(_settledFlow, runningFlow), running);
        var rootMoment = Load(scenario.Loads.RootMoment, flow.AtHub, atBlade);

        // The rotor turns to face a reversing flow, so the blade bends one way and the support both.
        var load = (Math.CopySign(Load(scenario.Loads.Thrust, speed, atRotor), flow.OverRotor) * scenario.Support.UnitThrust) + flow.Waves;
        var baseMoment = load.MomentNewtonMetres + (scenario.Support.Mode.LeverMetres * _support.Step(load.ModalNewtons));
        return new(scenario.Blade.Microstrain(rootMoment), scenario.Support.Gauge.Microstrain(baseMoment), flow.AtHub, rotorSpeed * 30 / Math.PI);
    }

    private void Control(double meanFlow, double speed)
    {
        _settledFlow = _started ? double.Lerp(_settledFlow, speed, _controlGain) : speed;
        _slowFlow = _started ? double.Lerp(_slowFlow, meanFlow, _protectionGain) : meanFlow;
        _protected = _protected
            ? _slowFlow < scenario.CutInFlow || _slowFlow > RestartShare * scenario.CutOutFlow
            : _slowFlow < RestartShare * scenario.CutInFlow || _slowFlow > scenario.CutOutFlow;
        var change = _started ? stepSeconds / BrakingSeconds : 1;
        _engagement = Math.Clamp(_engagement + (_protected || ToldToPark ? -change : change), 0, 1);
        _started = true;
    }
}

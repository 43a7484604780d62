using FatigueMonitor.Physics.Offshore;
using FatigueMonitor.Physics.Rotors;

namespace FatigueMonitor.FirmwareSim.Turbines;

/// <summary>The mean flow on a day of the year, given the weather as a standard normal variable.</summary>
internal delegate double Climate(double day, double weather);

/// <summary>A strain gauge on a section in bending.</summary>
/// <param name="Channel">Its channel, in microstrain.</param>
/// <param name="SectionModulusCubicMetres">Turns the moment into stress.</param>
/// <param name="YoungsModulusGpa">Turns the stress into strain.</param>
/// <param name="ImpactMpa">What an injected overload reaches.</param>
internal sealed record Gauge(string Channel, double SectionModulusCubicMetres, double YoungsModulusGpa, double ImpactMpa)
{
    public double MicrostrainPerMpa => 1000 / YoungsModulusGpa;

    public double Microstrain(double momentNewtonMetres) => momentNewtonMetres / SectionModulusCubicMetres / 1e6 * MicrostrainPerMpa;
}

/// <summary>The tower, pile or strut that carries the rotor's thrust.</summary>
internal sealed record Support(Gauge Gauge, BendingMode Mode, PileLoad UnitThrust);

/// <summary>Waves that shake a monopile, or that reach down to a rotor under water.</summary>
/// <param name="PeakPeriodSeconds">Of the JONSWAP spectrum.</param>
/// <param name="DepthMetres">Of the water.</param>
/// <param name="HeightAtFlow">The significant height in metres, at a mean flow.</param>
internal sealed record Sea(double PeakPeriodSeconds, double DepthMetres, Func<double, double> HeightAtFlow)
{
    public Monopile? Pile { get; init; }

    public double? RotorAboveBedMetres { get; init; }
}

/// <summary>One turbine at one site. Flows are in m/s.</summary>
internal sealed record Scenario
{
    public const string RotorChannel = "rotor";

    private LoadTable? _loads;

    public required string Name { get; init; }

    public required string Description { get; init; }

    public required string FlowChannel { get; init; }

    public required Climate Climate { get; init; }

    /// <summary>How long the weather takes to change.</summary>
    public required double WeatherHours { get; init; }

    /// <summary>A flow at which the turbine works well.</summary>
    public required double UsualFlow { get; init; }

    public required double CutInFlow { get; init; }

    public required double CutOutFlow { get; init; }

    /// <summary>The standard deviation of the turbulence at a mean flow.</summary>
    public required Func<double, double> TurbulenceSd { get; init; }

    public required double TurbulenceLengthMetres { get; init; }

    /// <summary>How much faster the flow is at the top of the rotor than at its hub, as a share.</summary>
    public required double Shear { get; init; }

    public required Rotor Rotor { get; init; }

    public required RotorControl Control { get; init; }

    public required Gauge Blade { get; init; }

    public required Support Support { get; init; }

    public Sea? Sea { get; init; }

    public double StormFlow => 1.3 * CutOutFlow;

    /// <summary>In the order of the columns of the csv format.</summary>
    public IReadOnlyList<string> Channels => [Blade.Channel, Support.Gauge.Channel, FlowChannel, RotorChannel];

    public LoadTable Loads => _loads ??= new(Rotor, Control, 2 * CutOutFlow);
}

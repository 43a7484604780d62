using FatigueMonitor.Physics.Flows;
using MathNet.Numerics;
using MathNet.Numerics.Integration;

namespace FatigueMonitor.Physics.Offshore;

/// <summary>What a set of forces does to the pile: its work on the first mode, and its moment about the mudline.</summary>
internal readonly record struct PileLoad(double ModalNewtons, double MomentNewtonMetres)
{
    public static PileLoad operator +(PileLoad left, PileLoad right) =>
        new(left.ModalNewtons + right.ModalNewtons, left.MomentNewtonMetres + right.MomentNewtonMetres);

    public static PileLoad operator *(double factor, PileLoad load) => new(factor * load.ModalNewtons, factor * load.MomentNewtonMetres);
}

/// <summary>
/// A wind turbine on a monopile, reduced to its first bending mode. Heights are above the mudline.
/// The defaults are the 10 MW turbine of Horn and Jensen (2016); the tower's mass and the mode's shape are not in their paper.
/// </summary>
internal sealed record Monopile
{
    private const double SteelKgPerCubicMetre = 7850;

    /// <summary>The soil holds the pile as a clamp would this many diameters below the mudline.</summary>
    private const double FixityDiameters = 3;

    public double DiameterMetres { get; init; } = 8;

    public double WallMetres { get; init; } = 0.11;

    public double WaterDepthMetres { get; init; } = 30;

    /// <summary>Above the still water.</summary>
    public double HubHeightMetres { get; init; } = 115;

    public double TopMassKg { get; init; } = 675e3;

    public double TowerKgPerMetre { get; init; } = 5400;

    public double FirstPeriodSeconds { get; init; } = 4.8;

    /// <summary>Structural and aerodynamic together, as a share of critical.</summary>
    public double DampingRatio { get; init; } = 0.05;

    public double InertiaCoefficient { get; init; } = 2;

    public double DragCoefficient { get; init; } = 1;

    public double SectionModulusCubicMetres => Math.PI / 32 * (Math.Pow(DiameterMetres, 4) - Math.Pow(DiameterMetres - (2 * WallMetres), 4)) / DiameterMetres;

    /// <summary>Morison's drag per metre of pile, over u·|u|.</summary>
    public double DragKgPerSquareMetre => Nature.SeaWaterKgPerCubicMetre / 2 * DragCoefficient * DiameterMetres;

    /// <summary>The load of one newton at the hub.</summary>
    public PileLoad UnitThrust => UnitForceAt(TopMetres);

    private double TopMetres => WaterDepthMetres + HubHeightMetres;

    private double DisplacedKgPerMetre => Nature.SeaWaterKgPerCubicMetre * Math.PI / 4 * DiameterMetres * DiameterMetres;

    public PileLoad UnitForceAt(double heightMetres) => new(Shape(heightMetres), heightMetres);

    /// <summary>Morison's inertia load up to the still water, per metre of wave amplitude. It leads the crest by a quarter period.</summary>
    public PileLoad InertiaLoad(LinearWave wave)
    {
        var rule = new GaussLegendreRule(0, WaterDepthMetres, 32);
        var perVelocity = InertiaCoefficient * DisplacedKgPerMetre * wave.IntrinsicRadiansPerSecond;
        return rule.Abscissas
            .Zip(rule.Weights, (height, weight) => weight * perVelocity * wave.VelocityPerMetre(height) * UnitForceAt(height))
            .Aggregate((sum, load) => sum + load);
    }

    public BendingMode FirstMode()
    {
        var steel = SteelKgPerCubicMetre * Math.PI * (DiameterMetres - WallMetres) * WallMetres;
        var submerged = steel + ((InertiaCoefficient - 1) * DisplacedKgPerMetre);
        double OverMass(Func<double, double> weight) =>
            (submerged * Integrate.GaussLegendre(weight, 0, WaterDepthMetres, 16))
            + (TowerKgPerMetre * Integrate.GaussLegendre(weight, WaterDepthMetres, TopMetres, 16))
            + (TopMassKg * weight(TopMetres));

        var lever = OverMass(height => Shape(height) * height) / OverMass(height => Shape(height) * Shape(height));
        return new(2 * Math.PI / FirstPeriodSeconds, DampingRatio, lever);
    }

    private double Shape(double heightMetres)
    {
        var buried = FixityDiameters * DiameterMetres;
        return 1 - double.CosPi((heightMetres + buried) / (TopMetres + buried) / 2);
    }
}

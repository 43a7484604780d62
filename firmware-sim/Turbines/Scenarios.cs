using FatigueMonitor.Physics.Flows;
using FatigueMonitor.Physics.Offshore;
using FatigueMonitor.Physics.Rotors;
using MathNet.Numerics.Distributions;

namespace FatigueMonitor.FirmwareSim.Turbines;

/// <summary>Four generic turbines, each with a configuration of the same name in <c>config/scenarios</c>.</summary>
internal static class Scenarios
{
    private const double GlassFibreGpa = 29.7;
    private const double SteelGpa = 210;
    private const double DaysPerYear = 365.25;

    /// <summary>A generic cambered foil, best near 7°.</summary>
    private static readonly Polar Foil = new(
    [
        new(-14, -0.9, 0.04), new(-10, -0.7, 0.013), new(0, 0.4, 0.007), new(7, 1.1, 0.010), new(10, 1.32, 0.016), new(14, 1.4, 0.06), new(20, 1.15, 0.2),
    ]);

    public static Scenario Wind { get; } = new()
    {
        Name = "wind",
        Description = "2 MW wind turbine on an 80 m tower",
        FlowChannel = "wind",
        Climate = WeibullWind(9),
        WeatherHours = 12,
        UsualFlow = 10,
        CutInFlow = 3,
        CutOutFlow = 25,
        TurbulenceSd = WindTurbulence(0.12),
        TurbulenceLengthMetres = KaimalSpectrum.WindLengthScaleMetres,
        Shear = 0.06,
        Rotor = ThreeBlades(40, 7, Nature.AirKgPerCubicMetre),
        Control = new(7) { MaxRotorRpm = 18, RatedPowerWatts = 2e6 },
        Blade = new("blade1", 0.045, GlassFibreGpa, 140),
        Support = Cantilever(new("tower", 0.6, SteelGpa, 260), 80, hertz: 0.42, dampingRatio: 0.05),
    };

    public static Scenario Tidal { get; } = new()
    {
        Name = "tidal",
        Description = "1.2 MW tidal turbine in 40 m of water, under swell",
        FlowChannel = "current",
        Climate = Tide,
        WeatherHours = 12,
        UsualFlow = 2.3,
        CutInFlow = 0.7,
        CutOutFlow = 4,
        TurbulenceSd = flow => 0.02 + (0.07 * flow),
        TurbulenceLengthMetres = 25,
        Shear = 0.06,
        Rotor = ThreeBlades(10, 5, Nature.SeaWaterKgPerCubicMetre),
        Control = new(5) { MaxRotorRpm = 12, RatedPowerWatts = 1.2e6 },
        Blade = new("blade1", 0.03, GlassFibreGpa, 140),
        Support = Cantilever(new("pile", 0.6, SteelGpa, 260), 18, hertz: 1.1, dampingRatio: 0.08),
        Sea = new(9, 40, _ => 1.2) { RotorAboveBedMetres = 18 },
    };

    public static Scenario River { get; } = new()
    {
        Name = "river",
        Description = "3 m fixed-pitch rotor under a pontoon on a large river",
        FlowChannel = "current",
        Climate = SpringFlood,
        WeatherHours = 400,
        UsualFlow = 2.3,
        CutInFlow = 0.7,
        CutOutFlow = 3.7,
        TurbulenceSd = flow => 0.06 * flow,
        TurbulenceLengthMetres = 5,
        Shear = 0.05,
        Rotor = ThreeBlades(1.5, 3.5, Nature.FreshWaterKgPerCubicMetre),
        Control = new(3.5),
        Blade = new("blade1", 1.2e-4, GlassFibreGpa, 185),
        Support = Cantilever(new("strut", 2.4e-3, SteelGpa, 260), 2.2, hertz: 8, dampingRatio: 0.08),
    };

    public static Scenario OffshoreWind { get; } = OnMonopile(new Monopile());

    public static IReadOnlyList<Scenario> All { get; } = [Wind, Tidal, River, OffshoreWind];

    private static Scenario OnMonopile(Monopile pile) => new()
    {
        Name = "offshore-wind",
        Description = "10 MW wind turbine on a monopile in 30 m of water",
        FlowChannel = "wind",
        Climate = WeibullWind(10.5),
        WeatherHours = 12,
        UsualFlow = 10,
        CutInFlow = 4,
        CutOutFlow = 25,
        TurbulenceSd = WindTurbulence(0.09),
        TurbulenceLengthMetres = KaimalSpectrum.WindLengthScaleMetres,
        Shear = 0.05,
        Rotor = ThreeBlades(89.15, 7.5, Nature.AirKgPerCubicMetre),
        Control = new(7.5) { MaxRotorRpm = 9.6, RatedPowerWatts = 10e6 },
        Blade = new("blade1", 0.5, GlassFibreGpa, 140),
        Support = new(new("mudline", pile.SectionModulusCubicMetres, SteelGpa, 260), pile.FirstMode(), pile.UnitThrust),
        Sea = new(7.5, pile.WaterDepthMetres, wind => 0.5 + (0.007 * wind * wind)) { Pile = pile },
    };

    private static Rotor ThreeBlades(double radiusMetres, double tipSpeedRatio, double density) =>
        new(Blade.Optimum(0.1 * radiusMetres, radiusMetres, 3, tipSpeedRatio, Foil, 7), 3, density, elements: 12);

    /// <summary>A support whose mass is all at the hub.</summary>
    private static Support Cantilever(Gauge gauge, double lengthMetres, double hertz, double dampingRatio) =>
        new(gauge, new(2 * Math.PI * hertz, dampingRatio, lengthMetres), new(1, lengthMetres));

    private static Func<double, double> WindTurbulence(double referenceIntensity) =>
        wind => Math.Min(0.3 * wind, KaimalSpectrum.NormalWind(wind, referenceIntensity).SdMetresPerSecond);

    /// <summary>A Weibull distribution of shape 2 that is windiest at the new year.</summary>
    private static Climate WeibullWind(double scale) =>
        (day, weather) => scale * (1 + (0.15 * double.CosPi(2 * day / DaysPerYear))) * Math.Sqrt(-Math.Log(Normal.CDF(0, 1, -weather)));

    /// <summary>The lunar half-day tide, swelling from neaps to springs, with a little surge. The ebb is negative.</summary>
    private static double Tide(double day, double weather) =>
        ((2.3 + (0.7 * double.SinPi(2 * day / 14.765))) * double.CosPi(2 * day / 0.517525)) + (0.1 * weather);

    /// <summary>A lognormal discharge that peaks in early summer.</summary>
    private static double SpringFlood(double day, double weather) =>
        new RiverReach(0.025, 4e-4).VelocityMetresPerSecond((2100 - (900 * double.CosPi(2 * day / DaysPerYear))) * Math.Exp(0.5 * weather));
}

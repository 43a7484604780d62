using FatigueMonitor.Physics.Flows;
using FatigueMonitor.Physics.Offshore;

namespace FatigueMonitor.FirmwareSim.Turbines;

/// <summary>The flow at one instant, in m/s.</summary>
/// <param name="AtHub">What the flow sensor sees.</param>
/// <param name="OverRotor">The average over the rotor, in which eddies smaller than it cancel.</param>
/// <param name="AcrossRotor">Those small eddies, which a blade cuts through on each turn.</param>
/// <param name="Waves">The waves' load on a monopile.</param>
internal readonly record struct LocalFlow(double AtHub, double OverRotor, double AcrossRotor, PileLoad Waves);

/// <summary>Kaimal turbulence and JONSWAP waves about a mean flow. Their sizes follow the mean; their frequencies are those of the usual flow.</summary>
internal sealed class FlowField
{
    private const double LowestGustHertz = 1 / 600.0;
    private const double HighestGustHertz = 2;

    private readonly Scenario _scenario;
    private readonly Harmonics _gusts;
    private readonly double[] _atHub, _overRotor, _acrossRotor;
    private readonly Harmonics? _waves;
    private readonly double[] _orbital = [], _modal = [], _moment = [];

    public FlowField(Scenario scenario, double stepSeconds, Random random)
    {
        _scenario = scenario;
        _gusts = new(LowestGustHertz, HighestGustHertz, stepSeconds, random);
        var kaimal = new KaimalSpectrum(scenario.UsualFlow, 1, scenario.TurbulenceLengthMetres);
        _atHub = Harmonics.UnitAmplitudes(_gusts.Bands.Select(band => kaimal.Variance(band.FromHertz, band.ToHertz)));
        var rotorHertz = scenario.UsualFlow / (8 * scenario.Rotor.RadiusMetres);
        _overRotor = [.. _atHub.Zip(_gusts.Bands, (amplitude, band) => amplitude / double.Hypot(1, band.Hertz / rotorHertz))];
        _acrossRotor = [.. _atHub.Zip(_overRotor, (whole, shared) => Math.Sqrt((whole * whole) - (shared * shared)))];
        if (scenario.Sea is not { } sea)
        {
            return;
        }

        _waves = new(0.6 / sea.PeakPeriodSeconds, 2.5 / sea.PeakPeriodSeconds, stepSeconds, random);
        var jonswap = new JonswapSpectrum(1, sea.PeakPeriodSeconds);
        var surface = Harmonics.UnitAmplitudes(_waves.Bands.Select(band => jonswap.Density(band.Hertz) * (band.ToHertz - band.FromHertz)));
        var current = sea.RotorAboveBedMetres is null ? 0 : scenario.UsualFlow;
        LinearWave[] waves = [.. _waves.Bands.Select(band => LinearWave.OnCurrent(2 * Math.PI * band.Hertz, sea.DepthMetres, current)!.Value)];
        PileLoad[] loads = [.. waves.Zip(surface, (wave, amplitude) => amplitude * (sea.Pile?.InertiaLoad(wave) ?? default))];
        _orbital = [.. waves.Zip(surface, (wave, amplitude) => sea.RotorAboveBedMetres is { } height ? amplitude * wave.VelocityPerMetre(height) : 0)];
        (_modal, _moment) = ([.. loads.Select(load => load.ModalNewtons)], [.. loads.Select(load => load.MomentNewtonMetres)]);
    }

    public LocalFlow Step(double meanFlow)
    {
        _gusts.Step();
        var sd = _scenario.TurbulenceSd(Math.Abs(meanFlow));
        var (steady, waveLoad) = (meanFlow, default(PileLoad));
        if (_waves is not null)
        {
            _waves.Step();
            var surfaceSd = _scenario.Sea!.HeightAtFlow(Math.Abs(meanFlow)) / 4;
            steady += surfaceSd * _waves.Sum(_orbital);
            waveLoad = surfaceSd * new PileLoad(_waves.Sum(_modal), _waves.Sum(_moment));
        }

        return new(steady + (sd * _gusts.Sum(_atHub)), steady + (sd * _gusts.Sum(_overRotor)), sd * _gusts.Sum(_acrossRotor), waveLoad);
    }
}

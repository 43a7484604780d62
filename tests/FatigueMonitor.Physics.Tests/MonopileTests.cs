using FatigueMonitor.Physics.Flows;
using FatigueMonitor.Physics.Offshore;

namespace FatigueMonitor.Physics.Tests;

public class MonopileTests
{
    private static readonly Monopile Pile = new();

    [Fact]
    public void The_inertia_moment_of_a_wave_matches_the_closed_form()
    {
        var wave = LinearWave.InStillWater(1, 30);
        var (k, kh) = (wave.WaveNumberPerMetre, 30 * wave.WaveNumberPerMetre);
        var expected = 2 * 1025 * Math.PI * 16 * ((kh * Math.Sinh(kh)) - Math.Cosh(kh) + 1) / (k * k * Math.Sinh(kh));

        Near.Relative(expected, Pile.InertiaLoad(wave).MomentNewtonMetres, 1e-9);
    }

    [Fact]
    public void A_mode_at_resonance_amplifies_by_one_over_twice_the_damping()
    {
        var oscillator = new ModalOscillator(new(2, 0.05, 1), 0.01);
        var peak = Enumerable.Range(0, 20_000).Select(step => Math.Sin(0.02 * step)).Max(force => force + oscillator.Step(force));

        Near.Relative(10, peak, 1e-3);
    }

    [Theory]
    [InlineData(1.5, 4.7, null)]
    [InlineData(4.8, 7.5, null)]
    [InlineData(3.0, 6.2, 10.0)]
    [InlineData(4.8, 7.5, 14.0)]
    public void The_spectral_solution_matches_stepping_through_time(double height, double period, double? wind)
    {
        var response = new MonopileResponse(Pile, new(height, period, wind));
        var random = new Random(7);
        double[] phases = [.. Enumerable.Range(0, response.PhaseCount).Select(_ => 2 * Math.PI * random.NextDouble())];
        var stress = new double[response.Length];
        response.Stress(phases, stress);

        const int substeps = 4;
        var loads = LoadsInTime(response, phases, wind, response.StepSeconds / substeps);
        var mode = Pile.FirstMode();
        var oscillator = new ModalOscillator(mode, response.StepSeconds / substeps);
        double[] moments = [.. loads.Concat(loads).Concat(loads).Select(load => load.MomentNewtonMetres + (mode.LeverMetres * oscillator.Step(load.ModalNewtons)))];
        var worst = stress.Select((value, step) => Math.Abs(value - (moments[(2 * loads.Length) + (substeps * step)] / Pile.SectionModulusCubicMetres / 1e6))).Max();

        Assert.InRange(worst, 0, 0.005 * (stress.Max() - stress.Min()));
    }

    [Fact]
    public void The_wave_components_hold_the_sea_state()
    {
        var variance = new MonopileResponse(Pile, new(3, 9), 600).WaveComponents.Sum(wave => wave.AmplitudeMetres * wave.AmplitudeMetres / 2);

        Near.Relative(3, 4 * Math.Sqrt(variance), 0.005);
    }

    [Fact]
    public void Thrust_peaks_at_the_rated_wind_with_a_coefficient_near_momentum_theory()
    {
        double[] winds = [.. Enumerable.Range(40, 211).Select(tenths => tenths / 10.0)];

        Assert.Equal(11.4, winds.MaxBy(wind => RotorThrust.Newtons(wind, wind)));
        Near.Relative(0.80710, RotorThrust.Newtons(8, 8) / (1.225 / 2 * Math.PI * 89.15 * 89.15 * 64), 1e-5);
    }

    /// <summary>One period of the loads by direct sums of cosines, with drag on twenty strips.</summary>
    private static PileLoad[] LoadsInTime(MonopileResponse response, double[] phases, double? wind, double stepSeconds)
    {
        var waves = response.WaveComponents.Zip(phases, (component, phase) =>
        {
            var wave = LinearWave.InStillWater(component.RadiansPerSecond, 30);
            double[] velocities = [.. Enumerable.Range(0, 20).Select(strip => component.AmplitudeMetres * wave.VelocityPerMetre(1.5 * (strip + 0.5)))];
            return (Frequency: component.RadiansPerSecond, Phase: phase, Inertia: component.AmplitudeMetres * Pile.InertiaLoad(wave), Velocities: velocities);
        }).ToArray();

        return [.. Enumerable.Range(0, (int)Math.Round(100 / stepSeconds)).Select(step =>
        {
            var time = step * stepSeconds;
            var load = wind is { } mean ? Thrust(mean, phases[response.WaveCount..], time) * Pile.UnitThrust : default;
            var velocities = new double[20];
            foreach (var wave in waves)
            {
                var (sin, cos) = Math.SinCos((wave.Frequency * time) + wave.Phase);
                load += -sin * wave.Inertia;
                for (var strip = 0; strip < 20; strip++)
                {
                    velocities[strip] += cos * wave.Velocities[strip];
                }
            }

            return velocities.Select((u, strip) => 1.5 * 1025 / 2 * 8 * u * Math.Abs(u) * Pile.UnitForceAt(1.5 * (strip + 0.5))).Aggregate(load, (sum, drag) => sum + drag);
        })];
    }

    private static double Thrust(double mean, double[] phases, double time)
    {
        var (wind, lagged) = (mean, mean);
        for (var index = 0; index < phases.Length; index++)
        {
            var hertz = (index + 1) / 100.0;
            var amplitude = Math.Sqrt(2 * KaimalSpectrum.NormalWind(mean, 0.14).Density(hertz) / 100);
            var (angle, lag) = ((2 * Math.PI * hertz * time) + phases[index], Math.Atan(2 * Math.PI * hertz * 3));
            wind += amplitude * Math.Cos(angle);
            lagged += amplitude * Math.Cos(lag) * Math.Cos(angle - lag);
        }

        var passingHertz = Math.Round(100 * 3 * RotorThrust.RotorRadiansPerSecond(mean) / (2 * Math.PI)) / 100;
        return RotorThrust.Newtons(wind * (1 + (0.08 * Math.Sin(2 * Math.PI * passingHertz * time))), lagged);
    }
}

using System.Numerics;
using FatigueMonitor.Physics.Flows;
using MathNet.Numerics.Integration;
using MathNet.Numerics.Providers.FourierTransform;

namespace FatigueMonitor.Physics.Offshore;

/// <param name="SignificantHeightMetres">H_s.</param>
/// <param name="PeakPeriodSeconds">T_p.</param>
/// <param name="WindMetresPerSecond">The mean wind at the hub; null for waves alone.</param>
internal sealed record SeaState(double SignificantHeightMetres, double PeakPeriodSeconds, double? WindMetresPerSecond = null)
{
    public double Peakedness { get; init; } = JonswapSpectrum.UsualPeakedness;

    public double ReferenceTurbulenceIntensity { get; init; } = 0.14;
}

/// <summary>
/// The mudline stress of a monopile as a function of the phases of the sea's and the wind's components (Horn and Jensen 2016, section III).
/// Every component is a harmonic of the record, so the result is one period of the steady response, with no start-up to discard.
/// An instance may be shared between threads.
/// </summary>
internal sealed class MonopileResponse
{
    private const double LongestStepSeconds = 0.2;
    private const double LowestWaveRadiansPerSecond = 0.3;
    private const double HighestGustHertz = 1;
    private const int DragLevels = 4;

    private readonly Monopile _pile;
    private readonly SeaState _sea;
    private readonly double _durationSeconds;
    private readonly Wave[] _waves;
    private readonly PileLoad[] _dragLoads;
    private readonly double[] _gustAmplitudes;

    /// <summary>For each harmonic, the moment of the mode's inertia over the modal force.</summary>
    private readonly Complex[] _dynamicLevers;

    public MonopileResponse(Monopile pile, SeaState sea, double durationSeconds = 100)
    {
        (_pile, _sea, _durationSeconds) = (pile, sea, durationSeconds);
        Length = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Ceiling(durationSeconds / LongestStepSeconds));
        var levels = new GaussLegendreRule(0, pile.WaterDepthMetres, DragLevels);
        _dragLoads = [.. levels.Abscissas.Zip(levels.Weights, (height, weight) => weight * pile.DragKgPerSquareMetre * pile.UnitForceAt(height))];
        _waves = [.. Waves(levels.Abscissas)];
        _gustAmplitudes = sea.WindMetresPerSecond is { } wind ? GustAmplitudes(KaimalSpectrum.NormalWind(wind, sea.ReferenceTurbulenceIntensity)) : [];
        var mode = pile.FirstMode();
        _dynamicLevers = [.. Enumerable.Range(0, Length / 2).Select(harmonic => mode.LeverMetres * (mode.Amplification(Frequency(harmonic)) - 1))];
    }

    /// <summary>The number of samples in the record.</summary>
    public int Length { get; }

    public double StepSeconds => _durationSeconds / Length;

    public int WaveCount => _waves.Length;

    /// <summary>The waves' phases come first, then the gusts', each by rising frequency.</summary>
    public int PhaseCount => _waves.Length + _gustAmplitudes.Length;

    public IEnumerable<(double RadiansPerSecond, double AmplitudeMetres)> WaveComponents => _waves.Select(wave => (Frequency(wave.Harmonic), wave.AmplitudeMetres));

    /// <param name="phases"><see cref="PhaseCount"/> angles in radians.</param>
    /// <param name="stressMpa">Receives <see cref="Length"/> samples.</param>
    public void Stress(ReadOnlySpan<double> phases, Span<double> stressMpa)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(phases.Length, PhaseCount);
        ArgumentOutOfRangeException.ThrowIfNotEqual(stressMpa.Length, Length);
        var surface = new Complex[_waves.Length];
        for (var index = 0; index < surface.Length; index++)
        {
            surface[index] = Complex.FromPolarCoordinates(_waves[index].AmplitudeMetres, phases[index]);
        }

        // Real signals travel in pairs, as the two parts of one complex one. Here they are the modal force and the static moment.
        var loads = new Complex[Length];
        var scratch = new Complex[Length];
        AddDrag(surface, loads, scratch);
        AddThrust(phases[_waves.Length..], loads, scratch);
        ManagedFourierTransformProvider.Instance.Forward(loads, FourierTransformScaling.ForwardScaling);
        for (var index = 0; index < surface.Length; index++)
        {
            var (inertia, acceleration) = (_waves[index].Inertia, Complex.ImaginaryOne * surface[index]);
            AddPair(loads, _waves[index].Harmonic, inertia.ModalNewtons * acceleration, inertia.MomentNewtonMetres * acceleration);
        }

        Respond(loads, scratch);
        var perMoment = 1e-6 / _pile.SectionModulusCubicMetres;
        for (var step = 0; step < Length; step++)
        {
            stressMpa[step] = perMoment * scratch[step].Real;
        }
    }

    private void AddDrag(Complex[] surface, Complex[] loads, Complex[] velocities)
    {
        for (var level = 0; level < DragLevels; level += 2)
        {
            Array.Clear(velocities);
            for (var index = 0; index < surface.Length; index++)
            {
                var wave = _waves[index];
                AddPair(velocities, wave.Harmonic, wave.Velocities[level] * surface[index], wave.Velocities[level + 1] * surface[index]);
            }

            Synthesise(velocities);
            for (var step = 0; step < Length; step++)
            {
                var (lower, upper) = (velocities[step].Real, velocities[step].Imaginary);
                loads[step] += Paired((lower * Math.Abs(lower) * _dragLoads[level]) + (upper * Math.Abs(upper) * _dragLoads[level + 1]));
            }
        }
    }

    private void AddThrust(ReadOnlySpan<double> phases, Complex[] loads, Complex[] winds)
    {
        if (_sea.WindMetresPerSecond is not { } mean)
        {
            return;
        }

        Array.Clear(winds);
        winds[0] = new(mean, mean);
        for (var harmonic = 1; harmonic <= phases.Length; harmonic++)
        {
            var gust = Complex.FromPolarCoordinates(_gustAmplitudes[harmonic - 1], phases[harmonic - 1]);
            AddPair(winds, harmonic, gust, gust / new Complex(1, Frequency(harmonic) * RotorThrust.LagSeconds));
        }

        Synthesise(winds);
        var passings = Math.Round(3 * RotorThrust.RotorRadiansPerSecond(mean) / Frequency(1));
        var unitThrust = Paired(_pile.UnitThrust);
        for (var step = 0; step < Length; step++)
        {
            var wind = winds[step].Real * (1 + (RotorThrust.BladePassingShare * double.SinPi(2 * passings * step / Length)));
            loads[step] += RotorThrust.Newtons(wind, winds[step].Imaginary) * unitThrust;
        }
    }

    /// <summary>From the paired spectrum of the loads to the mudline moment in time, in the real part of <paramref name="moment"/>.</summary>
    private void Respond(Complex[] loads, Complex[] moment)
    {
        Array.Clear(moment);
        moment[0] = loads[0].Imaginary;
        for (var harmonic = 1; harmonic < Length / 2; harmonic++)
        {
            var (positive, negative) = (loads[harmonic], Complex.Conjugate(loads[Length - harmonic]));
            moment[harmonic] = (_dynamicLevers[harmonic] * (positive + negative)) - (Complex.ImaginaryOne * (positive - negative));
        }

        Synthesise(moment);
    }

    private IEnumerable<Wave> Waves(double[] levels)
    {
        var spectrum = new JonswapSpectrum(_sea.SignificantHeightMetres, _sea.PeakPeriodSeconds, _sea.Peakedness);
        var highest = Math.Min(2.5, Math.Sqrt(2 * Nature.GravityMetresPerSecondSquared / _sea.SignificantHeightMetres));
        for (var harmonic = (int)Math.Ceiling(LowestWaveRadiansPerSecond / Frequency(1)); Frequency(harmonic) <= highest; harmonic++)
        {
            var wave = LinearWave.InStillWater(Frequency(harmonic), _pile.WaterDepthMetres);
            yield return new(harmonic, Amplitude(spectrum.Density(harmonic / _durationSeconds)), _pile.InertiaLoad(wave), [.. levels.Select(wave.VelocityPerMetre)]);
        }
    }

    private double[] GustAmplitudes(KaimalSpectrum spectrum) =>
        [.. Enumerable.Range(1, (int)(HighestGustHertz * _durationSeconds)).Select(harmonic => Amplitude(spectrum.Density(harmonic / _durationSeconds)))];

    private double Amplitude(double densityPerHertz) => Math.Sqrt(2 * densityPerHertz / _durationSeconds);

    private double Frequency(int harmonic) => 2 * Math.PI * harmonic / _durationSeconds;

    /// <summary>Adds one cosine, given by its complex amplitude, to each of the two real signals in a spectrum.</summary>
    private void AddPair(Complex[] spectrum, int harmonic, Complex first, Complex second)
    {
        spectrum[harmonic] += (first + (Complex.ImaginaryOne * second)) / 2;
        spectrum[Length - harmonic] += (Complex.Conjugate(first) + (Complex.ImaginaryOne * Complex.Conjugate(second))) / 2;
    }

    private static Complex Paired(PileLoad load) => new(load.ModalNewtons, load.MomentNewtonMetres);

    private static void Synthesise(Complex[] spectrum) => ManagedFourierTransformProvider.Instance.Backward(spectrum, FourierTransformScaling.NoScaling);

    private sealed record Wave(int Harmonic, double AmplitudeMetres, PileLoad Inertia, double[] Velocities);
}

using System.Numerics;
using FatigueMonitor.Fatigue;
using FatigueMonitor.Fatigue.Spectral;
using FatigueMonitor.Settings;
using FatigueMonitor.Signals.Files;
using FatigueMonitor.Studies.Loads;
using MathNet.Numerics;
using MathNet.Numerics.IntegralTransforms;
using MathNet.Numerics.Statistics;

namespace FatigueMonitor.Studies.SpectralDamage;

/// <summary>A power spectrum, and the rainflow count of a signal that has it.</summary>
internal sealed record CountedSignal(PowerSpectrum Spectrum, IReadOnlyList<Cycle> Cycles, double Seconds)
{
    private const int SynthesisedSamples = 1 << 21;
    private const double SamplesPerFastestPeriod = 20;
    private const int WantedSegments = 8;
    private const int LongestSegment = 1 << 16;

    /// <summary>As the file spells it, if it does.</summary>
    public string? Unit { get; init; }

    /// <summary>Reads a spectrum, and counts a Gaussian signal made from it.</summary>
    public static CountedSignal OfSpectrum(string path, List<string> warnings)
    {
        var table = SmallTable.Load(path);
        var frequency = table.Require("frequency_hz", "frequency", "freq", "f");
        if (table.Columns[frequency].Unit is { Length: > 0 } unit && unit.ToLowerInvariant() is not ("hz" or "1/s"))
        {
            throw new InputException($"{path}: the frequencies are in {unit}. Give them in Hz, with the density per Hz.");
        }

        var (frequencies, densities) = (table.FilledNumbers(frequency), table.FilledNumbers(table.Require("density", "psd")));
        for (var row = 0; row < table.RowCount; row++)
        {
            if (frequencies[row] is < 0 or > 1e9 || densities[row] is < 0 or > 1e30 || (row > 0 && frequencies[row] <= frequencies[row - 1]))
            {
                throw table.Error(row, "frequencies must rise from 0 or above, in Hz, and a density cannot be negative or in decibels. Correct the row.");
            }
        }

        warnings.AddRange(table.Notes);
        return table.RowCount > 1 && densities.Any(density => density > 0)
            ? Synthesise(new(frequencies, densities), warnings)
            : throw new InputException($"{path}: a spectrum needs at least two rows, and a density above 0. Add them.");
    }

    /// <summary>Counts a recording, then reads it again for its spectrum, since its length sets the segment's.</summary>
    public static CountedSignal OfRecording(string path, SignalColumn column, int? segmentLength, StudyContext context, List<string> warnings)
    {
        var (counter, cycles, statistics) = (new RainflowCounter(), new LoadSpectrum(), new RunningStatistics());
        var (rateHz, unit) = Read(path, column, share => context.Progress("Counting", share), warnings, samples =>
        {
            counter.Add(samples.Span, cycles);
            statistics.PushRange(samples.ToArray().Where(double.IsFinite));
        });
        counter.ReadResidue(ResidueRule.Half, cycles);
        var length = segmentLength ?? Math.Clamp(1 << BitOperations.Log2((ulong)(2 * counter.Samples / (WantedSegments + 1))), 32, LongestSegment);
        var estimator = new WelchEstimator(length);
        Read(path, column, share => context.Progress("Estimating the spectrum", share), [], samples => estimator.Add(samples.Span));
        if (estimator.ToSpectrum(rateHz) is not { } spectrum || !(statistics.Variance > 0))
        {
            throw new InputException($"{path}: a spectrum needs {length} samples that vary, with none missing between them. Use a longer recording, or a shorter \"segment_samples\".");
        }

        if (spectrum.Moment(0) / statistics.PopulationVariance is (< 0.8 or > 1.25) and var seen)
        {
            warnings.Add($"The spectrum holds {100 * seen:F0}% of the signal's variance. The signal drifts or is not stationary, and the spectral methods miss that damage.");
        }

        if (Math.Abs(statistics.PopulationSkewness) > 0.5 || Math.Abs(statistics.PopulationKurtosis) > 0.75)
        {
            warnings.Add($"The signal is not Gaussian (skewness {statistics.PopulationSkewness:F2}, kurtosis {3 + statistics.PopulationKurtosis:F2}), so the narrow band is no bound. Trust the rainflow count.");
        }

        return new(spectrum, cycles.ToCycles(), counter.Samples / rateHz) { Unit = unit };
    }

    private static (double RateHz, string? Unit) Read(string path, SignalColumn column, Action<double> progress, List<string> warnings, Action<ReadOnlyMemory<double>> take)
    {
        using var recording = column.Open(path);
        var (index, rateHz) = (column.In(recording), (double?)null);
        foreach (var block in recording.Read([index]))
        {
            rateHz ??= SignalColumn.RateOf(block, recording);
            if (Math.Abs((SignalColumn.RateOf(block, recording) / rateHz.Value) - 1) > 0.02)
            {
                throw new InputException($"{path}: the rate changes from {rateHz:G4} to {block.RateHz:G4} Hz, and a spectrum needs even samples. Resample it, or use one part.");
            }

            take(block.Channels[0].Values);
            progress(recording.Progress ?? 0);
        }

        warnings.AddRange(recording.Notes);
        return (rateHz ?? 1, recording.Columns[index].Unit);
    }

    /// <summary>A sum of cosines with seeded random phases.</summary>
    private static CountedSignal Synthesise(PowerSpectrum spectrum, List<string> warnings)
    {
        var last = Math.Min(spectrum.Densities.Count - 1, spectrum.Densities.Index().Last(point => point.Item > 0).Index + 1);
        var stepHz = SamplesPerFastestPeriod * spectrum.FrequenciesHz[last] / SynthesisedSamples;
        var (density, random, lines) = (Interpolate.Linear(spectrum.FrequenciesHz, spectrum.Densities), new Random(1), new Complex[SynthesisedSamples]);
        var variance = 0.0;
        for (var line = (int)(spectrum.FrequenciesHz[0] / stepHz) + 1; line * stepHz < spectrum.FrequenciesHz[last]; line++)
        {
            var power = Math.Max(0, density.Interpolate(line * stepHz)) * stepHz;
            (lines[line], variance) = (Complex.FromPolarCoordinates(Math.Sqrt(2 * power), Math.Tau * random.NextDouble()), variance + power);
        }

        if (Math.Abs((variance / spectrum.Moment(0)) - 1) > 0.01)
        {
            warnings.Add("The spectrum has detail too fine for the synthesised signal, so its rainflow count is unreliable. Cut off the high frequencies that hold no power.");
        }

        Fourier.Inverse(lines, FourierOptions.NoScaling);
        var (counter, cycles) = (new RainflowCounter(), new LoadSpectrum());
        counter.Add(Array.ConvertAll(lines, line => line.Real), cycles);
        counter.ReadResidue(ResidueRule.Half, cycles);
        return new(spectrum, cycles.ToCycles(), 1 / stepHz);
    }
}

using FatigueMonitor.Monitoring.Ledger;

namespace FatigueMonitor.Monitoring.History;

/// <summary>Sums over records of flow speed (m/s) and peak stress (MPa), each record weighted by its measured seconds. They add and subtract.</summary>
internal readonly record struct RecordSums(
    long Records,
    double Seconds,
    double SecondsSquared,
    double Turbulence,
    double Speed,
    double SpeedSquared,
    double Peak,
    double PeakSquared,
    double SpeedTimesPeak,
    double LargestPeak)
{
    // A maximum cannot be subtracted, so it is lost for good when its record is struck out.
    private const double Lost = -1;

    /// <summary>Null once the record that held it has been struck out.</summary>
    public double? LargestPeakMpa => LargestPeak < 0 ? null : LargestPeak;

    public double RecordSeconds => Mean(SecondsSquared);

    public double MeanTurbulence => Mean(Turbulence);

    public double MeanSpeedMetresPerSecond => Mean(Speed);

    public double SpeedVariance => Math.Max(0, Mean(SpeedSquared) - (Mean(Speed) * Mean(Speed)));

    public double MeanPeakMpa => Math.Max(0, Mean(Peak));

    /// <summary>The part of the peaks' variance that their straight line in speed explains.</summary>
    public double PeakVarianceBySpeed => PeakPerSpeed * PeakPerSpeed * SpeedVariance;

    /// <summary>The rest, so that the width of a bin does not pass for scatter.</summary>
    public double PeakVariance => Math.Max(0, Mean(PeakSquared) - (Mean(Peak) * Mean(Peak)) - PeakVarianceBySpeed);

    private double PeakPerSpeed => SpeedVariance > 1e-9 * Mean(SpeedSquared) ? (Mean(SpeedTimesPeak) - (Mean(Speed) * Mean(Peak))) / SpeedVariance : 0;

    public static RecordSums Of(LoadRecord record)
    {
        return Of(Size(record.MeasuredSeconds), Size(record.Stress.PeakMpa), Size(record.Flow?.MeanMetresPerSecond), Size(record.Flow?.TurbulenceIntensity));

        static double Size(double? value) => value is { } number && double.IsFinite(number) ? Math.Abs(number) : 0;
    }

    public static RecordSums Read(BinaryReader reader)
    {
        return new(reader.ReadInt64(), Next(), Next(), Next(), Next(), Next(), Next(), Next(), Next(), Next());

        double Next() => reader.ReadDouble() is var sum && double.IsFinite(sum) ? sum : throw new InvalidDataException("A stored load bin is damaged.");
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Records);
        foreach (var sum in (ReadOnlySpan<double>)[Seconds, SecondsSquared, Turbulence, Speed, SpeedSquared, Peak, PeakSquared, SpeedTimesPeak, LargestPeak])
        {
            writer.Write(sum);
        }
    }

    public RecordSums Plus(RecordSums other, int sign = 1) => new(
        Records + (sign * other.Records),
        Math.Max(0, Seconds + (sign * other.Seconds)),
        SecondsSquared + (sign * other.SecondsSquared),
        Turbulence + (sign * other.Turbulence),
        Speed + (sign * other.Speed),
        SpeedSquared + (sign * other.SpeedSquared),
        Peak + (sign * other.Peak),
        PeakSquared + (sign * other.PeakSquared),
        SpeedTimesPeak + (sign * other.SpeedTimesPeak),
        Math.Min(LargestPeak, other.LargestPeak) < 0 || (sign < 0 && other.LargestPeak >= LargestPeak) ? Lost : Math.Max(LargestPeak, other.LargestPeak));

    /// <summary>On the peaks' straight line in speed.</summary>
    public double PeakAt(double speed) => Math.Max(0, MeanPeakMpa + (PeakPerSpeed * (speed - MeanSpeedMetresPerSecond)));

    /// <summary>Less the record with the largest peak, taken to be of the mean length and speed.</summary>
    public RecordSums WithoutLargest() => Plus(Of(Seconds / Records, LargestPeak, MeanSpeedMetresPerSecond, MeanTurbulence), -1);

    private static RecordSums Of(double seconds, double peak, double speed, double turbulence) =>
        new(1, seconds, seconds * seconds, seconds * turbulence, seconds * speed, seconds * speed * speed, seconds * peak, seconds * peak * peak, seconds * speed * peak, peak);

    private double Mean(double sum) => Seconds > 0 ? sum / Seconds : 0;
}

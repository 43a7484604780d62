using FatigueMonitor.Monitoring.History;

namespace FatigueMonitor.Monitoring.Climate;

/// <summary>The energy of a year against the cut-out speed.</summary>
internal sealed class EnergyYield
{
    // With no power curve, power is taken to grow as the cube of the speed up to this multiple of the mean, and to be flat above.
    private const double FullPowerOverMeanSpeed = 1.5;
    private const double MwhPerKilowattYear = Year.Seconds / 3600 / 1000;

    private readonly Table _upTo;
    private readonly double _atRated;
    private readonly bool _hasPowerCurve;

    public EnergyYield(SpeedDistribution speeds, Table? powerKw, double ratedSpeed)
    {
        var sums = new double[speeds.Slices + 1];
        for (var slice = 0; slice < speeds.Slices; slice++)
        {
            var speed = SpeedGrid.SliceMiddle(slice);
            var power = powerKw is null ? Math.Pow(Math.Min(speed, FullPowerOverMeanSpeed * speeds.MeanMetresPerSecond), 3) : speed < powerKw.Points[0] ? 0 : powerKw.At(speed);
            sums[slice + 1] = sums[slice] + (speeds[slice] * power);
        }

        _upTo = new([.. Enumerable.Range(0, sums.Length).Select(SpeedGrid.SliceEdge)], sums);
        (_atRated, _hasPowerCurve) = (_upTo.At(ratedSpeed), powerKw is not null);
    }

    /// <summary>Of the energy at the rated cut-out speed.</summary>
    public double ShareAt(double cutOutSpeed) => _atRated > 0 ? _upTo.At(cutOutSpeed) / _atRated : 1;

    /// <summary>Null without a power curve.</summary>
    public double? MwhPerYear(double share) => _hasPowerCurve ? share * _atRated * MwhPerKilowattYear : null;

    /// <summary>The lowest edge of a slice that keeps this share.</summary>
    public double SpeedKeeping(double share) => _upTo.Points[Math.Max(1, Array.FindIndex(_upTo.Values, sum => sum >= share * _atRated))];
}

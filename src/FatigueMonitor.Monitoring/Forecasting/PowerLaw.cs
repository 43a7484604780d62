using FatigueMonitor.Monitoring.Assessment;

namespace FatigueMonitor.Monitoring.Forecasting;

/// <summary>A load as speed^a · turbulence^b, by weighted least squares on logarithms (Lange, eq. 4.14), with a bootstrap over the bins.</summary>
/// <param name="Summary">The two exponents.</param>
/// <param name="Exponent">The exponent of speed when turbulence goes along with it, as it does at the site.</param>
/// <param name="ExponentSd">Its uncertainty.</param>
internal sealed record PowerLaw(PowerLawSummary Summary, double Exponent, double ExponentSd)
{
    private const int Resamples = 60;

    // Below this spread of the logarithms, a regressor says nothing.
    private const double LeastVariance = 1e-4;

    /// <summary>Null with fewer than three bins, or all at one speed.</summary>
    public static PowerLaw? Fit(string quantity, IEnumerable<LawPoint> bins)
    {
        Logs[] points = [.. bins.Where(bin => bin is { Value: > 0, Speed: > 0 }).Select(bin => new Logs(Math.Log(bin.Speed), Math.Log(Math.Max(bin.Turbulence, 0.01)), Math.Log(bin.Value), bin.Weight))];
        if (points.Length < 3 || Regress(points) is not { } whole)
        {
            return null;
        }

        var (random, resample) = (new Random(1), new Logs[points.Length]);
        var (count, speed, turbulence, total) = (0, 0.0, 0.0, 0.0);
        for (var draw = 0; draw < Resamples; draw++)
        {
            random.GetItems<Logs>(points, resample);
            if (Regress(resample) is { } fit)
            {
                count++;
                speed += Math.Pow(fit.Speed - whole.Speed, 2);
                turbulence += Math.Pow(fit.Turbulence - whole.Turbulence, 2);
                total += Math.Pow(fit.Total - whole.Total, 2);
            }
        }

        return count == 0 ? null : new(new(quantity, whole.Speed, Math.Sqrt(speed / count), whole.Turbulence, Math.Sqrt(turbulence / count)), whole.Total, Math.Sqrt(total / count));
    }

    private static (double Speed, double Turbulence, double Total)? Regress(ReadOnlySpan<Logs> points)
    {
        double weight = 0, meanV = 0, meanI = 0, vv = 0, vi = 0, ii = 0, vy = 0, iy = 0;
        foreach (var point in points)
        {
            (weight, meanV, meanI) = (weight + point.Weight, meanV + (point.Weight * point.Speed), meanI + (point.Weight * point.Turbulence));
        }

        foreach (var point in points)
        {
            var (share, v, i) = (point.Weight / weight, point.Speed - (meanV / weight), point.Turbulence - (meanI / weight));
            (vv, vi, ii) = (vv + (share * v * v), vi + (share * v * i), ii + (share * i * i));
            (vy, iy) = (vy + (share * v * point.Value), iy + (share * i * point.Value));
        }

        if (vv < LeastVariance)
        {
            return null;
        }

        var ownTurbulence = ii - (vi * vi / vv);
        var turbulence = ownTurbulence > LeastVariance ? (iy - (vi * vy / vv)) / ownTurbulence : 0;
        return ((vy - (turbulence * vi)) / vv, turbulence, vy / vv);
    }

    private readonly record struct Logs(double Speed, double Turbulence, double Value, double Weight);
}

/// <summary>One bin's part in a <see cref="PowerLaw"/>.</summary>
internal readonly record struct LawPoint(double Speed, double Turbulence, double Value, double Weight);

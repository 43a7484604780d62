using System.Text.Json.Nodes;
using FatigueMonitor.Reports;
using FatigueMonitor.Reports.Charts;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Studies.CurveFitting;

/// <summary>Fits an S-N or strain-life curve to coupon tests, and gives it as the agent's <c>curve</c>.</summary>
internal sealed record CurveFitStudy(CouponTable Tests, string Of, double? FixedSlope) : IStudy
{
    private const int EnoughFailures = 10;
    private const double OutlierSds = 3.5;

    private bool IsStrain => Of == "strain_amplitude";

    private Axis LoadAxis => IsStrain ? new("Strain amplitude", Log: true) : new(Of == "stress_range_mpa" ? "Stress range" : "Stress amplitude", "MPa", Log: true);

    public static CurveFitStudy Read(Section root) => new(
        CouponTable.Read(root),
        root.Choice("of", "What the tests' loads are.", ["stress_range_mpa", "stress_amplitude_mpa", "strain_amplitude"]),
        root.OptionalNumber("slope", "Holds the slope, as at 3 for welds. Left out, it is fitted.", Bounds.Between(1, 50)));

    public StudyResult Run(StudyContext context)
    {
        var warnings = new List<string>();
        var coupons = Tests.Load(IsStrain, warnings);
        var (line, errors) = Fit(coupons, context);
        var (runOuts, characteristic) = (coupons.Count(coupon => coupon.RanOut), line with { Log10K = line.Log10K - (2 * line.Log10NSd) });
        warnings.AddRange(Doubts(coupons, line));
        (string Name, double Value)[] numbers =
        [
            ("log10_k", line.Log10K), ("slope", line.Slope), ("log10_n_sd", line.Log10NSd),
            ("log10_k_sd", errors.Log10KSd), ("slope_sd", errors.SlopeSd), ("correlation", errors.Correlation),
        ];
        var json = Json.Object([.. numbers, ("characteristic_log10_k", characteristic.Log10K), ("tests", coupons.Length), ("run_outs", runOuts)]);
        var curve = new JsonObject { ["of"] = Of, ["basis"] = "mean" };
        Array.ForEach(numbers, number => curve[number.Name] = Numbers.Round(number.Value, 6));
        json["curve"] = curve.DeepClone();

        var report = new Report("Curve fit")
            .Paragraph($"log10 N = log10 K − m·log10 S, where S is the {LoadAxis.Caption.ToLowerInvariant().Replace("mpa", "MPa", StringComparison.Ordinal)}. "
                + $"Fitted by {(runOuts > 0 ? "maximum likelihood" : "least squares")} to {coupons.Length - runOuts} failures and {runOuts} run-outs. Standard errors are from the jackknife.")
            .Table(["", "Estimate", "Standard error"], [["log10 K", Cell.Of(line.Log10K, 6), errors.Log10KSd], ["Slope m", Cell.Of(line.Slope, 5), errors.SlopeSd]])
            .Facts(("Correlation of log10 K and m", errors.Correlation), ("Scatter of log10 N (sd)", Cell.Of(line.Log10NSd, 3)), ("Characteristic log10 K (mean less 2 sd)", Cell.Of(characteristic.Log10K, 6)))
            .Chart(CurveChart(coupons, line, characteristic, errors))
            .Chart(new Chart("Scatter about the curve", LoadAxis, new("log10 N less the curve's"))
                .Points("", coupons.Where(coupon => !coupon.RanOut).Select(coupon => (Math.Pow(10, coupon.Log10Load), line.Residual(coupon))))
                .LimitY("mean", 0).LimitY("characteristic", -2 * line.Log10NSd));
        return new(json, report, new() { ["curve"] = curve })
        {
            Warnings = warnings,
            PasteInto = $"an entry of \"details\" in the agent's configuration, or a sizing study{(IsStrain ? ", beside \"youngs_modulus_gpa\"" : "")}",
        };
    }

    private static IEnumerable<string> Doubts(Coupon[] coupons, LifeLine line)
    {
        Coupon[] failures = [.. coupons.Where(coupon => !coupon.RanOut)];
        if (failures.Length < EnoughFailures)
        {
            yield return $"With {failures.Length} failures the scatter is itself poorly known, and the characteristic curve may be too high. Test at least {EnoughFailures}.";
        }

        var longest = failures.Max(coupon => coupon.Log10Cycles);
        if (failures.Count(coupon => coupon.Log10Cycles == longest) is > 1 and var stopped && Numbers.Round(Math.Pow(10, longest), 1) == Numbers.Round(Math.Pow(10, longest), 9))
        {
            yield return $"{stopped} tests end at exactly {Numbers.Format(Math.Pow(10, longest))} cycles and are taken as failures. If they were stopped unbroken, mark them in a run_out column.";
        }

        foreach (var outlier in failures.Where(coupon => Math.Abs(line.Residual(coupon)) > (OutlierSds * line.Log10NSd) + 1e-6))
        {
            yield return $"The test of {Numbers.Format(Math.Pow(10, outlier.Log10Cycles))} cycles at {Numbers.Format(Math.Pow(10, outlier.Log10Load))} lies over {OutlierSds} sd from the curve. Check it.";
        }
    }

    private (LifeLine Line, Jackknife Errors) Fit(Coupon[] coupons, StudyContext context)
    {
        var (failures, fewest) = (coupons.Count(coupon => !coupon.RanOut), FixedSlope is null ? 4 : 3);
        if (failures < fewest)
        {
            throw new InputException($"{Tests.Path}: a curve and its uncertainty need at least {fewest} failures, and there are {failures}. Add tests.");
        }

        if (LifeRegression.Fit(coupons, FixedSlope) is not { } line || Jackknife.Of(coupons, FixedSlope, share => context.Progress("Jackknife", share)) is not { } errors)
        {
            throw new InputException($"{Tests.Path}: the failures do not fix a curve. It needs some scatter, and two or more failures at each of two loads. Add tests, or hold \"slope\".");
        }

        if (line.Slope is < 1 or > 50 || errors.SlopeSd > line.Slope / 3.001)
        {
            throw new InputException($"{Tests.Path}: the slope comes out as {line.Slope:G3} ± {errors.SlopeSd:G2}, which is no usable curve. "
                + "Check that the columns are the right way round, test over a wider span of loads, or hold \"slope\".");
        }

        // A correlation of exactly ±1 is no joint distribution, and rounding must not make one.
        return (line, errors with { Correlation = Math.Clamp(errors.Correlation, -0.999999, 0.999999) });
    }

    private Chart CurveChart(Coupon[] coupons, LifeLine mean, LifeLine characteristic, Jackknife errors)
    {
        var (lowest, highest) = (coupons.Min(coupon => coupon.Log10Load) - 0.03, coupons.Max(coupon => coupon.Log10Load) + 0.03);
        double[] loads = [.. Enumerable.Range(0, 21).Select(step => double.Lerp(lowest, highest, step / 20.0))];
        static (double, double) Point(double log10Cycles, double log10Load) => (Math.Pow(10, log10Cycles), Math.Pow(10, log10Load));
        var chart = new Chart("Tests and fitted curve", new("Cycles to failure", Log: true), LoadAxis)
            .Points("Failures", coupons.Where(coupon => !coupon.RanOut).Select(coupon => Point(coupon.Log10Cycles, coupon.Log10Load)))
            .Line("Mean", loads.Select(load => Point(mean.Log10Cycles(load), load)))
            .Line("Characteristic", loads.Select(load => Point(characteristic.Log10Cycles(load), load)))
            .Line("Mean less 2 standard errors", loads.Select(load => Point(mean.Log10Cycles(load) - (2 * errors.SdAt(load)), load)));
        return coupons.Any(coupon => coupon.RanOut) ? chart.Points("Run-outs", coupons.Where(coupon => coupon.RanOut).Select(coupon => Point(coupon.Log10Cycles, coupon.Log10Load))) : chart;
    }
}

using FatigueMonitor.Reliability;

namespace FatigueMonitor.Monitoring.Assessment;

/// <summary>FORM on the ledger, with damage growing at its mean measured rate.</summary>
internal static class Assessor
{
    private const double SecondsPerYear = 365.25 * 86400;
    private const double EnoughSeconds = 86400;

    public static TurbineAssessment Assess(AssessmentInput input)
    {
        var yearsLeft = Math.Max(1, input.Design.DesignYears - (input.AgeSeconds / SecondsPerYear));
        List<DetailAssessment> details = [.. input.Details.Select(detail => Assess(detail, yearsLeft))];
        var nextYear = Math.Min(1, details.Sum(detail => detail.Fatigue.PfNextYear ?? 0));
        var tooRisky = input.Details.Zip(details).Sum(pair => pair.First.MeasuredSeconds < EnoughSeconds ? pair.Second.Fatigue.PfNow : pair.Second.Fatigue.PfNextYear) > input.Design.TargetAnnualPf;
        var rated = input.Design.RatedSpeedMetresPerSecond;
        var advice = new CutOutAdvice
        {
            SpeedMetresPerSecond = rated,
            EnforcedSpeedMetresPerSecond = rated,
            RatedSpeedMetresPerSecond = rated,
            NoSpeedIsSafe = tooRisky,
            Code = tooRisky ? "no_safe_speed" : "learning",
            Reason = tooRisky ? "The annual probability of failure is past its target." : "The rated speed holds.",
            TargetAnnualPf = input.Design.TargetAnnualPf,
            WorstAnnualPf = nextYear,
            Memory = new(null, tooRisky, input.AgeSeconds),
        };
        return new(input.At, nextYear, Math.Min(1, details.Sum(detail => detail.Fatigue.PfEndOfLife ?? 0)), advice, details, [], new([], [], null));
    }

    private static DetailAssessment Assess(DetailLoads loads, double yearsLeft)
    {
        var rate = loads.MeasuredDamage > 0 ? loads.MeasuredDamage / loads.MeasuredSeconds : 0;
        var (earlier, outage) = (rate * loads.EarlierSeconds, rate * loads.OutageSeconds);
        double Beta(double years) => BetaOf(loads.Design, loads.MeasuredDamage + earlier + outage + (rate * years * SecondsPerYear));
        double? Ahead(double years) => rate > 0 ? 1 - Math.Exp(StandardNormal.LogCdf(Beta(years)) - StandardNormal.LogCdf(Beta(0))) : null;
        return new()
        {
            Name = loads.Design.Name,
            EstimatedDamage = earlier + outage,
            EarlierDamage = earlier,
            OutageDamage = outage,
            Fatigue = rate > 0 ? new(Beta(0), StandardNormal.Cdf(-Beta(0)), Ahead(1), Ahead(yearsLeft), "form", true) : new(null, 0, null, null, "form", true),
            Charts = new([], [], 0, [], null),
        };
    }

    private static double BetaOf(DetailDesign design, double damage)
    {
        var (resistance, model) = (design.Resistance, new StochasticModel());
        model.Add("miner_limit", resistance.MinerLimit);
        model.Add("stress_factor", resistance.StressFactor);
        model.Add("curve_scatter", RandomVariable.Normal(0, 1));
        var slope = resistance.MeanCurve.Segments[0].Slope;
        var onMeanCurve = damage * resistance.Realise(0, 0, 1).DamageOf(100, 0) / resistance.AsConfigured.DamageOf(100, 0);
        return ReliabilitySolver.Solve(model, x => Math.Log(x[0] / onMeanCurve) - (slope * Math.Log(x[1])) + (Math.Log(10) * resistance.Log10NSd * x[2])).Beta;
    }
}

namespace FatigueMonitor.Monitoring.Tests.Fleet;

/// <summary>Sites from milder to harsher than each kind of turbine was designed for, and their results together.</summary>
internal sealed record FleetTrial(IReadOnlyList<SiteTrial> Sites)
{
    private const double Mildest = 0.85;
    private const double Harshest = 1.3;

    public double PredictedOverObserved => Sites.Sum(site => site.PredictedFailures) / Sites.Sum(site => site.ObservedFailures);

    public double EnergyOverHindsight => Sites.Average(site => site.Agent.EnergyMwh / site.Hindsight.EnergyMwh);

    /// <summary>The sites at which the fixed rated cut-out breaks the target.</summary>
    public FleetTrial Harsh => Where(site => site.Rated.WorstAnnualRate > TrialPlan.TargetAnnualPf);

    public static IEnumerable<SiteTrial> Run(TrialPlan plan, IEnumerable<TurbineKind> kinds)
    {
        var seeds = new Random(plan.Seed);
        foreach (var kind in kinds)
        {
            var atDesignSite = TrueLife.AtFixedSpeed(kind, TrueSite.Simulate(kind, null, plan.RecordSeconds, new(seeds.Next())), plan.RecordSeconds, kind.RatedCutOut);
            var strength = TrueStrength.Design(kind, atDesignSite, TrialPlan.TargetAnnualPf);
            for (var site = 0; site < plan.SitesPerKind; site++)
            {
                yield return new(plan, strength, double.Lerp(Mildest, Harshest, (site + 0.5) / plan.SitesPerKind), knowsDesignSite: site % 2 == 0, seeds.Next());
            }
        }
    }

    public FleetTrial Where(Func<SiteTrial, bool> keep) => new([.. Sites.Where(keep)]);

    /// <summary>The failure rate of all these sites' turbines in their worst year of age.</summary>
    public double WorstAnnualRate(Func<SiteTrial, Outcome> run) =>
        Enumerable.Range(0, TrueSite.Years).Max(year => Sites.Sum(site => run(site).Failures[year]) / Sites.Sum(site => run(site).Survivors[year]));
}

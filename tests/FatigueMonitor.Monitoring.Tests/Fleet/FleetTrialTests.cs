namespace FatigueMonitor.Monitoring.Tests.Fleet;

public sealed class FleetTrialTests
{
    [Fact]
    public void A_small_fleet_fails_as_predicted_and_keeps_its_target_for_little_energy()
    {
        // Most overload failures come in a few rare storms, so a handful of sites shows far fewer than are to be expected.
        var plan = new TrialPlan(SitesPerKind: 12, RecordSeconds: 6 * 3600, AssessmentsPerYear: 4, Turbines: 200_000, Seed: 1);
        var fleet = new FleetTrial([.. FleetTrial.Run(plan, TurbineKind.All)]);

        TestContext.Current.TestOutputHelper!.WriteLine($"Predicted over observed {fleet.PredictedOverObserved:F2}, energy {fleet.EnergyOverHindsight:P1}");
        Assert.InRange(fleet.PredictedOverObserved, 1 / 1.5, 1.5);
        Assert.InRange(fleet.Harsh.Sites.Count, 3, fleet.Sites.Count - 1);
        Assert.True(fleet.Harsh.WorstAnnualRate(site => site.Rated) > 2 * TrialPlan.TargetAnnualPf);
        Assert.InRange(fleet.Harsh.WorstAnnualRate(site => site.Agent), 0, TrialPlan.TargetAnnualPf);
        Assert.InRange(fleet.EnergyOverHindsight, 0.97, 1.5);
    }
}

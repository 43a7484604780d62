using System.Globalization;
using FatigueMonitor.Monitoring.Tests.Fleet;

namespace FatigueMonitor.Benchmarks;

internal sealed class FleetTrialBenchmark : IBenchmark
{
    public string Name => "fleet";

    public string About => "[SEED [SITES_PER_KIND]] The closed-loop fleet trial: predicted against observed failures, the target, and the energy kept.";

    public Task RunAsync(string[] arguments)
    {
        var numbers = Array.ConvertAll(arguments, argument => int.Parse(argument, CultureInfo.InvariantCulture));
        var plan = new TrialPlan(numbers is [_, var sites] ? sites : 20, RecordSeconds: 3600, AssessmentsPerYear: 12, Turbines: 1_000_000, numbers is [var seed, ..] ? seed : 1);
        var done = new List<SiteTrial>();
        Console.WriteLine("kind         flow  site given  predicted  observed  worst year: rated    agent  speed: hindsight  median  least  turns  energy");
        foreach (var site in FleetTrial.Run(plan, TurbineKind.All))
        {
            done.Add(site);
            var moves = site.Speeds.Zip(site.Speeds.Skip(1), (before, after) => Math.Sign(after - before)).Where(move => move != 0).ToList();
            Console.WriteLine(
                $"{site.Kind.Name,-11}  {site.Harshness:F2}  {(site.KnowsDesignSite ? "design" : "none"),-10}  {site.PredictedFailures,9:F0}  {site.ObservedFailures,8:F0}  "
                + $"{site.Rated.WorstAnnualRate,17:0.0e0}  {site.Agent.WorstAnnualRate,7:0.0e0}  {site.HindsightSpeed,16:F2}  {site.Speeds.Order().ElementAt(site.Speeds.Count / 2),6:F2}  "
                + $"{site.Speeds.Min(),5:F2}  {moves.Zip(moves.Skip(1)).Count(pair => pair.First != pair.Second),5}  {site.Agent.EnergyMwh / site.Hindsight.EnergyMwh,6:0.0%}");
        }

        var fleet = new FleetTrial(done);
        Console.WriteLine("\n| Sites | Number | Predicted failures | Observed | Ratio | Worst year, rated | Worst year, agent | Energy | Least energy |\n|---|--:|--:|--:|--:|--:|--:|--:|--:|");
        Print("All", fleet);
        Print("Mild", fleet.Where(site => site.Rated.WorstAnnualRate <= TrialPlan.TargetAnnualPf));
        Print("Harsh", fleet.Harsh);
        TurbineKind.All.ToList().ForEach(kind => Print($"Harsh, {kind.Name}", fleet.Harsh.Where(site => site.Kind == kind)));
        Print("Harsh, design site given", fleet.Harsh.Where(site => site.KnowsDesignSite));
        Print("Harsh, no site given", fleet.Harsh.Where(site => !site.KnowsDesignSite));
        var years = fleet.Harsh.Sites.SelectMany(site => site.Agent.Failures.Zip(site.Agent.Survivors, (failures, survivors) => failures / survivors)).ToList();
        Console.WriteLine($"\nSingle years at single harsh sites: {years.Count(rate => rate > TrialPlan.TargetAnnualPf)} of {years.Count} passed the target; the worst was {years.DefaultIfEmpty().Max():0.0e0}.");
        return Task.CompletedTask;
    }

    private static void Print(string name, FleetTrial group)
    {
        if (group.Sites.Count > 0)
        {
            Console.WriteLine(
                $"| {name} | {group.Sites.Count} | {group.Sites.Sum(site => site.PredictedFailures):N0} | {group.Sites.Sum(site => site.ObservedFailures):N0} | {group.PredictedOverObserved:F2} "
                + $"| {group.WorstAnnualRate(site => site.Rated):0.0e0} | {group.WorstAnnualRate(site => site.Agent):0.0e0} "
                + $"| {group.EnergyOverHindsight:0.0%} | {group.Sites.Min(site => site.Agent.EnergyMwh / site.Hindsight.EnergyMwh):0.0%} |");
        }
    }
}

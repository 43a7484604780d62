using System.Diagnostics;
using FatigueMonitor.Reliability;
using FatigueMonitor.Settings;
using FatigueMonitor.Studies.Cases;

namespace FatigueMonitor.Benchmarks;

internal sealed class FormBenchmark : IBenchmark
{
    private const int Rounds = 9;
    private const int SolutionsPerRound = 4000;

    public string Name => "form";

    public string About => "One FORM solution of Lange's blade joint, from the medians. Run it from the top of the checkout, or name a fatigue_life study.";

    public Task RunAsync(string[] arguments)
    {
        var model = SettingsFile.Load(arguments.FirstOrDefault() ?? "config/studies/vawt-blade-joint.json").Read(root =>
        {
            // The study's own reader accounts for every key of the file.
            Studies.Study.Read(root);
            return CyclesModel.Read(root);
        });
        var result = Form.Solve(model, CyclesModel.Margin);
        var rounds = Enumerable.Range(0, Rounds).Select(_ => Round(model)).OrderBy(round => round.Wall).ToList();
        var (wall, cpu) = rounds[Rounds / 2];
        Console.WriteLine($"beta {result.Beta:F4} in {result.Iterations} iterations and {result.Evaluations} evaluations");
        Console.WriteLine($"{wall:F4} ms a solution ({cpu:F4} ms of CPU), in the median of {Rounds} rounds of {SolutionsPerRound}");
        return Task.CompletedTask;
    }

    private static (double Wall, double Cpu) Round(StochasticModel model)
    {
        var (start, cpuAtStart) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
        for (var i = 0; i < SolutionsPerRound; i++)
        {
            Form.Solve(model, CyclesModel.Margin);
        }

        return (Stopwatch.GetElapsedTime(start).TotalMilliseconds / SolutionsPerRound, (Environment.CpuUsage.TotalTime - cpuAtStart).TotalMilliseconds / SolutionsPerRound);
    }
}

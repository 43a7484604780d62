using FatigueMonitor.Monitoring.Assessment;
using FatigueMonitor.Monitoring.Tests.Fleet;

namespace FatigueMonitor.Benchmarks;

internal sealed class AssessmentBenchmark : IBenchmark
{
    private const int Details = 16;
    private const double RecordSeconds = 600;

    // But for a cut-off, the dearest kind of detail: two slopes, a random slope and stress factor, mean stress and overload.
    private const string Detail = """
        "channel": "gauge", "unit": "MPa", "mean_stress": { "rule": "goodman", "strength_mpa": 600 },
        "curve": { "of": "stress_range_mpa", "basis": "mean", "log10_k": 15.9, "slope": 4, "then": [{ "slope": 6, "from_cycles": 1e10 }],
                   "log10_n_sd": 0.2, "log10_k_sd": 0.2, "slope_sd": 0.1, "correlation": 0.98 },
        "stress_factor": { "distribution": "lognormal", "mean": 1, "cov": 0.08 }, "strength_mpa": { "distribution": "normal", "mean": 320, "cov": 0.06 }
        """;

    public string Name => "assessment";

    public string About => "[cut-off] One whole assessment of 16 details, with the search and the sweep of cut-out speeds, as the ledger ages to twenty years.";

    public Task RunAsync(string[] arguments)
    {
        var detail = arguments is ["cut-off"] ? Detail.Replace("\"log10_n_sd\"", "\"cut_off_cycles\": 1e12, \"log10_n_sd\"", StringComparison.Ordinal) : Detail;
        var details = string.Join(", ", Enumerable.Range(1, Details).Select(number => $$"""{ "name": "d{{number}}", {{detail}} }"""));
        var turbine = new RecordedTurbine($$"""{ "turbine": "t", "life": { "design_years": 30 }, "cut_out": { "rated_speed_m_s": 25 }, "details": [{{details}}] }""");
        var (kind, records) = (TurbineKind.All[0], 0);
        var (weather, life) = (TrueSite.Simulate(kind, 1.1, RecordSeconds, new(1)), new TrueLife(kind, RecordSeconds));
        Console.WriteLine("age, years  history kB a detail  CPU s  garbage MB  without sweep: CPU s  garbage MB  advice");
        foreach (var years in (double[])[0.25, 1, 5, 10, TrueSite.Years])
        {
            for (; records < years * TrueSite.YearSeconds / RecordSeconds; records++)
            {
                var operating = weather[records].Speed <= kind.RatedCutOut;
                turbine.Add(SiteTrial.RecordOf(weather[records], operating, RecordSeconds, life.Run(weather[records], operating)));
            }

            using var stored = new BinaryWriter(new MemoryStream());
            turbine.History.Write(stored);
            var input = turbine.Input();
            var advice = turbine.Assess().CutOut;
            var (whole, routine) = (Measure(input with { Previous = null, SweepSpeeds = null }), Measure(turbine.Input()));
            Console.WriteLine(
                $"{years,10}  {stored.BaseStream.Length / 1e3,19:F0}  {whole.Seconds,5:F2}  {whole.Megabytes,10:F0}  {routine.Seconds,20:F2}  {routine.Megabytes,10:F0}  {advice.Code} {advice.SpeedMetresPerSecond}");
        }

        return Task.CompletedTask;
    }

    private static (double Seconds, double Megabytes) Measure(AssessmentInput input) => Enumerable.Range(0, 3).Min(_ =>
    {
        var (cpu, bytes) = (Environment.CpuUsage.TotalTime, GC.GetAllocatedBytesForCurrentThread());
        Assessor.Assess(input);
        return ((Environment.CpuUsage.TotalTime - cpu).TotalSeconds, (GC.GetAllocatedBytesForCurrentThread() - bytes) / 1e6);
    });
}

using FatigueMonitor.Monitoring;
using FatigueMonitor.Monitoring.Alarms;
using FatigueMonitor.Monitoring.Assessment;

namespace FatigueMonitor.Agent.Service;

/// <summary>Assesses a copy of the ledger off the sample path: whenever damage has moved, and at least every ten minutes.</summary>
internal sealed class Assessments(Pipeline pipeline, ILogger log)
{
    private const string AlarmName = "assessment";
    private const double LongestSpacingSeconds = 600;
    private const double ShareOfUptime = 0.25;
    private const double ShareOfProcessor = 0.003;
    private const double NotableGrowth = 1.05;
    private const double NotableDamage = 1e-4;

    private readonly Lock _oneAtATime = new();
    private double _due;
    private double[] _damage = [];

    /// <summary>Set by a demonstration, whose time runs fast.</summary>
    public double? SpacingSeconds { get; set; }

    public bool IsDue => pipeline.Clock.SteadySeconds >= _due
        || pipeline.Use((monitor, _) => DamageOf(monitor)).Zip(_damage, (now, then) => now > Math.Min(2 * then, (NotableGrowth * then) + NotableDamage)).Contains(true);

    /// <summary>Changes the ledger or the settings while no assessment of the old ones is under way, and assesses the result.</summary>
    public T After<T>(Func<T> change)
    {
        lock (_oneAtATime)
        {
            var result = change();
            Run();
            return result;
        }
    }

    public void Run()
    {
        lock (_oneAtATime)
        {
            (var input, _damage) = pipeline.Use((monitor, now) => (monitor.PrepareAssessment(now), DamageOf(monitor)));
            var began = pipeline.Clock.SteadySeconds;
            try
            {
                var assessment = Assessor.Assess(input);
                pipeline.Report(AlarmName, null);
                pipeline.Use((monitor, now) => monitor.Apply(assessment, now));
            }
            catch (Exception failure) when (failure is not OutOfMemoryException)
            {
                // A fault in the mathematics must not take the guards down with it.
                log.LogError(failure, "The assessment failed.");
                var message = $"The failure probability could not be brought up to date: {failure.Message} The guards go on with the last cut-out speed.";
                pipeline.Report(AlarmName, new(AlarmName, null, Severity.Critical, message, "Keep the log and a backup, and report the fault."));
            }

            var ended = pipeline.Clock.SteadySeconds;
            _due = ended + (SpacingSeconds ?? Math.Min(LongestSpacingSeconds, Math.Max(ShareOfUptime * ended, (ended - began) / ShareOfProcessor)));
        }
    }

    private static double[] DamageOf(TurbineMonitor monitor) => [.. monitor.Channels.Details.Select(detail => detail.Ledger.Totals().All.Damage)];
}

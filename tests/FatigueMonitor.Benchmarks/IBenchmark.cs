namespace FatigueMonitor.Benchmarks;

/// <summary>One measurement, run by name. Implementing this is all the registration it needs.</summary>
internal interface IBenchmark
{
    string Name { get; }

    string About { get; }

    Task RunAsync(string[] arguments);
}

using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;

namespace FatigueMonitor.Benchmarks;

/// <summary>Times the whole <c>count</c> process against the <c>read_csv</c> call alone, on the same file in the page cache.</summary>
internal sealed class CsvCountBenchmark : IBenchmark
{
    private const int Rounds = 3, RateHz = 50;

    // One script times both, since only a parent can ask the kernel for a child's peak memory. pandas is imported after that, or the fork would inherit it.
    private const string Script = """
        import json, os, subprocess, sys, time
        binary, path = sys.argv[1:]
        start = time.perf_counter()
        child = subprocess.Popen([binary, "count", path, "--column", "blade1", "--json"], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        result = json.load(child.stdout)
        usage = os.wait4(child.pid, 0)[2]
        count = [time.perf_counter() - start, usage.ru_utime + usage.ru_stime]
        import pandas
        start, cpu = time.perf_counter(), time.process_time()
        rows = len(pandas.read_csv(path))
        read = [time.perf_counter() - start, time.process_time() - cpu]
        assert rows == result["samples"]
        print(json.dumps({"count": count, "read": read, "peak_mb": usage.ru_maxrss / 1024, "pandas": pandas.__version__}))
        """;

    public string Name => "csv-count";

    public string About => "count against pandas.read_csv: [megabytes, 1000] [python with pandas, /usr/bin/python3]. Set FATIGUE_MONITOR_BINARY to time a published binary.";

    public async Task RunAsync(string[] arguments)
    {
        var megabytes = arguments.Length > 0 ? int.Parse(arguments[0], CultureInfo.InvariantCulture) : 1000;
        using var folder = new TempFolder();
        foreach (var stamped in new[] { false, true })
        {
            var rows = Write(folder.PathOf("loads.csv"), megabytes * 1_000_000L, stamped);
            List<JsonNode> rounds = [];
            while (rounds.Count < Rounds)
            {
                using var python = new ChildProcess(arguments.ElementAtOrDefault(1) ?? "/usr/bin/python3", ["-c", Script, Binary.Path, folder.PathOf("loads.csv")]);
                rounds.Add((await python.EndedAsync(TimeSpan.FromMinutes(20))).Json);
            }

            double Best(string side, int clock) => rounds.Min(round => (double)round[side]![clock]!);
            Console.WriteLine($"{megabytes} MB, {rows:N0} rows of 5 columns, time as {(stamped ? "stamps" : "seconds")}, best of {Rounds}:");
            Console.WriteLine($"  count           {Best("count", 0),6:0.00} s ({Best("count", 1):0.00} s of CPU), peak memory {rounds.Max(round => (double)round["peak_mb"]!):0} MB");
            Console.WriteLine($"  pandas {rounds[0]["pandas"],-8} {Best("read", 0),6:0.00} s ({Best("read", 1):0.00} s of CPU)");
            Console.WriteLine($"  count is {Best("read", 0) / Best("count", 0):0.0} times as fast ({Best("read", 1) / Best("count", 1):0.0} by CPU time)");
        }
    }

    // Noise makes two of every three samples turning points, which is hard work for the counter.
    private static long Write(string path, long bytes, bool stamped)
    {
        using var file = new StreamWriter(path, append: false, System.Text.Encoding.ASCII, 1 << 20);
        file.Write($"{(stamped ? "time" : "time_s")},wind,rotor,blade1,tower\n");
        var (random, start, row) = (new Random(1), new DateTime(2024, 1, 1, 0, 0, 0, DateTimeKind.Utc), 0L);
        for (long written = 0; written < bytes; row++)
        {
            var seconds = (double)row / RateHz;
            var load = 7000 + (4000 * Math.Sin(1.3 * seconds)) + (1000 * random.NextDouble());
            var time = stamped ? $"{start.AddMilliseconds(row * 1000 / RateHz):yyyy-MM-dd HH:mm:ss.ff}" : $"{seconds:F2}";
            var line = $"{time},{load / 800:F3},{load / 700:F3},{load:F2},{8 * load:F1}\n";
            file.Write(line);
            written += line.Length;
        }

        return row;
    }
}

using System.Diagnostics;
using System.Globalization;

namespace FatigueMonitor.Fuzz;

/// <summary>Runs afl-fuzz on one target, in an instrumented copy of this program under artifacts/fuzz/.</summary>
internal static class Campaign
{
    public const string WorkerVerb = "--worker";
    private const int HeapLimitBytes = 256 << 20;

    /// <summary>True when the target ran its full time with no finding.</summary>
    public static bool Run(FuzzTarget target, int seconds)
    {
        var folder = Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "../../../fuzz", target.Name));
        var (program, seeds, output) = (Path.Combine(folder, "program"), Path.Combine(folder, "seeds"), Path.Combine(folder, "output"));
        CopyInstrumented(program);
        WriteSeeds(target, seeds, Path.Combine(output, "default/queue"));
        Empty(output);

        using var fuzzer = Process.Start(Fuzzer(target, seconds, program, seeds, output))!;
        var (log, cpu) = (fuzzer.StandardOutput.ReadToEndAsync(), TimeSpan.Zero);
        while (!fuzzer.WaitForExit(1000))
        {
            cpu = CpuOf(fuzzer) ?? cpu;
        }

        File.WriteAllText(Path.Combine(folder, "afl.log"), log.Result);
        if (fuzzer.ExitCode != 0)
        {
            Console.WriteLine($"{target.Name}: the worker died or hung. See {folder}/afl.log; the last input is {output}/default/.cur_input.");
            return false;
        }

        return Report(target, Path.Combine(output, "default"), cpu);
    }

    private static ProcessStartInfo Fuzzer(FuzzTarget target, int seconds, string program, string seeds, string output) => new(
        "afl-fuzz",
        ["-i", seeds, "-o", output, "-V", $"{seconds}", "-t", "300000", "-G", "20000", "--", Path.Combine(program, "FatigueMonitor.Fuzz"), WorkerVerb, target.Name])
    {
        RedirectStandardOutput = true,
        Environment =
        {
            ["AFL_SKIP_BIN_CHECK"] = "1",
            ["AFL_SKIP_CPUFREQ"] = "1",
            ["AFL_NO_AFFINITY"] = "1",
            ["AFL_NO_UI"] = "1",
            ["AFL_FAST_CAL"] = "1",

            // The runtime reserves far more address space than it uses, so the cap is on its heap, where overrunning it throws.
            ["DOTNET_GCHeapHardLimit"] = $"{HeapLimitBytes:X}",
        },
    };

    private static void CopyInstrumented(string program)
    {
        Empty(program);
        foreach (var file in Directory.GetFiles(AppContext.BaseDirectory))
        {
            var (name, copy) = (Path.GetFileName(file), Path.Combine(program, Path.GetFileName(file)));
            File.Copy(file, copy);
            if (name.StartsWith("FatigueMonitor.", StringComparison.Ordinal) && name.EndsWith(".dll", StringComparison.Ordinal) && name != "FatigueMonitor.Fuzz.dll")
            {
                SharpFuzz.Fuzzer.Instrument(copy, _ => true, SharpFuzz.Options.Value);
            }
        }
    }

    /// <summary>The inputs that the last run found interesting are seeds too, so that runs add up.</summary>
    private static void WriteSeeds(FuzzTarget target, string seeds, string lastQueue)
    {
        Empty(seeds);
        var earlier = Directory.Exists(lastQueue) ? Directory.GetFiles(lastQueue).Select(File.ReadAllBytes) : [];
        foreach (var (index, seed) in target.Seeds.Concat(earlier).DistinctBy(Convert.ToBase64String).Index())
        {
            File.WriteAllBytes(Path.Combine(seeds, $"{index}"), seed);
        }
    }

    private static bool Report(FuzzTarget target, string results, TimeSpan cpu)
    {
        var stats = File.ReadLines(Path.Combine(results, "fuzzer_stats")).Select(line => line.Split(':', 2, StringSplitOptions.TrimEntries)).ToDictionary(pair => pair[0], pair => pair[1]);
        string[] findings = [.. Directory.GetFiles(Path.Combine(results, "crashes"), "id*"), .. Directory.GetFiles(Path.Combine(results, "hangs"), "id*")];
        Console.WriteLine(
            $"{target.Name}: {stats["run_time"]} s, {cpu.TotalSeconds:F0} s of CPU, {stats["execs_done"]} executions, {stats["edges_found"]} edges, {findings.Length} findings");
        Array.ForEach(findings, Console.WriteLine);
        return findings.Length == 0;
    }

    /// <summary>The processor time of afl-fuzz and its worker; null once they have ended.</summary>
    private static TimeSpan? CpuOf(Process fuzzer)
    {
        try
        {
            using var worker = Process.GetProcessById(int.Parse(File.ReadAllText($"/proc/{fuzzer.Id}/task/{fuzzer.Id}/children"), CultureInfo.InvariantCulture));
            return fuzzer.TotalProcessorTime + worker.TotalProcessorTime;
        }
        catch (Exception error) when (error is IOException or FormatException or ArgumentException or InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            return null;
        }
    }

    private static void Empty(string folder)
    {
        Directory.CreateDirectory(folder).Delete(recursive: true);
        Directory.CreateDirectory(folder);
    }
}

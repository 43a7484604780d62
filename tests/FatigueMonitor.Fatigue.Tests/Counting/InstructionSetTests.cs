using System.Diagnostics;
using System.Runtime.Intrinsics.X86;
using FatigueMonitor.Fatigue.Tests.Damage;

namespace FatigueMonitor.Fatigue.Tests.Counting;

/// <summary>The runtime fixes the vector width at start-up, so each narrower kernel is tested in a process of its own.</summary>
public class InstructionSetTests
{
    public const string ExpectedLanes = "FATIGUE_MONITOR_TEST_LANES";

    [Theory]
    [InlineData("DOTNET_EnableAVX2", 2)]
    [InlineData("DOTNET_EnableHWIntrinsic", 1)]
    public async Task NarrowerKernelsGiveTheSameCycles(string feature, int lanes)
    {
        Assert.SkipWhen(lanes == 2 && !Avx2.IsSupported, "The two-lane kernel is the one that the other tests ran.");
        var program = Path.Combine(AppContext.BaseDirectory, typeof(InstructionSetTests).Assembly.GetName().Name!);
        var start = new ProcessStartInfo(program, ["-class", typeof(RainflowPropertyTests).FullName!, "-class", typeof(DamageModelTests).FullName!])
        {
            RedirectStandardOutput = true,
            Environment = { [feature] = "0", [ExpectedLanes] = $"{lanes}" },
        };
        using var child = Process.Start(start)!;
        var output = await child.StandardOutput.ReadToEndAsync(TestContext.Current.CancellationToken);
        await child.WaitForExitAsync(TestContext.Current.CancellationToken);
        Assert.True(child.ExitCode == 0, output);
        Assert.Matches(@"Total: [1-9]\d+, Errors: 0, Failed: 0, Skipped: 0", output);
    }
}

namespace FatigueMonitor.SystemTests.Instruments;

/// <summary>The real agent polls pymodbus, over a pair of pseudo-terminals.</summary>
public sealed class ModbusTests
{
    private const string Python = "/usr/bin/python3";

    [Fact]
    public async Task Every_word_order_gives_the_same_load_and_exceptions_and_time_outs_are_missing_samples()
    {
        Needs.That(File.Exists(Python) && (await ChildProcess.RunAsync(Python, "-c", "import pymodbus.server.async_io")).ExitCode == 0, "the package python3-pymodbus");
        using var site = new Site();
        var (agentEnd, deviceEnd) = (site.Folder.PathOf("agent"), site.Folder.PathOf("device"));
        using var cable = new ChildProcess(Needs.Tool("socat"), [$"pty,raw,echo=0,link={agentEnd}", $"pty,raw,echo=0,ignoreeof,link={deviceEnd}"]);
        await Wait.UntilAsync(() => File.Exists(deviceEnd), "socat");
        using var device = new ChildProcess(Python, [Repository.PathOf("tests/FatigueMonitor.System.Tests/Instruments/modbus_device.py"), deviceEnd]);
        await Wait.ForAsync(() => Task.FromResult(device.Output), output => output.Length > 0, () => $"pymodbus: {device.Error}");

        var values = (from order in new[] { "ABCD", "CDAB", "BADC", "DCBA" } from type in new[] { "int32", "float32" } select (Order: order, Type: type)).ToList();
        var fields = values.Select((value, index) => $$""" "c{{index}}": { "address": {{10 + (2 * index)}}, "type": "{{value.Type}}", "word_order": "{{value.Order}}", "scale": 0.001 }""");
        site.Set($$"""
            "sources": [{ "name": "transmitter", "serial": { "port": "{{agentEnd}}", "baud": 19200 }, "format": "modbus",
              "device": 7, "rate_hz": 20, "timeout_s": 5, "fields": { {{string.Join(',', fields)}} } }],
            "details": [{{string.Join(',', values.Select((value, index) => Site.Detail(value.Type + value.Order, $"c{index}")))}}]
            """);
        await site.StartAsync();

        var status = await site.StatusAsync(status => ((string?)status["sources"]![0]!["last_rejection"])?.Contains("exception 2", StringComparison.Ordinal) == true);
        Assert.Equal(8, status["details"]!.AsArray().Count);
        Assert.All(status["details"]!.AsArray(), detail =>
        {
            Assert.Equal((5, (int)status["sources"]![0]!["rejected"]!), ((int)detail!["samples"]!, (int)detail["missing_samples"]!));
            Near.Relative(Blocks.Damage([-70.001, 100.003, -130.005, 150.007, -110.009]), (double)detail["damage"]!["measured"]!, 1e-9);
        });

        await device.KillAsync();
        status = await site.StatusAsync(status => ((string)status["sources"]![0]!["last_rejection"]!).Contains("does not answer", StringComparison.Ordinal));
        Assert.Equal(5, (int)status["details"]![0]!["samples"]!);
    }
}
